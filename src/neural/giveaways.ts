// Finds inputs from which the target can be read off, such as `alive` beside `survived`.
import type { Examples } from "./examples.js";

/** With fewer rows, a perfect fit may be chance. */
const FEWEST_ROWS = 20;
const MOST_ROWS = 2000;
/** Wider data is images or signals, in which no column means much alone. */
const MOST_COLUMNS = 200;
const NEARLY_ALL = 0.998;

type Pair = readonly [input: number, target: number];

/** Whether each of the input's values, or each stretch of them, goes with one label. */
function decidesLabel(pairs: Pair[], isCategory: boolean): boolean {
  const labelOf = new Map(pairs);
  const labels = new Set(pairs.map(([, label]) => label)).size;
  if (labels < 2 || pairs.some(([input, label]) => labelOf.get(input) !== label)) return false;
  if (labelOf.size * 5 <= pairs.length) return true;
  if (isCategory) return false;
  const sorted = [...labelOf].sort((a, b) => a[0] - b[0]);
  return sorted.filter(([, label], at) => label !== sorted[at - 1]?.[1]).length === labels;
}

/** Whether the target lies on a line through the input, or only ever rises or falls with it. */
function decidesAmount(pairs: Pair[]): boolean {
  const [x, y] = [0, 1].map(
    (side) => pairs.reduce((sum, pair) => sum + pair[side], 0) / pairs.length,
  );
  let [xx, yy, xy] = [0, 0, 0];
  for (const [input, target] of pairs) {
    xx += (input - x) ** 2;
    yy += (target - y) ** 2;
    xy += (input - x) * (target - y);
  }
  if (xy * xy > NEARLY_ALL * xx * yy) return true;
  const sorted = pairs.toSorted((a, b) => a[0] - b[0]);
  const goesOn = ([input, target]: Pair, at: number): boolean =>
    at === 0 ||
    Math.sign(target - sorted[at - 1][1]) === Math.sign(xy) * Math.sign(input - sorted[at - 1][0]);
  return xy !== 0 && sorted.every(goesOn);
}

/** The positions of the inputs that give the target away: one alone, or two that add up to it. */
export function findGiveaways(
  { columns, values, count }: Examples,
  wanted: ArrayLike<number>,
  isAmount: boolean,
): number[][] {
  const width = columns.length;
  if (count < FEWEST_ROWS || width < 2 || width > MOST_COLUMNS) return [];
  const taken = Math.min(count, MOST_ROWS);
  const rows = Array.from({ length: taken }, (_, at) => Math.floor((at * count) / taken));
  const value = (row: number, at: number): number => values[row * width + at];
  const alone = [...columns.keys()].filter((at) => {
    const pairs = rows
      .map((row): Pair => [value(row, at), wanted[row]])
      .filter(([input]) => !Number.isNaN(input));
    const isCategory = columns[at].categories !== undefined;
    if (pairs.length * 2 < taken) return false;
    return isAmount && !isCategory ? decidesAmount(pairs) : decidesLabel(pairs, isCategory);
  });
  if (alone.length > 0 || !isAmount) return alone.map((at) => [at]);
  const addUp = (one: number, other: number): boolean =>
    rows.every((row) => Math.abs(value(row, one) + value(row, other) - wanted[row]) < 1e-6);
  return [...columns.keys()].flatMap((one) =>
    [...columns.keys()]
      .filter((other) => other > one && addUp(one, other))
      .map((other) => [one, other]),
  );
}
