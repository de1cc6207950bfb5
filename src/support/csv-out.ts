import { stringify } from "csv-stringify/sync";

/** A missing value becomes an empty field. */
export type CsvCell = string | number | boolean | null | undefined;

/** Rows as CSV. Text that a spreadsheet would run as a formula gets an apostrophe in front. */
export function formatCsv(rows: readonly (readonly CsvCell[])[]): string {
  return stringify(rows as CsvCell[][], {
    escape_formulas: true,
    // Where the separator is ";" or a tab, an unquoted field would split and start a formula.
    quoted_match: /[;\t]/,
    cast: { boolean: String },
  });
}
