import { cleanText } from "./clean-text.js";
import { clip, describeAt, InputError } from "./errors.js";
import { counted } from "./phrases.js";
import { didYouMean } from "./spelling.js";
import { maxOf, sumOf } from "./statistics.js";
import { extent, findLayout, nameKey } from "./table-layout.js";
import {
  anyNumber,
  type DecimalMark,
  isAmbiguous,
  markShownBy,
  numberWith,
} from "./table-numbers.js";
import { lineAt, type Row, splitRows } from "./table-records.js";

export { isNumber } from "./table-numbers.js";
export type { Row } from "./table-records.js";

export interface TableOptions {
  /** Column names that the caller knows. They help to tell the header from notes above it. */
  names?: readonly string[];
  /** Allows a table with no header, and decides whether the first of `rows` is one. */
  hasHeader?(rows: readonly Row[]): boolean;
}

/** A CSV file's rows, all `width` cells wide and none of them empty. */
export class Table {
  readonly width: number;
  private marks?: Set<DecimalMark>[];

  constructor(
    readonly file: string,
    readonly header: Row | undefined,
    readonly rows: readonly Row[],
    private readonly separator: string,
  ) {
    this.width = (header ?? rows[0]).cells.length;
  }

  /** The position of the first of `names` that the header has, whatever its case and spacing. */
  findColumn(...names: string[]): number | undefined {
    const cells = this.header?.cells ?? [];
    for (const name of names) {
      const exact = cells.includes(name);
      const fits = (cell: string): boolean =>
        exact ? cell === name : nameKey(cell) === nameKey(name);
      const column = cells.findIndex(fits);
      if (column < 0) continue;
      if (column === cells.findLastIndex(fits)) return column;
      throw this.error(this.header, `two columns are named ${clip(name)}. Rename one of them.`);
    }
    return undefined;
  }

  /** As `findColumn`, for a column that must be there. */
  column(...names: string[]): number {
    const column = this.findColumn(...names);
    if (column !== undefined) return column;
    const cells = this.header?.cells ?? [];
    const known = this.header ? ` The header has: ${clip(cells.join(", "), 200)}.` : "";
    const hint = didYouMean(names[0], cells) || known;
    throw this.error(this.header, `there is no column named ${clip(names[0])}.${hint}`);
  }

  /** "column weight", or "column 3" if it has no name. */
  describeColumn(column: number): string {
    return `column ${clip(this.header?.cells[column] || String(column + 1))}`;
  }

  /** A cell's value, or undefined if it is not a number. Throws if it could be either of two. */
  tryNumber(row: Row, column: number): number | undefined {
    const text = row.cells[column];
    if (!isAmbiguous(text)) return anyNumber(text);
    const mark = this.decimalMark(column, text);
    if (mark) return numberWith(text, mark);
    const [whole, part] = text.split(/[.,]/);
    throw this.error(
      row,
      `${text} in ${this.describeColumn(column)} could mean ${whole}${part} or ${whole} and a ` +
        `fraction, and the other numbers do not settle it. Write ${whole}${part} or ${text}0.`,
    );
  }

  /** A cell that must be a number. */
  number(row: Row, column: number): number {
    const value = this.tryNumber(row, column);
    if (value !== undefined) return value;
    const found = row.cells[column] === "" ? "is empty" : `has "${clip(row.cells[column])}"`;
    throw this.error(row, `${this.describeColumn(column)} ${found} where a number is needed.`);
  }

  /** The last row, if it is a spreadsheet's "Total". */
  totalRow(): Row | undefined {
    return endsWithTotal(this) ? this.rows.at(-1) : undefined;
  }

  /** The table without its `totalRow`, of which `warn` is told. */
  withoutTotal(warn: (message: string) => void = process.emitWarning): Table {
    const total = this.totalRow();
    if (!total) return this;
    const message = "warning: this row holds the sums of the rows above, so it is left out.";
    warn(describeAt(message, { file: this.file, line: total.line }));
    return new Table(this.file, this.header, this.rows.slice(0, -1), this.separator);
  }

  /** The file's cells in other places. */
  rearranged(header: Row, rows: readonly Row[]): Table {
    return new Table(this.file, header, rows, this.separator);
  }

  /** An error that points at a row, or at the file. */
  error(row: Row | undefined, reason: string): InputError {
    return new InputError(reason, { file: this.file, line: row?.line });
  }

  /** What the column's other numbers use; failing that the file's; failing that the separator. */
  private decimalMark(column: number, text: string): DecimalMark | undefined {
    this.marks ??= this.marksByColumn();
    const shown = this.marks[column].size > 0 ? this.marks[column] : this.marks[this.width];
    if (shown.size > 0) return shown.size === 1 ? [...shown][0] : undefined;
    // Where the comma is the decimal mark, programs separate cells with something else.
    return this.separator === "," && text.includes(".") ? "." : undefined;
  }

  /** One set per column, and a last one for the whole table. */
  private marksByColumn(): Set<DecimalMark>[] {
    const marks = Array.from({ length: this.width + 1 }, () => new Set<DecimalMark>());
    for (const { cells } of this.rows) {
      for (let column = 0; column < this.width; column++) {
        const mark = markShownBy(cells[column]);
        if (!mark) continue;
        marks[column].add(mark);
        marks[this.width].add(mark);
      }
    }
    return marks;
  }
}

/** Cuts off empty trailing columns, and refuses a row that is longer or shorter than the first. */
function squareUp(rows: readonly Row[], text: string, file: string, separator: string): void {
  const [first] = rows;
  const widest = maxOf(rows, extent);
  const width = Math.min(first.cells.length, widest);
  for (const row of rows) {
    const { cells, line } = row;
    if (cells.length === width) continue;
    if (cells.length > width && extent(row) <= width) {
      cells.length = width;
      continue;
    }
    const count = cells.length > width ? extent(row) : cells.length;
    const fix =
      count > width
        ? `Put quotes around a cell that holds ${separator === "\t" ? "a tab" : `"${separator}"`}.`
        : "Add what is missing, or check whether the file was cut off.";
    const sourceLine = lineAt(text, line);
    throw new InputError(
      `this row has ${counted(count, "cell")}, but line ${first.line} has ${width}. ${fix}`,
      { file, line, sourceLine, width: sourceLine.length },
    );
  }
}

export const namesTotal = (cell: string): boolean => /^(grand )?(totals?|sum):?$/i.test(cell);

/** Whether the last row is a spreadsheet's "Total": named so, with the sums of the rows above. */
function endsWithTotal(table: Table): boolean {
  const total = table.rows.at(-1);
  const words = total?.cells.filter((cell) => cell !== "" && anyNumber(cell) === undefined) ?? [];
  const isNamed = words.length === 1 && namesTotal(words[0]);
  if (!total || !isNamed || table.rows.length < 3) return false;
  const above = table.rows.slice(0, -1);
  const addsUp = total.cells.flatMap((_, column) => {
    const stated = table.tryNumber(total, column);
    if (stated === undefined) return [];
    const sum = sumOf(above, (row) => table.tryNumber(row, column) ?? 0);
    return [Math.abs(sum - stated) <= 1e-6 * Math.abs(stated)];
  });
  return addsUp.length > 0 && addsUp.every(Boolean);
}

/** Reads CSV text as spreadsheets and people write it. `file` names it in errors. */
export function parseTable(source: string, file: string, options: TableOptions = {}): Table {
  const text = cleanText(source);
  const { separator, firstLine } = findLayout(text, options.names ?? [], !options.hasHeader);
  const rows = splitRows(text, file, separator, firstLine);
  if (rows.length === 0) throw new InputError("the file has no rows.", { file });
  squareUp(rows, text, file, separator);
  const header = (options.hasHeader?.(rows) ?? true) ? rows.shift() : undefined;
  return new Table(file, header, rows, separator);
}
