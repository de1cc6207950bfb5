import { Random } from "../../src/support/random.js";
import { fixedRules, listOf, make, type Problem } from "../workload.js";
import { checkHits, WIDTH } from "./check.js";

export function generate(size: number, seed: number): Problem {
  const random = new Random(seed);
  const lows = listOf(size, () => random.below(100 * size) + 0.5);
  const readings = listOf(size, () => random.below(100 * size) + 0.25);
  return {
    rules: fixedRules("range-join"),
    data: lows.flatMap((low, id) => [
      make("band", { id, low, high: low + WIDTH }),
      make("reading", { id, v: readings[id] }),
    ]),
    report: "(p show (hit ^band <b> ^reading <r>) --> (write hit <b> <r> (crlf)))",
    check: (lines: string[][]): string | undefined => checkHits(lows, readings, lines),
  };
}
