import { Random } from "../../src/support/random.js";
import { fixedRules, make, type Problem } from "../workload.js";
import { type Body, checkSpring } from "./check.js";

export function generate(size: number, seed: number): Problem {
  const random = new Random(seed);
  const body: Body = { left: size, x: 1.5 + random.below(8), v: 0.25 + random.below(8) };
  return {
    rules: fixedRules("float-loop"),
    data: [make("body", body)],
    report: "(p show (body ^left 0 ^x <x> ^v <v>) --> (write body <x> <v> (crlf)))",
    check: (lines: string[][]): string | undefined => checkSpring(body, lines),
  };
}
