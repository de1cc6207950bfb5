import { MEGABYTE, readText } from "./files.js";
import { parseTable, type Table, type TableOptions } from "./table.js";
import type { TextOptions } from "./text.js";

export const TABLE_LIMIT: number = 256 * MEGABYTE;

/** Reads a CSV file in any encoding, with commas, semicolons, tabs or bars between its cells. */
export function readTable(file: string, options: TableOptions & TextOptions = {}): Table {
  return parseTable(readText(file, TABLE_LIMIT, options), file, options);
}
