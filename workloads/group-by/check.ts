import { compareLines, groupBy } from "../workload.js";

export type Sale = { id: number; store: string; quarter: number; amount: number };

/** Checks lines of "total STORE QUARTER COUNT SUM". */
export function checkTotals(sales: Sale[], lines: string[][]): string | undefined {
  const groups = groupBy(sales, ({ store, quarter }) => `${store} ${quarter}`);
  const totals = [...groups].map(([key, own]) => [
    key,
    own.length,
    own.reduce((sum, { amount }) => sum + amount, 0),
  ]);
  return compareLines("total", totals, lines);
}
