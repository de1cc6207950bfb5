// What each column of a table holds: numbers, categories, or something that a net cannot use.
import { median, sumOf } from "../support/statistics.js";
import type { Table } from "../support/table.js";
import { anyNumber } from "../support/table-numbers.js";
import { isDate } from "./dates.js";
import { isGap, isGapAmongNumbers } from "./gaps.js";
import { bareNumbers, sharedUnit } from "./written-numbers.js";

export const MOST_CATEGORIES = 100;
/** Up to this many different whole numbers are taken for classes. */
export const FEW_VALUES = 10;

export type ColumnKind = "numbers" | "categories" | "ids" | "dates" | "text" | "empty";

export interface Profile {
  /** The position in the table. */
  readonly at: number;
  /** Empty if there is no header. */
  readonly name: string;
  readonly kind: ColumnKind;
  /** How often each value occurs, gaps aside. */
  readonly counts: ReadonlyMap<string, number>;
  /** Whether it holds numbers, be they ids. */
  readonly isNumeric: boolean;
  readonly isWhole: boolean;
  /** What followed its numbers, such as "kg". */
  readonly unit?: string;
}

const ID_NAME =
  /(^| )(id|uuid|guid)$|^id |^(index|idx|key|rownames?|rowid|unnamed( \d+)?)$|^(row|case|record|sample|s|sl|sr|serial)?( ?(no|nr|num|number|code number))?$/;

/** "SalePrice" and "sale_price" both give "sale price". */
export function wordsOfName(name: string): string {
  return name
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();
}

export function isIdName(name: string): boolean {
  return name !== "" && ID_NAME.test(wordsOfName(name));
}

/** Numbers with a stray word or two are numbers, but 2, 3, 4 and "more" are categories. */
function areNumbers(counts: ReadonlyMap<string, number>, words: readonly string[]): boolean {
  const strays = words.filter((word) => !isGapAmongNumbers(word));
  const different = counts.size - words.length;
  if (different === 0 || strays.length === 0) return different > 0;
  const strayRows = sumOf(strays, (word) => counts.get(word) ?? 0);
  const share = strayRows / sumOf([...counts.values()]);
  if (different <= FEW_VALUES) return strayRows === 1 && different > 2;
  return share <= 0.1 || (strays.length <= 3 && share < 0.5);
}

function holdsIds(table: Table, at: number, name: string, different: number): boolean {
  const { rows, header } = table;
  const mostDiffer = different >= 0.8 * rows.length;
  if (isIdName(name)) return mostDiffer || (/\bid\b/.test(wordsOfName(name)) && different > 50);
  if (at > 0 || rows.length < 20 || !mostDiffer) return false;
  const values = rows.map(({ cells }) => Number(cells[at]));
  const countsUp = values.every((value, row) => value === values[0] + row);
  // Without names to go by, long numbers before many measurements are record numbers.
  const areLong = !header && table.width > 5 && median(values) >= 100_000;
  return (countsUp && values[0] <= 1) || areLong;
}

function kindOfWords(counts: ReadonlyMap<string, number>): ColumnKind {
  const times = [...counts.values()].sort((a, b) => b - a);
  const total = sumOf(times);
  const dates = [...counts.keys()].filter(isDate).length;
  if (dates > 0.9 * counts.size && (counts.size > FEW_VALUES || counts.size === total)) {
    return "dates";
  }
  const mostDiffer = counts.size > 2 * FEW_VALUES ? counts.size * 2 > total : counts.size === total;
  const mostAreRare = sumOf(times.slice(0, MOST_CATEGORIES)) * 2 < total;
  return mostDiffer || mostAreRare ? "text" : "categories";
}

/** `literally` leaves "5 kg" a word. */
export function profileOf(table: Table, at: number, literally: boolean = false): Profile {
  const unit = literally ? undefined : sharedUnit(table, at, FEW_VALUES);
  bareNumbers(table, at, unit);
  const name = table.header?.cells[at] ?? "";
  const counts = new Map<string, number>();
  for (const { cells } of table.rows) counts.set(cells[at], (counts.get(cells[at]) ?? 0) + 1);
  const words: string[] = [];
  let allWhole = true;
  for (const cell of counts.keys()) {
    const value = anyNumber(cell);
    if (value !== undefined) allWhole &&= Number.isInteger(value);
    else if (isGap(cell)) counts.delete(cell);
    else words.push(cell);
  }
  const isNumeric = areNumbers(counts, words);
  if (isNumeric) for (const word of words) counts.delete(word);
  const isWhole = isNumeric && allWhole;
  const facts = { at, name, counts, isNumeric, isWhole, unit };
  if (counts.size === 0) return { ...facts, kind: "empty" };
  const mayBeIds = isWhole || (!isNumeric && isIdName(name));
  if (mayBeIds && holdsIds(table, at, name, counts.size)) return { ...facts, kind: "ids" };
  return { ...facts, kind: isNumeric ? "numbers" : kindOfWords(counts) };
}
