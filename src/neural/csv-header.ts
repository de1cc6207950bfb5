// Decides whether a table's first row names its columns.
import { isNumber, type Row } from "../support/table.js";
import { anyNumber } from "../support/table-numbers.js";
import { isGapAmongNumbers } from "./gaps.js";
import { bareNumber } from "./written-numbers.js";

/** How many rows are looked at to see what a column holds. */
const GLANCE = 50;
/** With fewer rows, any of them may lie far from the others. */
const FEWEST_TO_COMPARE = 5;

function filledColumns({ cells }: Row): number[] {
  return [...cells.keys()].filter((column) => cells[column] !== "");
}

/** Whether the first row has one of `names`, or words where the rows below have numbers. */
export function hasHeaderOfWords(rows: readonly Row[], names: readonly string[]): boolean {
  const [first] = rows;
  const known = new Set(names.map((name) => name.toLowerCase()));
  const below = rows.slice(1, GLANCE + 1);
  const columns = filledColumns(first);
  const recurs = (column: number): boolean =>
    below.some(({ cells }) => cells[column] === first.cells[column]);
  const isDressed = (cell: string): boolean => bareNumber(cell) !== cell;
  // "25%" is a name above plain numbers, but not above other percentages.
  const isLikeBelow = (column: number): boolean =>
    isDressed(first.cells[column]) && below.some(({ cells }) => isDressed(cells[column]));
  const isWord = (column: number): boolean =>
    !isNumber(first.cells[column]) &&
    !isGapAmongNumbers(first.cells[column]) &&
    !isLikeBelow(column);
  const isName = (column: number): boolean =>
    known.has(first.cells[column].toLowerCase()) && isWord(column) && !recurs(column);
  if (columns.some(isName)) return true;
  const numeric = columns.filter((column) =>
    below.some(({ cells }) => isNumber(bareNumber(cells[column]))),
  );
  if (numeric.length === 0) return below.length > 0 && !columns.some(recurs);
  return numeric.filter(isWord).length * 2 > numeric.length;
}

/**
 * Whether the first row is years, wavelengths or a data frame's 0, 1, 2, and unlike the others.
 * `literally` takes only the plainest cases.
 */
export function hasHeaderOfNumbers(rows: readonly Row[], literally: boolean = false): boolean {
  const [first] = rows;
  const below = rows.slice(1, 20 * GLANCE);
  const columns = filledColumns(first);
  const numeric = columns.filter((column) => isNumber(first.cells[column]));
  const numbers = numeric.map((column) => anyNumber(first.cells[column]) ?? 0);
  const countsUp = numeric.every((column, at) => first.cells[column] === `${at}`);
  if (countsUp && numeric.length > 3) return true;
  if (below.length < FEWEST_TO_COMPARE || numeric.length < 2) return false;
  const steps = numbers.slice(1).map((value, at) => Math.sign(value - numbers[at]));
  if (!steps.every((step) => step !== 0 && step === steps[0])) return false;

  const valuesIn = (column: number): number[] =>
    below.flatMap(({ cells }) => anyNumber(cells[column]) ?? []);
  const isFar = (column: number, at: number): boolean => {
    const values = valuesIn(column);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    return numbers[at] < low - (high - low) || numbers[at] > high + (high - low);
  };
  const isBareAmongFractions = (column: number): boolean =>
    /^\d+$/.test(first.cells[column]) && below.every(({ cells }) => /[.,]/.test(cells[column]));
  const isLoneWord = (column: number): boolean => {
    const words = new Set(below.map(({ cells }) => cells[column]));
    return !words.has(first.cells[column]) && words.size * 3 <= below.length;
  };
  const far = numeric.filter(isFar).length;
  const bare = numeric.filter(isBareAmongFractions).length;
  const words = columns.filter((column) => !numeric.includes(column));
  const isLong = numeric.length > 2 && steps[0] > 0 && below.length >= GLANCE;
  if (literally) return isLong && words.some(isLoneWord);
  if (words.length > 0) {
    return words.some(isLoneWord) && (far + bare > 0 || countsUp || isLong);
  }
  return countsUp ? far + bare > 0 || columns.some(isLoneWord) : far * 2 > numeric.length;
}
