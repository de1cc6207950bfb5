// Values that are too far from a column's others to be trusted.
import { clip } from "../support/errors.js";
import { counted, listed } from "../support/phrases.js";
import { type Column, type DataOptions, type Examples, warn } from "./examples.js";

export type Range = readonly [low: number, high: number];

/** A value is far if it lies this many times the range's width outside it. */
const WIDTHS = 3;
/** Further columns share one warning. */
const MOST_WARNINGS = 3;
/** What instruments and surveys write for a missing value. */
const GAP_CODES: ReadonlySet<number> = new Set([-9, -99, -999, -9999, -99999, 999, 9999, 99999]);

export function isFar(value: number, [low, high]: Range): boolean {
  const margin = WIDTHS * (high - low);
  return margin > 0 && (value < low - margin || value > high + margin);
}

export function describeFar([low, high]: Range): string {
  return `far outside the ${low} to ${high} that the net was first trained on`;
}

/** The least and greatest number of a column, gaps and `except` aside. */
export function rangeOf(
  { columns, values }: Examples,
  column: number,
  except?: number,
): Range | undefined {
  let [low, high] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (let at = column; at < values.length; at += columns.length) {
    const value = values[at];
    if (value < low && value !== except) low = value;
    if (value > high && value !== except) high = value;
  }
  return low <= high ? [low, high] : undefined;
}

/** Warns once for each column that has values far outside its range. */
function warnOfColumns(
  { file, count, columns, values, lines, inputNames }: Examples,
  ranges: readonly (Range | undefined)[],
  remark: (range: Range) => string,
  options: DataOptions,
): void {
  const names: string[] = [];
  for (const [at, range] of ranges.entries()) {
    if (!range) continue;
    let [first, found] = [0, 0];
    for (let row = 0; row < count; row++) {
      if (isFar(values[row * columns.length + at], range) && found++ === 0) first = row;
    }
    if (found === 0) continue;
    names.push(clip(inputNames?.[at] ?? String(at + 1)));
    if (names.length > MOST_WARNINGS) continue;
    const has = `column ${names.at(-1)} has ${values[first * columns.length + at]} here`;
    const others = found > 1 ? `, and the like in ${counted(found - 1, "more row")}` : "";
    warn(options, `${has}${others}, ${remark(range)}`, { file, line: lines?.[first] });
  }
  const rest = names.slice(MOST_WARNINGS);
  if (rest.length > 0)
    warn(options, `the same goes for ${counted(rest.length, "more column")}: ${listed(rest)}.`, {
      file,
    });
}

/** Warns of values that a net with the `known` columns has seen nothing like. */
export function warnOfFarValues(
  examples: Examples,
  known: readonly Column[],
  options: DataOptions,
): void {
  const remark = (range: Range): string =>
    `${describeFar(range)}. Check the unit and the order of the columns.`;
  warnOfColumns(
    examples,
    known.map(({ range }) => range),
    remark,
    options,
  );
}

/** Warns of a number such as -999 that stands apart from the rest of its column. */
export function warnOfGapCodes(
  examples: Examples,
  fitted: readonly Column[],
  options: DataOptions,
): void {
  const ranges = fitted.map(({ range }, at) => {
    const code = range?.find((end) => GAP_CODES.has(end));
    return code === undefined ? undefined : rangeOf(examples, at, code);
  });
  const remark = "far from its other numbers. If that means a missing value, write NA instead.";
  warnOfColumns(examples, ranges, () => remark, options);
}
