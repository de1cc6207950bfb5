import { Random } from "../../src/support/random.js";
import { fixedRules, listOf, make, type Problem } from "../workload.js";
import { checkSeats } from "./check.js";

export function generate(size: number, seed: number): Problem {
  const random = new Random(seed);
  const rooms = listOf(size, () => random.below(50));
  const courses = listOf(3 * size, () => random.below(size));
  return {
    rules: fixedRules("bad-order"),
    data: [
      ...rooms.flatMap((room, id) => [
        make("student", { id, year: random.below(4) }),
        make("course", { id, room }),
      ]),
      ...courses.map((course, id) => make("takes", { id, student: random.below(size), course })),
    ],
    report: "(p show (seat ^takes <t> ^room <r>) --> (write seat <t> <r> (crlf)))",
    check: (lines: string[][]): string | undefined => checkSeats(rooms, courses, lines),
  };
}
