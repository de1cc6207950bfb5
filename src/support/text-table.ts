import Table from "cli-table3";
import { isNumericColumn } from "./numeric-column.js";

/** A missing value is left blank. */
export type Cell = string | number | null | undefined;

const BORDERS = [
  ...["top", "top-mid", "top-left", "top-right", "bottom", "bottom-mid", "bottom-left"],
  ...["bottom-right", "left", "left-mid", "mid", "mid-mid", "right", "right-mid"],
];
const NO_BORDERS = { ...Object.fromEntries(BORDERS.map((name) => [name, ""])), middle: "  " };

/** The library's layout takes time in the square of the rows, so long tables go in pieces. */
const ROWS_AT_ONCE = 50;

function plain(cell: Cell): string {
  return String(cell ?? "").replace(/(?!\n)\p{Cc}/gu, " ");
}

// Characters outside the alphabets may be two columns wide; only the library knows which.
function widthOf(texts: readonly string[]): number {
  let widest = 1;
  for (const line of texts.flatMap((text) => text.split("\n"))) {
    const width = /^[ -\u02ff]*$/.test(line) ? line.length : layOut([["-"], [line]], {}).width;
    widest = Math.max(widest, width);
  }
  return widest;
}

function layOut(rows: string[][], options: Table.TableConstructorOptions): Table.Table {
  const style = { head: [], border: [], "padding-left": 0, "padding-right": 0 };
  const table = new Table({ chars: NO_BORDERS, style, ...options });
  table.push(...rows);
  return table;
}

/** A plain table for a terminal, ending in a line break. Columns of numbers align right. */
export function formatTable(head: readonly string[], rows: readonly (readonly Cell[])[]): string {
  const body = rows.map((row) => head.map((_, column) => plain(row[column])));
  const columns = head.map((_, column) => body.map((row) => row[column]));
  const colWidths = columns.map((texts, column) => widthOf([plain(head[column]), ...texts]));
  const colAligns = columns.map((texts) => (isNumericColumn(texts) ? "right" : "left"));
  const lines = [head.map(plain), colWidths.map((width) => "-".repeat(width)), ...body];
  let text = "";
  for (let first = 0; first < lines.length; first += ROWS_AT_ONCE) {
    text += `${layOut(lines.slice(first, first + ROWS_AT_ONCE), { colWidths, colAligns })}\n`;
  }
  return text.replace(/ +$/gm, "");
}

const PROSE_WIDTH = 100;

/** A paragraph broken at spaces, ending in a line break. Lines after the first get `indent`. */
export function wrapText(text: string, indent: string = ""): string {
  const lines: string[] = [];
  for (const word of plain(text).replaceAll("\n", " ").split(" ")) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + word.length < PROSE_WIDTH) lines[last] += ` ${word}`;
    else lines.push(last < 0 ? word : indent + word);
  }
  return `${lines.join("\n")}\n`;
}
