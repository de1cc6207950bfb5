// How `similar` and `compare` show a score and the reasons for it.

import type { Contribution } from "../../concept/base.js";
import type { Cell } from "../../support/text-table.js";
import { writeOutput } from "../terminal-io.js";

export function formatSimilarity(similarity: number): string {
  return similarity.toFixed(4);
}

/** The largest few parts of a score, on one line. A star marks the viewpoint's categories. */
export function reasons(parts: readonly Contribution[]): string {
  return parts
    .slice(0, 3)
    .map((part) => `${part.category}${part.inViewpoint ? "*" : ""} ${part.contribution.toFixed(2)}`)
    .join(", ");
}

export function reasonsHeading(hasViewpoint: boolean): string {
  return hasViewpoint ? "mostly from (* in the viewpoint)" : "mostly from";
}

export async function printTable(head: string[], rows: Cell[][]): Promise<void> {
  const { formatTable } = await import("../../support/text-table.js");
  writeOutput(formatTable(head, rows));
}

export async function printCsv(head: string[], rows: string[][]): Promise<void> {
  const { formatCsv } = await import("../../support/csv-out.js");
  // As text, a negative number would be guarded like a formula.
  const unguarded = (cell: string): Cell => (/^-\d+(\.\d+)?$/.test(cell) ? Number(cell) : cell);
  writeOutput(formatCsv([head, ...rows.map((row) => row.map(unguarded))]));
}
