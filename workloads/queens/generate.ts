import { upTo } from "../../src/support/arrays.js";
import { Random } from "../../src/support/random.js";
import { make, type Problem } from "../workload.js";
import { checkPlacings } from "./check.js";

const LINES = ["column", "rising", "falling"];

/** A square of this row that is on no line with those of the earlier rows. */
function condition(row: number): string {
  const tests = LINES.map((line) => {
    const own = `<${line[0]}${row}>`;
    const others = upTo(row - 1).map((earlier) => `<> <${line[0]}${earlier}>`);
    return `\n    ^${line} ${row === 1 ? own : `{ ${own} ${others.join(" ")} }`}`;
  });
  return `  (square ^row ${row}${tests.join("")})`;
}

function rules(size: number): string {
  const columns = upTo(size).map((row) => `<c${row}>`);
  return `; ${size} queens. The constraints are the left side of one rule, so each match is a solution.
; A square carries the numbers of its two diagonals, since a condition cannot compute them.

(literalize square row column rising falling)

(p place-queens
${upTo(size).map(condition).join("\n")}
  -->
  (write queens ${columns.join(" ")} (crlf)))
`;
}

/** The seed decides only the order in which the squares are made. */
export function generate(size: number, seed: number): Problem {
  const squares = upTo(size).flatMap((row) =>
    upTo(size).map((column) =>
      make("square", { row, column, rising: row + column - 1, falling: size + row - column }),
    ),
  );
  return {
    rules: rules(size),
    data: new Random(seed).shuffle(squares),
    check: (lines: string[][]): string | undefined => checkPlacings(size, lines),
  };
}
