import { describe, expect, test } from "vitest";
import { loadMachine } from "../../src/machines/load.js";
import { estimateFromRun } from "../../src/rete/formula/from-run.js";
import { runSequentially } from "../../src/study/rules/sequential-run.js";
import { upTo } from "../../src/support/arrays.js";
import { sumOf } from "../../src/support/statistics.js";
import { generate } from "../../workloads/route/generate.js";
import { fixedRules } from "../../workloads/workload.js";
import { prepare, solve } from "./run.js";

const SIDE = 16;

describe.each([1, 2, 7])("the route search of seed %i has the thesis's", (seed) => {
  const profiled = prepare(generate(SIDE, seed))
    .then((prepared) => runSequentially(prepared, { memories: "list" }))
    .then(({ profile }) => profile);

  test("23 rules, about 1000 elements and about 12 rules for each token", async () => {
    const { rules, conditions, classes, elements } = (await profiled).parameters;
    expect(rules).toBe(23);
    expect(elements / 1000).toBeCloseTo(1, 1);
    expect((rules * conditions) / classes).toBeCloseTo(12.7, 1);
  });

  test("2 to 4 actions per firing", async () => {
    const { parameters, cycles } = await profiled;
    const firings = cycles.slice(1);
    const count = (some) => sumOf(some, ({ weight }) => weight);
    expect(parameters.actions).toBeCloseTo(2.5, 1);
    expect(firings.filter(({ orders }) => orders > 4)).toEqual([]);
    expect(count(firings.filter(({ orders }) => orders >= 2)) / count(firings)).toBeGreaterThan(
      0.8,
    );
  });

  test.each([
    [12, 4.3, 0.05],
    [6, 2.6, 0.05],
    [4, 1.7, 0.05],
    [3, 1.5, 0.25],
    [2, 1.3, 0.12],
  ])("imbalance on %i PEs, %f, within a share of %f", async (pes, published, tolerance) => {
    const partition = { scheme: "top-node", pes };
    const { imbalance } = estimateFromRun(await profiled, loadMachine("presto"), partition);
    expect(Math.abs(imbalance / published - 1)).toBeLessThan(tolerance);
  });
});

test.each(["lex", "mea"])("under %s it finds the shortest route on any map", async (strategy) => {
  for (const side of [2, 3, 4, 7, 11]) {
    for (const seed of upTo(4)) {
      const problem = generate(side, seed);
      const { lines } = await solve(problem, { strategy });
      expect(problem.check(lines), `side ${side}, seed ${seed}`).toBeUndefined();
      expect(lines).not.toContainEqual(["length", "none"]);
    }
  }
});

const onTwoTowns = (...data) => ({
  rules: fixedRules("route"),
  data: ["(make town ^name a ^crow-flies 1) (make town ^name b ^crow-flies 0)", ...data],
});
const CUT_OFF = onTwoTowns(
  "(make road ^from a ^to b ^length 1) (make closure ^from a ^to b)",
  "(make trip ^from a ^to b ^stage prepare)",
);
const AT_HOME = onTwoTowns("(make trip ^from b ^to b ^stage prepare)");

test("it says when there is no route, or no way to go", async () => {
  expect((await solve(CUT_OFF)).lines.flat()).toEqual(["length", "none"]);
  expect((await solve(AT_HOME)).lines.flat()).toEqual(["town", "b", "length", "0"]);
});

test("every rule fires: 21 on the bundled map, and one in each of those two cases", async () => {
  const [bundled, ...others] = await Promise.all(
    [generate(SIDE, 1), CUT_OFF, AT_HOME].map((problem) => solve(problem)),
  );
  expect(bundled.firings).toBe(2917);
  expect(bundled.fired.size).toBe(21);
  expect(new Set([bundled, ...others].flatMap(({ fired }) => [...fired])).size).toBe(23);
});
