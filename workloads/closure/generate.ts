import { Random } from "../../src/support/random.js";
import { fixedRules, listOf, make, type Problem } from "../workload.js";
import { checkPaths } from "./check.js";

/** Each node leads to the next, and to one a little further on. */
export function generate(size: number, seed: number): Problem {
  const random = new Random(seed);
  const targets = listOf(size - 1, (node) => [node + 1, node + 2 + random.below(8)]);
  return {
    rules: fixedRules("closure"),
    data: targets.flatMap((ends, from) => ends.map((to) => make("edge", { from, to }))),
    report: "(p show (path ^from <a> ^to <b>) --> (write path <a> <b> (crlf)))",
    check: (lines: string[][]): string | undefined => checkPaths(targets, lines),
  };
}
