import { parseTable, type Table, type TableOptions } from "../../support/table.js";

/** As `parseTable`, but one column with a space in every row has spaces between its cells. */
export function parseSpacedTable(text: string, file: string, options: TableOptions): Table {
  const table = parseTable(text, file, options);
  const isSpaced = table.width === 1 && table.rows.every(({ cells }) => /\s/.test(cells[0]));
  return isSpaced ? parseTable(text.replace(/(?<=\S) +(?=\S)/g, "\t"), file, options) : table;
}
