import { linesAfter } from "../workload.js";

/** Counts by backtracking, with a bit for each attacked square of the next row. */
function countSolutions(board: number, columns: number, left: number, right: number): number {
  if (columns === board) return 1;
  let count = 0;
  for (let free = board & ~(columns | left | right); free !== 0; free &= free - 1) {
    const queen = free & -free;
    count += countSolutions(board, columns | queen, (left | queen) << 1, (right | queen) >> 1);
  }
  return count;
}

function isSolution(size: number, columns: number[]): boolean {
  const isSafe = (column: number, row: number): boolean =>
    Number.isInteger(column) &&
    column >= 1 &&
    column <= size &&
    columns.slice(0, row).every((other, at) => ![0, row - at].includes(Math.abs(column - other)));
  return columns.length === size && columns.every(isSafe);
}

/** Checks lines of "queens COLUMN COLUMN ...": every solution must be there, once. */
export function checkPlacings(size: number, lines: string[][]): string | undefined {
  const placings = linesAfter("queens", lines).map((line) => line.map(Number));
  const wrong = placings.find((columns) => !isSolution(size, columns));
  if (wrong) return `${wrong.join(" ")} is no solution`;
  if (new Set(placings.map(String)).size < placings.length) return "a solution is given twice";
  const expected = countSolutions(2 ** size - 1, 0, 0, 0);
  return placings.length === expected
    ? undefined
    : `${placings.length} of the ${expected} solutions are given`;
}
