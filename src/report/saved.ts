import type { Reproduction } from "../study/reproduction.js";
import type { StudyResult } from "../study/result.js";

/** Whatever a results file can hold. */
export type SavedResult = StudyResult | Reproduction;

export const RESULTS_FILE = "results.json";

/** The name of the file for one of a report's `count` results. */
export function resultsName(at: number, count: number): string {
  return count > 1 ? `results-${at + 1}.json` : RESULTS_FILE;
}

export function isStudy(result: SavedResult): result is StudyResult {
  return "points" in result;
}

function layOut(value: unknown, indent: string): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value ?? null);
  const entries = Object.entries(value).filter(([, member]) => member !== undefined);
  const flat = entries.every(([, member]) => typeof member === "number");
  if (flat) return JSON.stringify(value);
  const inner = `${indent}  `;
  const isList = Array.isArray(value);
  const lines = entries.map(
    ([key, member]) => inner + (isList ? "" : `${JSON.stringify(key)}: `) + layOut(member, inner),
  );
  return `${isList ? "[" : "{"}\n${lines.join(",\n")}\n${indent}${isList ? "]" : "}"}`;
}

/** Indented, but a record of numbers takes one line: there is one for each of up to 4096 PEs. */
export function resultJson(result: SavedResult): string {
  return `${layOut(result, "")}\n`;
}
