// Dates and times in a table's cells.

const MONTH = "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*";
const YEAR_FIRST = /^(\d{4})[-/](\d\d?)(?:[-/](\d\d?))?(?:[T ](\d\d?):(\d\d).*)?$/;
const MONTH_NAMED = new RegExp(`^(\\d\\d?[- ])?${MONTH}[- .,]+\\d`, "i");
const OTHER = /^(\d{4}[-/]\d\d?\b|\d{1,4}([-/.])\d\d?\2\d{2}|\d{8}T|\d\d?:\d\d)/;
const DAY_MILLISECONDS = 86_400_000;

export function isDate(cell: string): boolean {
  return OTHER.test(cell) || MONTH_NAMED.test(cell);
}

/** The days since 1970, for 2024-02-01 or 1 Feb 2024, but not for 01/02/2024, which may be either. */
export function daysOf(cell: string): number | undefined {
  const parts = YEAR_FIRST.exec(cell)?.map((part) => Number(part ?? 0));
  let time = Number.NaN;
  if (parts) time = Date.UTC(parts[1], parts[2] - 1, parts[3] || 1, parts[4], parts[5]);
  else if (MONTH_NAMED.test(cell) && /\d{4}$/.test(cell)) time = Date.parse(`${cell} UTC`);
  return Number.isNaN(time) ? undefined : time / DAY_MILLISECONDS;
}
