import { Random } from "../../src/support/random.js";
import { fixedRules, listOf, make, type Problem } from "../workload.js";
import { checkMoves } from "./check.js";

/** The seed chooses the pegs. */
export function generate(size: number, seed: number): Problem {
  const random = new Random(seed);
  const [from, to, via] = random.shuffle(["left", "middle", "right"]);
  return {
    rules: fixedRules("hanoi"),
    data: [
      ...listOf(size, (index) => make("disc", { size: size - index, peg: from })),
      make("goal", { task: "tower", size, from, to, via }),
    ],
    check: (lines: string[][]): string | undefined => checkMoves(size, [from, to, via], lines),
  };
}
