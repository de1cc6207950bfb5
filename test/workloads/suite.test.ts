import { describe, expect, test } from "vitest";
import { SUITE } from "../../workloads/index.js";
import { solve } from "./run.js";

async function answer(entry, size, seed) {
  const problem = (await entry.load()).generate(size, seed);
  const report = problem.report ? ["(run)", problem.report, "(run)"] : [];
  const { lines } = await solve({ ...problem, data: [...problem.data, ...report] });
  return { problem, lines };
}

test("the suite has at least eighteen programs", () => {
  expect(SUITE.length).toBeGreaterThanOrEqual(18);
});

describe.each(SUITE)("$name", (entry) => {
  test("is right at its least size", async () => {
    const { problem, lines } = await answer(entry, entry.size.least, 2);
    expect(problem.check(lines)).toBeUndefined();
  });

  test("is right, and its checker refuses a line too few, too many or changed", async () => {
    const { problem, lines } = await answer(entry, entry.benchmark.small, 7);
    expect(problem.check(lines)).toBeUndefined();
    const [first, ...rest] = lines;
    const changed = [...first.slice(0, -1), "987654"];
    for (const wrong of [rest, [first, ...lines], [changed, ...rest]]) {
      expect(problem.check(wrong)).toBeDefined();
    }
  });

  test("has the same data for a seed, and other data for another", async () => {
    const { generate } = await entry.load();
    const [first, again, other] = [3, 3, 5].map((seed) => generate(entry.benchmark.small, seed));
    expect([again.rules, again.data]).toEqual([first.rules, first.data]);
    expect(other.data).not.toEqual(first.data);
  });
});
