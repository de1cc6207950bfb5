import { expect, test } from "vitest";
import { bestCopies, estimateFromRun } from "../../src/rete/formula/from-run.js";
import { bytesOnFullestPe } from "../../src/rete/formula/memory.js";
import { median } from "../../src/support/statistics.js";
import { CASES } from "../ops5/support.js";
import { PRESTO, repeat, study } from "./support.js";

const TWIN = { scheme: "twin", pes: 8, copies: 8 };
const ALONE = { scheme: "top-node", pes: 1 };

/** The first two conditions are `first` and `second`; the comparing is all below them. */
const lookingUp = (first, second) => `
  (literalize clock time) (literalize item key) (literalize other key) (literalize once)
  (p tick (clock ^time { <t> < 20 }) --> (modify 1 ^time (compute <t> + 1)))
  (p look ${first} ${second} (item ^key <k>) (other ^key <k>) --> (halt))
  (make once) ${repeat(64, (at) => `(make item ^key ${at}) (make other ^key x${at})`)}
  (make clock ^time 0)`;

test.each(["list", "hashed"])(
  "the profile holds all the work of a run, with %s memories",
  async (memories) => {
    for (const name of ["manners:8", "waltz:1", "bm-a1"]) {
      const { profile, simulate } = await study(name, memories);
      const { total } = (await simulate(PRESTO)).report;
      const { time, speedup } = estimateFromRun(profile, PRESTO, ALONE);
      expect(time.match / total.match, name).toBeCloseTo(1, 2);
      expect(speedup).toBeCloseTo(1, 9);
    }
  },
);

test("copies gain nothing when all work hangs on one stored token, and much when on many", async () => {
  const one = await study(lookingUp("(once)", "(clock)"));
  const many = await study(lookingUp("(item ^key <k>)", "(clock)"));
  expect(estimateFromRun(one.profile, PRESTO, TWIN).speedup).toBeLessThan(1.05);
  expect(await one.speedup(PRESTO, TWIN)).toBeLessThan(1.05);
  const ratio =
    estimateFromRun(many.profile, PRESTO, TWIN).speedup / (await many.speedup(PRESTO, TWIN));
  expect(Math.abs(ratio - 1)).toBeLessThan(0.2);
  expect(bestCopies(one.profile, "twin", 8, PRESTO)).toBe(1);
  expect(bestCopies(many.profile, "twin", 8, PRESTO)).toBeGreaterThan(5);
});

test("rules that share a node repeat its work under the scheme rule", async () => {
  const { profile } = await study(`
    (literalize a key) (literalize b key)
    ${repeat(4, (at) => `(p r${at} (a ^key <k>) (b ^key <k>) (c${at}) --> (halt))`)}
    ${repeat(200, (at) => `(make a ^key ${at}) (make b ^key x${at})`)}`);
  expect(estimateFromRun(profile, PRESTO, { scheme: "rule", pes: 4 }).workGrowth).toBeCloseTo(4, 1);
  expect(estimateFromRun(profile, PRESTO, { scheme: "top-node", pes: 4 }).workGrowth).toBeLessThan(
    1.1,
  );
});

test("the formula is near the simulation on programs of every kind", async () => {
  const errors = [];
  for (const { text } of CASES.filter(({ name }) => /random|build|top-level/.test(name))) {
    const { profile, speedup } = await study(text, "list", 200);
    for (const partition of [TWIN, { scheme: "top-node", pes: 3 }]) {
      const formula = estimateFromRun(profile, PRESTO, partition).speedup;
      errors.push(Math.abs(formula / (await speedup(PRESTO, partition)) - 1));
    }
  }
  expect(errors.every(Number.isFinite)).toBe(true);
  expect(median(errors)).toBeLessThan(0.15);
});

test("a long run keeps a sample of its cycles that stands for all of them", async () => {
  const { profile } = await study(
    "(literalize n v) (p r (n ^v <v>) --> (modify 1 ^v (compute <v> + 1))) (make n ^v 0)",
    "list",
    50_000,
  );
  expect(profile.cycles.length).toBeLessThan(10_000);
  expect(profile.cycles.reduce((sum, { weight }) => sum + weight, 0) / 50_000).toBeCloseTo(1, 1);
});

test("a run's parameters are those counted by hand", async () => {
  const { profile } = await study(`
    (literalize a v) (literalize b v)
    (p step (a ^v { <v> < 3 }) (b) --> (modify 1 ^v (compute <v> + 1)) (make c))
    (p never (a ^v { <v> < 3 }) (b) (b ^v 9) --> (halt))
    (make b) (make a ^v 0)`);
  expect(profile.parameters).toMatchObject({
    rules: 2,
    conditions: 2.5,
    classes: 2,
    elements: (2 + 3 + 4 + 5) / 4,
    actions: 2,
    modifyShare: 0.5,
    fanOut: 1.5,
    sharedTests: 0.4,
  });
});

test("copies divide the memory that a PE needs", async () => {
  const { profile } = await study(
    `(p r (a) (b) (c) --> (halt)) ${repeat(100, () => "(make a) (make b)")}`,
  );
  const elements = 200 * 4;
  expect(bytesOnFullestPe(profile, { ...ALONE, copies: null })).toBe(10_100 * 16 + elements);
  expect(bytesOnFullestPe(profile, TWIN)).toBe((10_100 * 16) / 8 + elements);
});

test("the changes of a last firing are matched in every kind of run", async () => {
  const { profile, simulate } = await study(`(p last (go) --> (make a) (halt))
    (p never (a) (b) (c) --> (halt)) ${repeat(500, () => "(make b)")} (make go)`);
  const { total } = (await simulate(PRESTO)).report;
  expect(estimateFromRun(profile, PRESTO, ALONE).time.match / total.match).toBeCloseTo(1, 2);
});
