import { describe, expect, test } from "vitest";
import { estimateFromAverages } from "../../src/rete/formula/from-averages.js";
import { EQUAL, imbalance } from "../../src/rete/formula/imbalance.js";
import { networkModel, THESIS_SYSTEM } from "../../src/rete/formula/model.js";
import { modelTerms } from "../../src/rete/formula/model-terms.js";
import { matchSpeedup } from "../../src/rete/formula/speedup.js";
import { SCHEMES } from "../../src/rete/schemes.js";
import { Random } from "../../src/support/random.js";
import { RandomDeal } from "../../src/support/random-deal.js";
import { PRESTO, study } from "./support.js";

/** The mean of the largest load, when `place` puts each unit on a PE. */
function sampledLargest(units, pes, place, work) {
  const trials = 20_000;
  let sum = 0;
  for (let trial = 0; trial < trials; trial++) {
    const loads = new Array(pes).fill(0);
    for (let unit = 0; unit < units; unit++) loads[place(unit)] += work(unit);
    sum += Math.max(...loads);
  }
  return sum / trials;
}

describe("γ", () => {
  test.each([
    [1, 12, 3.1032],
    [2, 6, 2.0112],
    [3, 4, 1.6305],
    [4, 3, 1.4327],
    [6, 2, 1.2256],
    [5, 7, 1.6718],
    [1, 35, 4.1468],
  ])("for %i exponential units on each of %i PEs is %f", (each, pes, expected) => {
    expect(imbalance(each * pes, pes)).toBeCloseTo(expected, 4);
  });

  test("with more PEs than units follows the harmonic numbers", () => {
    expect(imbalance(3, 10)).toBeCloseTo(((1 + 1 / 2 + 1 / 3) * 10) / 3, 4);
    expect(imbalance(0.4, 10)).toBe(10);
  });

  test.each([
    [11, 4, 1],
    [7, 3, 3],
  ])("for %i units on %i PEs, of %i stages, agrees with sampling", (units, pes, stages) => {
    const random = new Random(1);
    const stage = () => -Math.log(1 - random.next()) / stages;
    const work = () => Array.from({ length: stages }, stage).reduce((a, b) => a + b);
    const largest = sampledLargest(units, pes, (unit) => unit % pes, work);
    expect(imbalance(units, pes, stages) / ((largest * pes) / units)).toBeCloseTo(1, 1.7);
  });

  test("for equal units is that of the PE with one more", () => {
    expect(imbalance(10, 4, EQUAL)).toBeCloseTo(3 / 2.5);
  });

  test("for very many units follows the normal distribution", () => {
    expect(imbalance(2e6, 2)).toBeCloseTo(1 + 1e-3 / Math.sqrt(Math.PI), 6);
  });
});

test.each([
  [1, 10],
  [3, 10],
  [12, 4],
  [300, 2],
])("the busiest share of %i pieces thrown at %i PEs is near the sampled one", (pieces, pes) => {
  const random = new Random(2);
  const sampled = sampledLargest(
    pieces,
    pes,
    () => random.below(pes),
    () => 1 / pieces,
  );
  const share = new RandomDeal(pes).busiestShare(1 / pieces, 1 / pieces);
  expect(Math.abs(share / sampled - 1)).toBeLessThan(0.06);
});

test("Table 2.7's system has the network that the thesis's formulas give by hand", () => {
  const rounded = Object.entries(networkModel(THESIS_SYSTEM)).map(([key, value]) => [
    key,
    Number(value.toFixed(6)),
  ]);
  expect(Object.fromEntries(rounded)).toEqual({
    endChance: 0.6,
    testNodes: 735,
    joinNodes: 500,
    arcs: 700,
    testsPerToken: 105,
    entriesPerToken: 35,
    activationsPerToken: 87.5,
    comparisonsPerActivation: 12.5,
    tokensPerCycle: 4,
    comparisonsPerCycle: 4375,
  });
});

test.each([
  ["top-node", 35, 1, 0],
  ["rule", 52.5, 1.5, 0],
  ["twin", 105, 1, 0],
  ["node", 56, 1, 0.08],
  ["join-slice", 1750, 1, 2],
])("%s has %f units, Q %f and CR %f", (scheme, units, workGrowth, messages) => {
  expect(SCHEMES[scheme].model(THESIS_SYSTEM, 3)).toMatchObject({
    units: expect.closeTo(units),
    workGrowth: expect.closeTo(workGrowth),
    messagesPerComparison: expect.closeTo(messages),
  });
});

test("TWIN has no more copies than a memory has tokens, and never less than one", () => {
  const units = (elements) => SCHEMES.twin.model({ ...THESIS_SYSTEM, elements }, 8).units;
  expect([2000, 40, 2].map(units)).toEqual([280, 70, 35].map((n) => expect.closeTo(n)));
});

test("the whole run by the thesis's model leaves all but the match sequential", async () => {
  const { profile, simulate } = await study("manners:8");
  const partition = { scheme: "twin", pes: 6, copies: 2 };
  const { matchSpeedup: match, speedup } = estimateFromAverages(profile, PRESTO, partition);
  expect(match).toBe(matchSpeedup(modelTerms(profile.parameters, partition)));
  const { report } = await simulate(PRESTO);
  const share = report.pes[0].match / report.elapsed;
  expect(share).toBeLessThan(0.99);
  expect(speedup * (share / match + 1 - share)).toBeCloseTo(1, 2);
  expect(estimateFromAverages(profile, PRESTO, { ...partition, scheme: "keyed" })).toBeUndefined();
});

test("the thesis's model says nothing of a program without a join", async () => {
  const { profile } = await study("(p r (a) --> (halt)) (make a)");
  expect(estimateFromAverages(profile, PRESTO, { scheme: "rule", pes: 2 })).toBeUndefined();
});

test("eq. 2.19 gives the speed-ups worked out by hand", () => {
  const at = (setting) => matchSpeedup(modelTerms(THESIS_SYSTEM, setting));
  expect(at({ scheme: "top-node", pes: 35 })).toBeCloseTo(8.44, 2);
  expect(at({ scheme: "join-slice", pes: 50, messageTime: 2 })).toBeCloseTo(50 / (1 + 4));
  expect(at({ scheme: "join-slice", pes: 1, messageTime: 2 })).toBeCloseTo(1);
  expect(at({ scheme: "twin", pes: 2, copies: 9 })).toBe(at({ scheme: "twin", pes: 2, copies: 2 }));
});
