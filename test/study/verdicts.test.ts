import { expect, test } from "vitest";
import { checksWithRanges, varied } from "../../src/study/ranges.js";
import { chooseResults, listResults, reproduce } from "../../src/study/reproduce.js";
import { atLeast, atMost, between, near } from "../../src/support/published.js";

const ours = (value) => ({ what: "gain", kind: "simulated", value });
const claims = () => listResults([new URL("./fixtures/claims.mjs", import.meta.url).href]);

test.each([
  [near(ours(8.4), 7), 0.2, true],
  [near(ours(5.25), 7), -0.25, false],
  [near(ours(225), 224, 0), 1 / 224, false],
  [near(ours(15), 10, 0.9), 0.5, false],
  [between(ours(5.5), 5, 6), 0, true],
  [between(ours(9), 5, 6), 0.5, false],
  [atMost(ours(0.1), 2), 0, true],
  [atMost(ours(3), 2), 0.5, false],
  [atMost(ours(10.5), 10), 0.05, false],
  [atLeast(ours(89), 90), -1 / 90, false],
  [atLeast(ours(470), 1000), -0.53, false],
])("%j", (check, error, holds) => {
  expect(check).toMatchObject({ error: expect.closeTo(error), holds });
});

test("a figure that is no number never holds", () => {
  expect(atMost(ours(Number.NaN), 2)).toMatchObject({ error: null, holds: false });
  expect(near(ours(1), 0)).toMatchObject({ error: null, holds: false });
});

test("verdicts are computed, in order, and one failure leaves the rest", async () => {
  const { reproduction, failures } = await reproduce(await claims(), () => {});
  expect(reproduction.results).toMatchObject([
    {
      id: "close",
      verdict: "agrees",
      error: expect.closeTo(-0.2),
      reason: undefined,
      cause: undefined,
    },
    { id: "far", verdict: "differs", error: 0.25, reason: "why", cause: "lost" },
    { id: "unexplained", verdict: "differs", cause: "model" },
    { id: "tuned", verdict: "fitted", error: 1, cause: undefined },
  ]);
  expect(reproduction.machines.map(({ name }) => name)).toEqual(["presto"]);
  expect(failures).toEqual([expect.stringMatching(/^empty could not be run/)]);
});

test("a range covers one change at a time, and leaves the verdict to the chosen set-up", async () => {
  const checksOf = ({ a, b }) => [near(ours(a * b), 10), near(ours(b), 1)];
  const [product, factor] = await checksWithRanges(checksOf, { a: 4, b: 2 }, [
    varied("a", [1, 5], "a"),
    varied("b", [10], "b"),
  ]);
  expect(product).toMatchObject({ value: 8, holds: true });
  expect(product.ranges).toEqual([
    { over: "a", low: 2, high: 10, held: 2, tried: 3 },
    { over: "b", low: 8, high: 40, held: 1, tried: 2 },
  ]);
  expect(factor.ranges).toEqual([{ over: "b", low: 2, high: 10, held: 0, tried: 2 }]);
});

test("an unknown id gets a near one", async () => {
  const all = await claims();
  expect(chooseResults(all, ["FAR", "far"])).toEqual([all[1]]);
  expect(() => chooseResults(all, ["clse"])).toThrow(/Did you mean close\?/);
});
