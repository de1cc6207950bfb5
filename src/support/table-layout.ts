// Finds a table in a file: what separates its cells, and where it starts below any title.
import { isNumber } from "./table-numbers.js";
import { collectRows, extraLines, lineAt, type Row } from "./table-records.js";

export interface Layout {
  separator: string;
  firstLine: number;
}

/** The comma is last and loses a tie, since it also turns up in numbers and prose. */
const SEPARATORS = ["\t", ";", "|", ","];
const SAMPLE_LINES = 200;
const SAMPLE_CHARACTERS = 500_000;

/** Names that differ only in case, spacing or a leading # are one name. */
export function nameKey(name: string): string {
  return name
    .normalize("NFC")
    .toLowerCase()
    .replace(/^#\s*(?=\S)/, "")
    .replace(/[\s_-]+/g, "");
}

/** The number of cells up to the last one that is not empty. */
export function extent({ cells }: Row): number {
  return cells.findLastIndex((cell) => cell !== "") + 1;
}

function sampleOf(text: string): string {
  let end = Math.max(0, text.search(/[^\s,;|]/));
  const limit = end + SAMPLE_CHARACTERS;
  for (let lines = 0; lines < SAMPLE_LINES && end < limit; lines++) {
    end = text.indexOf("\n", end) + 1;
    if (end === 0) return text;
  }
  return text.slice(0, end);
}

function sampleRows(sample: string, separator: string, firstLine: number): Row[] {
  const rows: Row[] = [];
  if (!collectRows(sample, { separator, firstLine, relaxed: true }, rows)) return rows;
  // A bad quote hides the rows after it. Without it they still show the layout.
  const last = rows.at(-1);
  const next = last ? last.line + extraLines(last.cells) + 1 : firstLine;
  const unquoted = sample.replace(/"[^"\n]*"|"/g, "q");
  collectRows(unquoted, { separator, firstLine: next, relaxed: true }, rows);
  return rows;
}

/** The most common number of cells above one, and how many rows have it. */
function usualWidth(rows: readonly Row[]): { width: number; count: number } {
  const counts = new Map<number, number>();
  let usual = { width: 1, count: 0 };
  for (const { cells } of rows) {
    const count = (counts.get(cells.length) ?? 0) + 1;
    counts.set(cells.length, count);
    if (cells.length > 1 && count >= usual.count) usual = { width: cells.length, count };
  }
  return usual;
}

function hasNumber(row: Row | undefined): boolean {
  return row?.cells.some(isNumber) ?? false;
}

/** A heading over values such as 1,5: one column, not a title over two without a header. */
function isColumnOfNumbers([heading, ...values]: readonly Row[]): boolean {
  const spelled = values.map(({ cells }) => cells.join(","));
  return heading?.cells.length === 1 && !hasNumber(heading) && spelled.every(isNumber);
}

/** How many of the first rows are a title or notes. */
function countNotes(rows: readonly Row[], sample: string): number {
  const { width, count } = usualWidth(rows);
  const gapAfter = (at: number): boolean =>
    at + 1 < rows.length && rows[at + 1].line > rows[at].line + extraLines(rows[at].cells) + 1;
  const usual = rows.filter(({ cells }) => cells.length === width);
  const singles = rows.filter(({ cells }) => cells.length === 1).length;
  const oneColumn = count < singles && rows.at(-1)?.cells.length === 1;
  const columns = oneColumn ? 1 : Math.max(1, ...usual.map(extent));

  const isProse = (at: number): boolean => {
    const sign = columns === 1 ? /\S[ :]+\S/ : /\S, +\S/;
    const shows = (row: Row): boolean => sign.test(lineAt(sample, row.line));
    return gapAfter(at) && shows(rows[at]) && !shows(rows[at + 1]) && !hasNumber(rows[at + 1]);
  };
  const isNote = (at: number): boolean => {
    const row = rows[at];
    const used = extent(row);
    if (/^(#|\/\/)(?!$)/.test(row.cells[0]) && (used !== columns || columns === 1)) return true;
    if (isProse(at)) return true;
    if (used >= columns) return false;
    if (used === 1) return !hasNumber(row);
    // A short row is a note only above something like a header; otherwise it is a ragged row.
    const full = rows.findIndex((other, index) => index > at && extent(other) >= columns);
    if (full < 0) return false;
    if (hasNumber(rows[full])) return isProse(full - 1) || /:$/.test(row.cells[0]);
    return gapAfter(full - 1) || hasNumber(rows[full + 1]) || used * 2 <= columns;
  };
  let notes = 0;
  while (notes < rows.length - 1 && isNote(notes)) notes++;
  return notes;
}

/** The first of the rows that hold the most of `names`, if it holds enough to be their header. */
function rowNaming(rows: readonly Row[], names: readonly string[], notes: number): number {
  const keys = new Set(names.map(nameKey));
  const known = (row: Row): number => row.cells.filter((cell) => keys.has(nameKey(cell))).length;
  // Further down, a match is a value that happens to be spelled like a name.
  const near = rows.slice(0, notes + 4);
  const fits = (row: Row, at: number): boolean =>
    known(row) > 0 && (at === notes || known(row) === extent(row));
  const scores = near.map((row, at) => (fits(row, at) ? known(row) : 0));
  const best = Math.max(0, ...scores);
  return best === 0 ? notes : scores.indexOf(best);
}

export function findLayout(text: string, names: readonly string[], hasHeader: boolean): Layout {
  const sample = sampleOf(text);
  const declared = /^"?sep=([^\n"])"?[,;\t| ]*(?:\n|$)/i.exec(sample)?.[1];
  const start = declared ? 2 : 1;
  let best = { separator: declared ?? ",", rows: sampleRows(sample, declared ?? ",", start) };
  if (!declared) {
    let most = 0;
    for (const separator of SEPARATORS.filter((candidate) => sample.includes(candidate))) {
      const rows = sampleRows(sample, separator, start);
      const { count } = usualWidth(rows);
      const isCommon = count * 2 >= rows.length || (rows[0]?.cells.length ?? 0) > 1;
      if (count > most && (isCommon || rows.slice(-2).every(({ cells }) => cells.length > 1))) {
        best = { separator, rows };
        most = count;
      }
    }
    const decimalCommas = best.separator === "," && usualWidth(best.rows).count > 0;
    if (hasHeader && decimalCommas && isColumnOfNumbers(best.rows)) {
      return { separator: ";", firstLine: best.rows[0].line };
    }
  }
  const first = rowNaming(best.rows, names, countNotes(best.rows, sample));
  return { separator: best.separator, firstLine: best.rows[first]?.line ?? start };
}
