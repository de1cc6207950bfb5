// How `similar` and `compare` show a score and the reasons for it.

import type { CompareOptions, LoadedBase } from "../../concept/base.js";
import type { Cell } from "../../support/text-table.js";
import { writeOutput } from "../terminal-io.js";

export function formatSimilarity(similarity: number): string {
  return similarity.toFixed(4);
}

/** The largest few parts of a score, on one line. A star marks the viewpoint's categories. */
export function reasons(base: LoadedBase, a: string, b: string, options: CompareOptions): string {
  return base
    .explain(a, b, options)
    .slice(0, 3)
    .map((part) => `${part.category}${part.inViewpoint ? "*" : ""} ${part.contribution.toFixed(2)}`)
    .join(", ");
}

export function reasonsHeading({ viewpoint }: CompareOptions): string {
  return viewpoint === undefined ? "mostly from" : "mostly from (* in the viewpoint)";
}

export async function printTable(head: string[], rows: Cell[][]): Promise<void> {
  const { formatTable } = await import("../../support/text-table.js");
  writeOutput(formatTable(head, rows));
}
