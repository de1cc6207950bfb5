// Reads amounts of money and ISO dates as numbers, in records that hold them as symbols.
import { clip, InputError } from "../../support/errors.js";
import { isoTime } from "../../support/iso-dates.js";
import {
  anyNumber,
  type DecimalMark,
  isAmbiguous,
  markShownBy,
  numberWith,
} from "../../support/table-numbers.js";
import type { FactTable } from "../semantics/fact-table.js";
import type { Atom } from "../syntax/atoms.js";

const SIGN = String.raw`(?:[A-Z]{1,2}(?=\$))?\p{Sc}`;
const MINUS = "[-−–]";
const DIGITS = String.raw`[\d.,](?:[\d.,'’\s]*\d)?`;
const SIGN_FIRST = new RegExp(
  String.raw`^(?:${MINUS}|\+)?(?<sign>${SIGN})\s?${MINUS}?(?<digits>${DIGITS})$`,
  "u",
);
const SIGN_LAST = new RegExp(
  String.raw`^(?:${MINUS}|\+)?(?<digits>${DIGITS})\s?(?<sign>${SIGN})$`,
  "u",
);
/** Where these lead an amount, a comma groups thousands. */
const GROUPS_BY_COMMA = /^[^\d]*(?<!R)[$£¥￥₹]/;

interface Amount {
  sign: string;
  digits: string;
  isNegative: boolean;
}

/** Accountants put a negative amount in parentheses. */
function amountIn(text: string): Amount | undefined {
  const inner = text[0] === "(" && text.endsWith(")") ? text.slice(1, -1) : text;
  const { sign, digits } = (SIGN_FIRST.exec(inner) ?? SIGN_LAST.exec(inner))?.groups ?? {};
  if (sign === undefined) return undefined;
  return { sign, digits, isNegative: inner !== text || /[-−–]/.test(inner) };
}

/** Replaces each symbol of a column for which `read` has a number. */
function convert(
  { rows, lines }: FactTable,
  column: number,
  read: (text: string, line: number) => number | undefined,
): void {
  rows.forEach((row, at) => {
    const cell = row[column];
    if (cell === undefined) return;
    const one = (atom: Atom): Atom =>
      (typeof atom === "string" ? read(atom, lines[at]) : atom) ?? atom;
    row[column] = Array.isArray(cell) ? cell.map(one) : one(cell);
  });
}

export function readDates(table: FactTable, column: number): void {
  convert(table, column, isoTime);
}

/** The decimal mark that all the amounts of a column agree on, if they show one. */
function markIn({ rows }: FactTable, column: number): DecimalMark | undefined {
  const marks = new Set<DecimalMark | undefined>();
  for (const { [column]: cell } of rows) {
    if (typeof cell === "string") marks.add(markShownBy(amountIn(cell)?.digits ?? ""));
  }
  marks.delete(undefined);
  return marks.size === 1 ? [...marks][0] : undefined;
}

export function readAmounts(table: FactTable, column: number): void {
  const heading = clip(table.columns[column]);
  const signs = new Set<string>();
  // The column's other amounts must be looked at while they are still text.
  const isDoubtful = table.rows.some(
    ({ [column]: cell }) => typeof cell === "string" && /[.,]\d{3}/.test(cell),
  );
  const shownMark = isDoubtful ? markIn(table, column) : undefined;
  const ambiguous = (text: string, digits: string, line: number): number | undefined => {
    const mark =
      shownMark ?? (digits.includes(",") && GROUPS_BY_COMMA.test(text) ? "." : undefined);
    if (mark) return numberWith(digits, mark);
    const [whole, part] = digits.split(/[.,]/);
    throw new InputError(
      `${clip(text)} in the column ${heading} could mean ${whole}${part} or ${whole} and a fraction, and the other amounts do not settle it. Write ${whole}${part} or ${digits}0.`,
      { file: table.file, line },
    );
  };
  convert(table, column, (text, line) => {
    const amount = amountIn(text);
    if (!amount) return undefined;
    const { sign, digits, isNegative } = amount;
    const value = isAmbiguous(digits) ? ambiguous(text, digits, line) : anyNumber(digits);
    if (value === undefined || value > Number.MAX_SAFE_INTEGER) return undefined;
    if (!signs.has(sign) && signs.add(sign).size === 2) {
      const message = `the column ${heading} has amounts in ${[...signs].join(" and in ")}, and their numbers no longer say which. Give the currency a column of its own.`;
      table.doubts?.push({ code: "mixed-currencies", line, message, column });
    }
    return isNegative ? 0 - value : value;
  });
}
