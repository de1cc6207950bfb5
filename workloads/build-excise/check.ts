import { compareLines, listOf } from "../workload.js";

/** Checks lines of "left ELEMENT": each alarm has raised quote 0 by one, and nothing else. */
export function checkDesk(alarms: number, quotes: number, lines: string[][]): string | undefined {
  const prices = listOf(quotes, (id) => ["quote", id, id === 0 ? alarms + 1 : 1]);
  return compareLines("left", [...prices, ["desk", alarms]], lines);
}
