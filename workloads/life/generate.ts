import { Random } from "../../src/support/random.js";
import { fixedRules, listOf, make, type Problem } from "../workload.js";
import { checkBoard, GENERATIONS, liveCells, OFFSETS } from "./check.js";

/** The board is the square nearest to `size` cells, and a third of them start alive. */
export function generate(size: number, seed: number): Problem {
  const random = new Random(seed);
  const side = Math.round(Math.sqrt(size));
  const board = listOf(side, () => listOf(side, () => random.below(3) === 0));
  return {
    rules: fixedRules("life"),
    data: [
      make("board", { side }),
      ...OFFSETS.map(([dx, dy]) => make("offset", { dx, dy })),
      ...liveCells(board).map(([x, y]) => make("live", { x, y })),
      make("phase", { name: "vote", left: GENERATIONS }),
    ],
    check: (lines: string[][]): string | undefined => checkBoard(board, lines),
  };
}
