import { Random } from "../../src/support/random.js";
import { fixedRules, listOf, make, type Problem } from "../workload.js";
import { checkGrids, UNITS_OF, unitNumbers } from "./check.js";

function solvedGrid(random: Random): number[] {
  const three = (): number[] => random.shuffle([0, 1, 2]);
  const order = (): number[] => three().flatMap((band) => three().map((line) => 3 * band + line));
  const [rows, columns] = [order(), order()];
  const digits = random.shuffle(listOf(9, (index) => index + 1));
  return rows.flatMap((row) =>
    columns.map((column) => digits[(3 * row + Math.floor(row / 3) + column) % 9]),
  );
}

/** Whether the rest of the grid leaves the empty place one digit, or the digit one place. */
function isForced(grid: number[], place: number, digit: number): boolean {
  const sees = (from: number, seen: number): boolean =>
    UNITS_OF[from].some((unit) => unit.some((other) => grid[other] === seen));
  return (
    listOf(9, (index) => index + 1).every((other) => other === digit || sees(place, other)) ||
    UNITS_OF[place].some((unit) =>
      unit.every((other) => other === place || grid[other] > 0 || sees(other, digit)),
    )
  );
}

/** Empties cells while each can be filled in again, so the rules need never guess. */
function setPuzzle(random: Random): number[] {
  const grid = solvedGrid(random);
  for (const place of random.shuffle([...grid.keys()])) {
    const digit = grid[place];
    grid[place] = 0;
    if (!isForced(grid, place, digit)) grid[place] = digit;
  }
  return grid;
}

export function generate(size: number, seed: number): Problem {
  const random = new Random(seed);
  const grids = listOf(size, () => setPuzzle(random));
  const cells = grids.flatMap((grid, puzzle) =>
    grid.map((digit, place) => {
      const [row, column, box] = unitNumbers(place);
      return make("cell", { puzzle, place, row, column, box, digit: digit || "nil" });
    }),
  );
  return {
    rules: fixedRules("sudoku"),
    data: [
      ...listOf(9, (index) => make("numeral", { digit: index + 1 })),
      ...cells,
      make("stage", { name: "list" }),
    ],
    check: (lines: string[][]): string | undefined => checkGrids(grids, lines),
  };
}
