// Facts from a text. Files are left to read-facts.ts, so that a browser can use this.
import { InputError } from "../../support/errors.js";
import { parseTable, type Row } from "../../support/table.js";
import { findLayout } from "../../support/table-layout.js";
import { Fault } from "../fault.js";
import type { FactCell, FactTable, Records } from "../semantics/fact-table.js";
import type { Source } from "../syntax/source.js";
import { ColumnReaders, isNamedIn } from "./column-readers.js";
import { formatOf, nameParts } from "./formats.js";
import { jsonFacts } from "./json-facts.js";
import { plainCsv } from "./plain-csv.js";
import { readAmounts, readDates } from "./quantities.js";

export interface FactOptions {
  /** The columns whose text stays as it is, or "all". */
  keepText?: readonly string[];
  /** Whether $1,250.00 is a number. */
  readAmounts?: boolean;
  /** Whether 2026-03-01 is a number: its milliseconds since 1970. */
  readDates?: boolean;
}

const TOTAL_ROW = "this row holds the sums of the rows above. It becomes an element like them.";

/** The records of any CSV text, however it is written. */
export function anyCsv(
  text: string,
  file: string,
  names: string[],
  keepText: readonly string[] = [],
): Records {
  const table = parseTable(text, file, { names });
  const header = table.header as Row;
  const total = table.totalRow();
  const readers = new ColumnReaders(keepText);
  for (const heading of header.cells) readers.add(heading);
  const cellOf = (row: Row, column: number): FactCell => {
    const cell = row.cells[column];
    if (cell === "") return undefined;
    const reader = readers.byColumn[column];
    const number =
      !reader.keepsDigits && /\d/.test(cell) ? table.tryNumber(row, column) : undefined;
    try {
      return number === undefined
        ? reader.text(cell, row.line)
        : reader.digits(cell, number, row.line);
    } catch (error) {
      throw error instanceof Fault ? table.error(row, error.message) : error;
    }
  };
  const rows = table.rows.map((row) => row.cells.map((_, column) => cellOf(row, column)));
  const doubts = readers.doubts(header.cells);
  if (total) doubts.push({ code: "total-row", line: total.line, message: TOTAL_ROW });
  const lines = table.rows.map(({ line }) => line);
  return { columns: header.cells, headerLine: header.line, doubts, rows, lines };
}

function csvFacts(
  text: string,
  file: string,
  names: string[],
  keepText: readonly string[],
): Records {
  return (
    plainCsv(text, findLayout(text, names, true), keepText) ?? anyCsv(text, file, names, keepText)
  );
}

/** Roughly the names that a program declares, which help to find a header below a title. */
function declaredNames(sources: readonly Source[]): string[] {
  return sources.flatMap(({ text }) =>
    [...text.matchAll(/\(literalize\s+[^\s()]+([^()]*)/gi)].flatMap(
      ([, names]) => names.match(/\S+/g) ?? [],
    ),
  );
}

/**
 * The facts in a clean text of CSV, JSON or JSON Lines, for a program with the given sources.
 * `file` gives the format, the class of records that name none, and the place in messages.
 */
export function parseFacts(
  text: string,
  file: string,
  sources: readonly Source[] = [],
  options: FactOptions = {},
): FactTable {
  const { keepText = [] } = options;
  const format = formatOf(file) ?? (/^\s*[[{]/.test(text) ? "json" : "csv");
  if (format !== "jsonl" && text.trim() === "")
    throw new InputError("the file is empty.", { file });
  if (/^(?:\s|;[^\n]*\n){0,200}\(make\s/i.test(text)) {
    throw new InputError("this is OPS5. Name it as a program, without --facts.", { file });
  }
  const records =
    format === "csv"
      ? csvFacts(text, file, ["class", ...declaredNames(sources)], keepText)
      : jsonFacts(text, file, keepText);
  const table = { file, fileClass: nameParts(file).stem.toUpperCase(), ...records };
  for (const [column, heading] of table.columns.entries()) {
    if (isNamedIn(keepText, heading)) continue;
    if (options.readAmounts) readAmounts(table, column);
    if (options.readDates) readDates(table, column);
  }
  return table;
}
