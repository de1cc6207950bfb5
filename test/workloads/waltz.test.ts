import { expect, test } from "vitest";
import { upTo } from "../../src/support/arrays.js";
import { generate } from "../../workloads/waltz/generate.js";
import { solve } from "./run.js";

const linesOf = ({ data }) => data.filter((form) => form.startsWith("(make line ")).length;

test.each([
  [12, 984, 0.24],
  [25, 1972, 0.9],
  [37, 2884, 1.88],
  [50, 3872, 3.34],
])(
  "waltz:%i has the published %i lines, and %f million comparisons",
  async (size, lines, millions) => {
    const problem = generate(size, 1);
    expect(linesOf(problem)).toBe(lines);
    const run = await solve(problem, { eager: true });
    expect(problem.check(run.lines)).toBeUndefined();
    expect(run.work.comparison / 1e6).toBeCloseTo(millions, 2);
  },
);

test("every seed gives just as many lines, and junctions that decide every label", async () => {
  for (const seed of upTo(12)) {
    const problem = generate(2, seed);
    expect(linesOf(problem)).toBe(224);
    expect(problem.check((await solve(problem)).lines), `seed ${seed}`).toBeUndefined();
  }
});
