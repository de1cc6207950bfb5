import { CsvError, parse } from "csv-parse/sync";
import { InputError } from "./errors.js";

export interface Row {
  /** The line of the file on which the row starts. */
  readonly line: number;
  /** Without their padding. */
  readonly cells: string[];
}

/** The text of line `line` and of all that follow it. */
export function fromLine(text: string, line: number): string {
  let start = 0;
  for (let skipped = 1; skipped < line; skipped++) {
    start = text.indexOf("\n", start) + 1;
    if (start === 0) return "";
  }
  return text.slice(start);
}

export function lineAt(text: string, line: number): string {
  return fromLine(text, line).split("\n", 1)[0];
}

/** How many lines a row takes beyond its first. */
export function extraLines(cells: readonly string[]): number {
  let count = 0;
  for (const cell of cells) if (cell.includes("\n")) count += cell.split("\n").length - 1;
  return count;
}

interface Splitting {
  separator: string;
  firstLine: number;
  /** Takes a stray quote as part of its cell. */
  relaxed: boolean;
}

/** Adds the rows that are not empty to `rows`, and returns the fault that stopped it, if any. */
export function collectRows(
  text: string,
  { separator, firstLine, relaxed }: Splitting,
  rows: Row[],
): CsvError | undefined {
  const keep = (record: string[], { lines }: { lines: number }): null => {
    const cells = record.map((cell) => cell.trim());
    const line = firstLine - 1 + lines - extraLines(record);
    if (cells.some((cell) => cell !== "")) rows.push({ line, cells });
    return null;
  };
  try {
    parse(fromLine(text, firstLine), {
      delimiter: separator,
      record_delimiter: "\n",
      relax_column_count: true,
      relax_quotes: relaxed,
      skip_empty_lines: true,
      // Only padding around quotes needs the parser's help, which is slow.
      trim: /[^\S\n]"|"[^\S\n]/.test(text),
      on_record: keep,
    });
    return undefined;
  } catch (error) {
    if (error instanceof CsvError) return error;
    throw error;
  }
}

/** The rows from `firstLine` on. */
export function splitRows(text: string, file: string, separator: string, firstLine: number): Row[] {
  let rows: Row[] = [];
  let fault = collectRows(text, { separator, firstLine, relaxed: false }, rows);
  // A quote inside an unquoted cell, as in 5" disk, can only be meant as itself.
  if (fault?.code === "INVALID_OPENING_QUOTE") {
    rows = [];
    fault = collectRows(text, { separator, firstLine, relaxed: true }, rows);
  }
  if (!fault) return rows;

  // The parser stops where it notices; the cause is in the row after the last good one.
  const last = rows.at(-1);
  const after = last ? last.line + extraLines(last.cells) + 1 : firstLine;
  const rest = fromLine(text, after);
  const line = after + extraLines([rest.slice(0, Math.max(0, rest.indexOf('"')))]);
  const reason =
    fault.code === "CSV_QUOTE_NOT_CLOSED"
      ? "a quote in this row is never closed. Close it, or check whether the file was cut off."
      : 'a quoted cell in this row does not end at its closing quote. Close every quote, and write a quote inside a cell as "".';
  throw new InputError(reason, { file, line, ...quoteIn(lineAt(text, line)) });
}

function quoteIn(sourceLine: string): { sourceLine: string; column: number } {
  const afterGoodCells = sourceLine.replace(/"[^"]*"(?=\s*(?:[,;\t|]|$))/g, (cell) =>
    " ".repeat(cell.length),
  );
  return { sourceLine, column: Math.max(0, afterGoodCells.indexOf('"')) + 1 };
}
