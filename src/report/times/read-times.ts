// Reads a user's own run times from a table.
import { clip, describeAt } from "../../support/errors.js";
import { MEGABYTE, readText } from "../../support/files.js";
import { grouped, listed } from "../../support/phrases.js";
import { parseTable, type Row, type Table } from "../../support/table.js";
import { cleanText, type TextOptions } from "../../support/text.js";
import { unfolded } from "./across.js";
import {
  type ColumnChoice,
  type Columns,
  findColumns,
  headingUnit,
  isTimeText,
  KNOWN_HEADINGS,
} from "./columns.js";
import { clockSeconds, splitUnit, unitNamed } from "./durations.js";

const LARGEST_FILE = 8 * MEGABYTE;
const MOST_PES = 1e9;
/** A time outside these is a mistake, and its ratios might overflow. */
const SECONDS = { least: 1e-15, most: 1e15 };
/** How the results.csv and breakdown.csv of a report begin. */
const OUR_HEADER = "machine,scheme,pes,copies,";

export interface Run {
  /** Empty where the file has only one. */
  series: string;
  pes: number;
  seconds: number;
}

export interface Times {
  runs: Run[];
  /** Which columns were read as what. */
  reading: Record<string, string>;
}

/** Columns parted by spaces, as for gnuplot, get tabs. A comment just above may be their header. */
function withSeparators(text: string): string {
  const lines = text.split("\n");
  const cellsOf = (line: string): string[] => line.replace(/^\s*#/, "").trim().split(/\s+/);
  const isData = (line: string): boolean => /^\s*[^#\s]/.test(line);
  const last = lines.findLast(isData) ?? "";
  const cells = cellsOf(last);
  const numbers = cells.filter(isTimeText);
  if (
    /[;|\t]|,(?!\d)/.test(last) ||
    numbers.length < 2 ||
    !numbers.some((cell) => /^\d+$/.test(cell))
  )
    return text;
  const first = lines.findIndex(isData);
  const hasHeader = !cellsOf(lines[first]).some(isTimeText);
  const isHeader = (line: string, at: number): boolean =>
    !hasHeader && at === first - 1 && cellsOf(line).length === cells.length;
  return lines
    .map((line, at) => (isData(line) || isHeader(line, at) ? cellsOf(line).join("\t") : ""))
    .join("\n");
}

function pesAt(table: Table, row: Row, column: number): number {
  const pes = table.number(row, column);
  if (Number.isInteger(pes) && pes >= 1 && pes <= MOST_PES) return pes;
  throw table.error(
    row,
    `${table.describeColumn(column)} has ${clip(row.cells[column])}, but a number of PEs is a whole number from 1 to ${grouped(MOST_PES)}.`,
  );
}

/** Takes the units out of a column's cells, so that the table can judge the numbers' spelling. */
function timeReader(table: Table, column: number, unitColumn?: number): (row: Row) => number {
  const headed = headingUnit(table, column) ?? 1;
  const usual = ({ cells }: Row): number =>
    (unitColumn === undefined ? undefined : unitNamed(cells[unitColumn])) ?? headed;
  const units = new Map<Row, number>();
  for (const row of table.rows) {
    const { text, unit } = splitUnit(row.cells[column]);
    if (unit === undefined || !isTimeText(text)) continue;
    row.cells[column] = text;
    units.set(row, unit);
  }
  return (row: Row): number => {
    const cell = row.cells[column];
    const seconds =
      clockSeconds(cell) ?? table.number(row, column) * (units.get(row) ?? usual(row));
    if (seconds >= SECONDS.least && seconds <= SECONDS.most) return seconds;
    const rule = seconds > 0 ? "that is no likely run time" : "a run time must be above 0";
    throw table.error(row, `${table.describeColumn(column)} has ${clip(cell)}, but ${rule}.`);
  };
}

function runsOf(table: Table, { pes, times, areRepeats, series, unit }: Columns): Run[] {
  const readers = times.map((column) => timeReader(table, column, unit));
  const heading = (column: number): string => table.header?.cells[column] ?? "";
  return table.rows.flatMap((row) => {
    const count = pesAt(table, row, pes);
    const names = series.map((column) => {
      const cell = row.cells[column];
      if (cell === "")
        throw table.error(
          row,
          `${table.describeColumn(column)} is empty where the name of a series is needed.`,
        );
      return isTimeText(cell) ? `${heading(column)} ${cell}`.trim() : cell;
    });
    // Among several columns, a blank is a run that was not made.
    const filled = [...times.keys()].filter((at) => row.cells[times[at]] !== "");
    return (filled.length > 0 ? filled : [0]).map((at) => ({
      series: [...names, ...(areRepeats ? [] : [heading(times[at])])].join(", "),
      pes: count,
      seconds: readers[at](row),
    }));
  });
}

export function readTimes(file: string, options: TextOptions & ColumnChoice = {}): Times {
  const text = withSeparators(cleanText(readText(file, LARGEST_FILE, options)));
  const hasHeader = ([first]: readonly Row[]): boolean => !first.cells.some(isTimeText);
  const whole = parseTable(text, file, { names: KNOWN_HEADINGS, hasHeader });
  const warn = options.onWarning ?? process.emitWarning;
  const table = unfolded(whole.withoutTotal(warn));
  if (table.header?.cells.join().startsWith(OUR_HEADER)) {
    throw table.error(
      undefined,
      "this is a report's own CSV. Give its results.json, or its folder.",
    );
  }
  if (table.width < 2 || table.rows.length === 0) {
    throw table.error(
      undefined,
      "this is neither saved results nor a table of times. Give rows of pes,seconds, such as 4,12.5.",
    );
  }
  const columns = findColumns(table, options);
  const describe = (some: readonly number[]): string =>
    listed(some.map((column) => table.describeColumn(column)));
  const used = [columns.pes, columns.unit, ...columns.times, ...columns.series];
  const unused = [...Array(table.width).keys()].filter((column) => !used.includes(column));
  const runs = runsOf(table, columns);
  if (unused.length > 0) {
    const message = `warning: not used: ${describe(unused)}. If one tells series apart, name it with --series-column.`;
    warn(describeAt(message, { file }));
  }
  const isBare = (column: number): boolean =>
    columns.unit === undefined && headingUnit(table, column) === undefined;
  const reading = {
    PEs: describe([columns.pes]),
    times:
      describe(columns.times) +
      (columns.times.some(isBare) ? ", in seconds unless a cell says otherwise" : ""),
    ...(columns.unit !== undefined && { units: describe([columns.unit]) }),
    ...(columns.series.length > 0 && { series: describe(columns.series) }),
  };
  return { runs, reading };
}
