// Tables whose columns are parted by spaces, as in many of UCI's .data files.
import { cleanText } from "../support/clean-text.js";
import { isNumber } from "../support/table.js";

const SAMPLE_LINES = 200;
const CELL = /"[^"]*"(?!\S)|\S+/g;

const cellsOf = (line: string): string[] => line.match(CELL) ?? [];
const unquoted = (line: string): string => line.replace(/"[^"]*"/g, "q");

/** The number of columns, if it is spaces that part them. */
function spacedWidth(text: string): number | undefined {
  const sample = text.split("\n", SAMPLE_LINES).filter((line) => /^\s*[^\s#]/.test(line));
  // The first lines may be a title.
  const lines = sample.slice(Math.min(5, sample.length >> 1)).map(unquoted);
  const most = (holds: (line: string) => boolean): boolean =>
    lines.filter(holds).length * 2 > lines.length;
  const width = cellsOf(lines[lines.length >> 1] ?? "").length;
  if (width < 2 || !most((line) => cellsOf(line).length === width)) return undefined;
  const hasDecimalCommas = (line: string): boolean => width > 2 && cellsOf(line).every(isNumber);
  if (most((line) => /[,;|]/.test(line) && !hasDecimalCommas(line))) return undefined;
  if (!most((line) => line.includes("\t"))) return width;

  // Tabs part the columns, unless they only line up what spaces or other tabs have parted.
  const holdsNumbers = (cell: string): boolean =>
    !isNumber(cell.trim()) && cellsOf(cell).length > 1 && cellsOf(cell).every(isNumber);
  const isRagged = new Set(lines.map((line) => line.split("\t").length)).size > 1;
  const areFull = lines.every((line) => cellsOf(line).length === width);
  return areFull && (isRagged || most((line) => line.split("\t").some(holdsNumbers)))
    ? width
    : undefined;
}

/** `source` as CSV, line for line, if spaces part its columns. Otherwise it is left as it is. */
export function spacesToCommas(source: string): string {
  const width = spacedWidth(cleanText(source.slice(0, 1_000_000)));
  if (width === undefined) return source;
  const quoted = (cell: string): string =>
    /^".*"$/.test(cell) || !/[",;|]/.test(cell) ? cell : `"${cell.replaceAll('"', '""')}"`;
  const lines = cleanText(source).split("\n");
  const rows = lines.map((line) => cellsOf(line.replace(/^\s*#/, "")));
  const isComment = (at: number): boolean => /^\s*#/.test(lines[at]);
  const first = rows.findIndex((cells, at) => cells.length === width && !isComment(at));
  const above = rows[first - 1] ?? [];
  // R names every column but the first, which holds the rows' names.
  if (above.length === width - 1 && above.every((cell) => cell.startsWith('"'))) above.unshift("");
  // NumPy writes the header as a comment.
  const header = above.length === width && rows[first].some(isNumber) ? first - 1 : -1;
  const isTitle = (at: number): boolean => at < first && !rows[at].some(isNumber);
  return rows
    .map((cells, at) =>
      at !== header && (isComment(at) || isTitle(at)) ? "" : cells.map(quoted).join(","),
    )
    .join("\n");
}
