import { Random } from "../../src/support/random.js";
import { fixedRules, listOf, make, type Problem } from "../workload.js";
import { checkSum } from "./check.js";

export function generate(size: number, seed: number): Problem {
  const random = new Random(seed);
  const values = listOf(size, () => random.below(1000));
  return {
    rules: fixedRules("sum"),
    data: [
      ...values.map((v, id) => make("item", { id, v, counted: "no" })),
      make("total", { sum: 0, count: 0 }),
    ],
    check: (lines: string[][]): string | undefined => checkSum(values, lines),
  };
}
