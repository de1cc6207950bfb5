import { groupBy, linesAfter, listOf } from "../workload.js";

/** The row, column and box of a place from 0 to 80. */
export function unitNumbers(place: number): number[] {
  const [row, column] = [Math.floor(place / 9), place % 9];
  return [row, column, row - (row % 3) + Math.floor(column / 3)];
}

const PLACES = listOf(81, (place) => place);
const UNITS = listOf(3, (kind) => groupBy(PLACES, (place) => unitNumbers(place)[kind]));

/** For each place, the places of its row, of its column and of its box. */
export const UNITS_OF: number[][][] = PLACES.map((place) =>
  unitNumbers(place).map((unit, kind) => UNITS[kind].get(unit) ?? []),
);

/** Checks lines of "digit PUZZLE PLACE DIGIT". An empty cell of a puzzle holds 0. */
export function checkGrids(puzzles: number[][], lines: string[][]): string | undefined {
  const grids = puzzles.map((grid) => [...grid]);
  for (const [puzzle, place, digit] of linesAfter("digit", lines).map((line) => line.map(Number))) {
    if (grids[puzzle]?.[place] !== 0) return `place ${place} of puzzle ${puzzle} is not empty`;
    grids[puzzle][place] = digit;
  }
  const units = UNITS.flatMap((kind) => [...kind.values()]);
  const wrong = grids.findIndex((grid) =>
    units.some(
      (unit) =>
        unit
          .map((place) => grid[place])
          .sort()
          .join("") !== "123456789",
    ),
  );
  return wrong < 0 ? undefined : `puzzle ${wrong} is not solved`;
}
