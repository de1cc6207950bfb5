// Most large CSV files were written by a program, and have nothing odd in them. Those are read here in
// one pass, without a string for each cell. Any other file is left to support/table.ts.
import { shortDecimal } from "../../support/decimals.js";
import { namesTotal } from "../../support/table.js";
import type { Layout } from "../../support/table-layout.js";
import { anyNumber, isAmbiguous, markShownBy } from "../../support/table-numbers.js";
import { fromLine } from "../../support/table-records.js";
import { Fault } from "../fault.js";
import type { FactCell, Records } from "../semantics/fact-table.js";
import { isLetter, QUOTE } from "../syntax/characters.js";
import { type ColumnReader, ColumnReaders } from "./column-readers.js";

const NEWLINE = 10;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;

class PlainCsv {
  /** Cleared by the first thing that needs a look at the whole table, or an error message. */
  private isPlain = true;
  private at = 0;
  private line = 0;
  /** Whether a number like 1.234 has come, and whether another has shown the point to be decimal. */
  private hasAmbiguous = false;
  private showsPoint = false;

  constructor(
    private readonly text: string,
    private readonly separator: number,
    private readonly readers: ColumnReaders,
  ) {}

  read(headerLine: number): Records | undefined {
    const { text } = this;
    const columns: string[] = [];
    do columns.push(this.cellText(this.cellEnd()));
    while (this.takeSeparator());
    if (columns.at(-1) === "") return undefined;
    for (const heading of columns) this.readers.add(heading);
    const rows: FactCell[][] = [];
    const lines: number[] = [];
    for (let line = headerLine + 1; this.isPlain && ++this.at < text.length; line++) {
      this.line = line;
      const row = this.row(columns.length);
      if (!row) continue;
      rows.push(row);
      lines.push(line);
    }
    const mayBeTotal = rows.at(-1)?.some((cell) => typeof cell === "string" && namesTotal(cell));
    const isSettled = !this.hasAmbiguous || this.showsPoint || this.separator === ",".charCodeAt(0);
    if (!this.isPlain || mayBeTotal || !isSettled) return undefined;
    return { columns, headerLine, doubts: this.readers.doubts(columns), rows, lines };
  }

  /** Stops at the end of its line. An empty row gives nothing. */
  private row(width: number): FactCell[] | undefined {
    const row = new Array<FactCell>(width);
    const { byColumn } = this.readers;
    let count = 0;
    let isEmpty = true;
    do {
      const cell = this.cell(byColumn[Math.min(count, width - 1)]);
      row[count++] = cell;
      if (cell !== undefined) isEmpty = false;
    } while (this.takeSeparator());
    if (isEmpty) return undefined;
    if (count !== width) this.isPlain = false;
    return row;
  }

  private cell(reader: ColumnReader): FactCell {
    const { text, at: start } = this;
    const end = this.cellEnd();
    const number = shortDecimal(text, start, end);
    const mayBeAmbiguous = end - start > 4 && text.charCodeAt(end - 4) === POINT;
    const needsText = Number.isNaN(number) || reader.keepsDigits || this.hasLeadingZero(start, end);
    if (needsText || (mayBeAmbiguous && !this.showsPoint)) {
      return this.valueOf(this.cellText(end), reader);
    }
    this.at = end;
    if (!Number.isInteger(number)) this.showsPoint = true;
    return number;
  }

  private hasLeadingZero(start: number, end: number): boolean {
    const { text } = this;
    const first = text.charCodeAt(start) === MINUS ? start + 1 : start;
    return (
      text.charCodeAt(first) === ZERO && first + 1 < end && text.charCodeAt(first + 1) !== POINT
    );
  }

  private valueOf(cell: string, reader: ColumnReader): FactCell {
    if (cell === "") return undefined;
    const number = reader.keepsDigits || isLetter(cell.charCodeAt(0)) ? undefined : anyNumber(cell);
    if (number === undefined) return reader.text(cell, this.line);
    const mark = markShownBy(cell);
    if (mark === ".") this.showsPoint = true;
    if (isAmbiguous(cell)) this.hasAmbiguous = true;
    if (mark === "," || cell.includes(",")) this.isPlain = false;
    return reader.digits(cell, number, this.line);
  }

  /** Where the cell that starts here ends. */
  private cellEnd(): number {
    const { text, separator } = this;
    const isQuoted = this.at < text.length && text.charCodeAt(this.at) === QUOTE;
    let isOpen = false;
    let end = this.at;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code === NEWLINE || (code === separator && !isOpen)) break;
      if (code === QUOTE) isOpen = !isOpen;
      if (code === QUOTE ? !isQuoted : isQuoted && !isOpen) this.isPlain = false;
    }
    if (isOpen) this.isPlain = false;
    return end;
  }

  /** Takes the cell up to `end`, without its quotes and padding. */
  private cellText(end: number): string {
    const { text, at: start } = this;
    this.at = end;
    if (start === end || text.charCodeAt(start) !== QUOTE) return text.slice(start, end).trim();
    const inside = text.slice(start + 1, end - 1);
    return (inside.includes('"') ? inside.replaceAll('""', '"') : inside).trim();
  }

  private takeSeparator(): boolean {
    const isThere = this.at < this.text.length && this.text.charCodeAt(this.at) === this.separator;
    if (isThere) this.at++;
    return isThere;
  }
}

/** The records of a CSV text with a header, if it is plain. */
export function plainCsv(
  text: string,
  { separator, firstLine }: Layout,
  keepText: readonly string[] = [],
): Records | undefined {
  try {
    return new PlainCsv(
      fromLine(text, firstLine),
      separator.charCodeAt(0),
      new ColumnReaders(keepText),
    ).read(firstLine);
  } catch (error) {
    if (error instanceof Fault) return undefined;
    throw error;
  }
}
