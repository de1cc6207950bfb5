import { expect, test } from "vitest";
import { hotSpot } from "../../src/concept/parallel/markers.js";
import { RESULTS } from "../../src/study/concept/results.js";
import { countedGain, formulaGain } from "../../src/study/concept/searches.js";
import { verdictOf } from "../../src/support/published.js";
import { twinlab } from "../support/cli.js";
import { baseOf } from "./reference.js";

test("speedup keeps the gain from pruning apart from the gain from processors", () => {
  const line = "speedup concepts:2000 --searches 8 --machine presto,snap,sm1 --pes 1,4 --json";
  const { points } = JSON.parse(twinlab(line.split(" ")).stdout);
  expect(points.map(({ scheme, thesisFormula }) => [scheme, thesisFormula])).toEqual(
    ["ubfsr", "markers", "exhaustive"].flatMap((scheme) => [
      [scheme, 1],
      [scheme, 4],
    ]),
  );
  for (const { pes, simulated } of points) {
    if (pes === 1) expect(simulated).toBe(1);
    else expect(simulated).toBeLessThan(4);
  }
  const { pruning, pruningFormula, totalGainFormula } = points[1].extras;
  expect(pruning).toBeGreaterThan(100);
  expect(pruning).toBe(points[0].extras.totalGain);
  expect(totalGainFormula).toBe(4 * pruningFormula);
});

test("gains average the work, and count the busiest PE's", () => {
  const outcomes = [{ evaluated: [1, 30] }, { evaluated: [10, 2] }];
  expect(countedGain(1001, outcomes as never)).toBe(1000 / 20);
  // Without modulation, the share of the concepts above Sx is e^(-Sx/λ) - e^(-1/λ).
  const meanShare = (Math.exp(-2) + Math.exp(-4)) / 2 - Math.exp(-20);
  expect(formulaGain([0.1, 0.2], 0.05, 1)).toBeCloseTo(1 / meanShare, 9);
});

test("a common category is a hot spot", () => {
  const { rows } = baseOf([
    [1, 1],
    [1, 0],
    [1, 0],
  ]);
  // PE 0 sends three markers and PE 1 one.
  expect(hotSpot({ rows, searches: [{ key: 0, viewpoint: -1 }] } as never, 2)).toBe(3 / 2);
});

test("the thesis's claim for C up to 3 fails by its own formula, and its example holds", async () => {
  const [claim, example] = ["fig-5.3", "fig-5.6"].map((id) => RESULTS.find((one) => one.id === id));
  const finding = await claim.reproduce();
  expect(finding.checks.map(({ holds }) => holds)).toEqual([true, true, true, false]);
  expect(finding.reason).toContain("C = 2.75");
  expect(verdictOf(await example.reproduce())).toBe("agrees");
});
