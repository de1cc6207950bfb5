import { formatTable } from "../../src/support/text-table.js";
import type { Figure } from "./suite.js";

/** What came of one row: its figures, or why it has none. */
export type Outcome = { row: string; figures: Figure[] } | { row: string; ending: Ending };
export type Ending = "skipped" | "failed";

function verdict({ value, atLeast, atMost }: Figure): string {
  if (Number.isNaN(value)) return "not measured";
  if (atLeast === undefined && atMost === undefined) return "";
  return value >= (atLeast ?? -Infinity) && value <= (atMost ?? Infinity) ? "met" : "missed";
}

function target({ unit, atLeast, atMost }: Figure): string {
  if (atLeast !== undefined) return `at least ${atLeast}${unit}`;
  return atMost === undefined ? "" : `at most ${atMost}${unit}`;
}

function amount({ value, unit }: Figure): string {
  if (Number.isNaN(value)) return "";
  return `${Math.abs(value) >= 100 ? value.toFixed(0) : value.toPrecision(3)}${unit}`;
}

export function formatTargets(outcomes: Outcome[]): string {
  return formatTable(
    ["row", "figure", "value", "target", ""],
    outcomes.flatMap((outcome) =>
      "figures" in outcome
        ? outcome.figures.map((f) => [outcome.row, f.label, amount(f), target(f), verdict(f)])
        : [[outcome.row, "", "", "", outcome.ending]],
    ),
  );
}
