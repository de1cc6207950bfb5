import { describe, expect, test } from "vitest";
import { loadMachine } from "../../../src/machines/load.js";
import { operationRules } from "../../../src/machines/numbers.js";
import { microcodeOf, totalOf } from "../../../src/machines/wide-word/microcode.js";
import { publishedGains } from "../../../src/machines/wide-word/published.js";
import { RESULTS } from "../../../src/machines/wide-word/results.js";
import { ROUTINES } from "../../../src/machines/wide-word/routines.js";
import { verdictOf } from "../../../src/support/published.js";
import { micro } from "../support.js";

describe("a price", () => {
  test("is the steps of the packed routine, as counted by hand", () => {
    const { test: constantTest, floatDivide, floatMultiply } = loadMachine("qa2").seconds;
    // The node's fields, the element's field, and the comparison.
    expect(micro(constantTest)).toBe(3);
    // A bit of the quotient in each step.
    expect(micro(floatDivide)).toBe(32);
    // 16 passes: a word of loads, then 32 ALU steps, four at a time.
    expect(micro(floatMultiply)).toBe(9 / 16);
  });

  test("of QA-1's multiply-add is its 7 ALU steps over 4 ALUs, and a little for the loop", () => {
    const { floatMultiply, floatAdd } = loadMachine("qa1").seconds;
    const steps = micro(floatMultiply + floatAdd) / 0.4;
    expect(steps).toBeGreaterThan(7 / 4);
    expect(steps).toBeLessThan(2);
  });

  test("of arithmetic gains nothing from a wide word unless the loop is unrolled", () => {
    const add = (set) => micro(loadMachine("qa2", set).seconds.floatAdd);
    expect([add({ unroll: 1 }), add({ unroll: 1, alus: 16 }), add({ alus: 16 })]).toEqual([
      1,
      1,
      2 / 16,
    ]);
  });

  test.each(["qa1", "qa2"])("on %s never rises with the ALUs or with chaining", (name) => {
    const secondsAt = (alus, chaining) => loadMachine(name, { alus, chaining }).seconds;
    let narrower = [secondsAt(1, 0), secondsAt(1, 1)];
    expect(narrower[0]).toEqual(narrower[1]);
    for (const alus of [2, 3, 4, 6, 8, 16, 64]) {
      const [plain, chained] = [secondsAt(alus, 0), secondsAt(alus, 1)];
      const risen = Object.keys(plain).filter(
        (one) =>
          plain[one] > narrower[0][one] || chained[one] > Math.min(narrower[1][one], plain[one]),
      );
      expect(risen, `${alus} ALUs`).toEqual([]);
      narrower = [plain, chained];
    }
  });
});

test.each(["change", "test", "activation", "comparison", "token", "ranking", "action"])(
  "the routine for %s is within 15%% of the plain processor's length",
  (operation) => {
    const [instructions] = operationRules([operation])[`instructions.${operation}`].otherwise;
    const microcode = microcodeOf(loadMachine("qa2").numbers);
    const nodes = totalOf(ROUTINES[operation], microcode, ({ graph }) => graph.nodes.length);
    expect(Math.abs(nodes / instructions - 1)).toBeLessThanOrEqual(0.15);
  },
);

test.each([
  [{ alus: 0 }, "alus must be at least 1"],
  [{ alus: 2.5 }, "alus must be a whole number"],
  [{ alus: 1e6 }, "alus must be at most 64"],
  [{ chaining: 2 }, "chaining must be at most 1"],
  [{ portsPerAlu: 0 }, "portsPerAlu must be at least"],
  [{ "branch.tests": 0 }, "branch.tests must be at least 1"],
  [{ unroll: 1000 }, "unroll must be at most 64"],
  [{ "instructions.test": 5 }, "qa2 has no number instructions.test"],
])("--set refuses %j", (set, message) => {
  expect(() => loadMachine("qa2", set)).toThrow(message);
});

test("the longest routine on the narrowest word takes one step for each ALU step", () => {
  const set = { alus: 1, portsPerAlu: 0.01, unroll: 64, "steps.multiply": 16, "steps.add": 16 };
  expect(micro(loadMachine("qa2", set).seconds.floatMultiply)).toBe((64 * 16 + 2) / 64);
});

test("the published steps give the papers' own figures for busy ALUs", () => {
  const gains = publishedGains(4, true).map((gain) => gain.toFixed(2));
  expect(gains.slice(0, 5)).toEqual(["3.04", "2.56", "3.07", "3.16", "3.82"]);
  expect([publishedGains(3, true), publishedGains(8, false)]).toEqual([[], []]);
});

test("the published results have their verdicts", () => {
  const verdicts = RESULTS.map(({ id, reproduce }) => [id, verdictOf(reproduce())]);
  expect(Object.fromEntries(verdicts)).toEqual({
    "qa1-transform": "agrees",
    "qa2-chaining": "agrees",
    "qa2-widths": "differs",
  });
});
