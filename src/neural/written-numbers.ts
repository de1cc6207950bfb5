// Numbers as people write them: with a currency, a percent sign or a unit, or in full-width digits.
import { isNumber, type Table } from "../support/table.js";
import { isAmbiguous } from "../support/table-numbers.js";
import { isGapAmongNumbers } from "./gaps.js";

/** What a spreadsheet puts beside a number that is formatted as money or a percentage. */
const SIGN = /\s?(?:(?:[A-Z]{1,2}(?=\$))?\p{Sc}|%)\s?/u;
/** Where these lead an amount, a comma groups thousands. */
const GROUPS_BY_COMMA = /^\D*(?<!R)[$£¥₹][^.]*$/;
const FULL_WIDTH = /[！-～￠-￦]/g;
const WITH_UNIT = /^(.*?\d)\s?([\p{L}°][\p{L}°/²³]*[23]?)$/u;
const MAY_BE_DRESSED = /[\p{Sc}%！-～]/u;

const narrowed = (cell: string): string => cell.replace(FULL_WIDTH, (one) => one.normalize("NFKC"));

/** The cell without its sign or `unit`, if that leaves a number. Otherwise it is left as it is. */
export function bareNumber(cell: string, unit?: string): string {
  if (unit === undefined && !MAY_BE_DRESSED.test(cell)) return cell;
  const text = narrowed(cell);
  const hasUnit = unit !== undefined && text.endsWith(unit);
  const signless = hasUnit ? text.slice(0, -unit.length).trim() : text.replace(SIGN, "");
  // Accountants put a negative amount in parentheses.
  const bare = SIGN.test(text) ? signless.replace(/^\((.*)\)$/, "-$1") : signless;
  if (!isNumber(bare)) return cell;
  return isAmbiguous(bare) && GROUPS_BY_COMMA.test(text) ? bare.replace(",", "") : bare;
}

export function bareNumbers({ rows }: Table, column: number, unit?: string): void {
  for (const { cells } of rows) cells[column] = bareNumber(cells[column], unit);
}

/** The one unit, such as "kg", that follows a column's numbers, if over `fewest` different ones have it. */
export function sharedUnit({ rows }: Table, column: number, fewest: number): string | undefined {
  let unit: string | undefined;
  const numbers = new Set<string>();
  for (const { cells } of rows) {
    const cell = cells[column];
    if (isNumber(cell) || isGapAmongNumbers(cell)) continue;
    const [, number = "", found] = WITH_UNIT.exec(narrowed(cell)) ?? [];
    unit ??= found;
    if (!isNumber(number) || found !== unit) return undefined;
    numbers.add(number);
  }
  return numbers.size > fewest ? unit : undefined;
}
