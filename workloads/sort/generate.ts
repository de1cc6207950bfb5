import { Random } from "../../src/support/random.js";
import { fixedRules, listOf, make, type Problem } from "../workload.js";
import { checkOrder } from "./check.js";

export function generate(size: number, seed: number): Problem {
  const random = new Random(seed);
  const values = listOf(size, () => random.below(100_000));
  return {
    rules: fixedRules("sort"),
    data: [
      ...values.map((value, place) => make("entry", { place, next: place + 1, value })),
      make("stage", { name: "sort" }),
    ],
    check: (lines: string[][]): string | undefined => checkOrder(values, lines),
  };
}
