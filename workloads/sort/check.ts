import { compareLines } from "../workload.js";

/** Checks lines of "entry PLACE VALUE". */
export function checkOrder(values: number[], lines: string[][]): string | undefined {
  return compareLines("entry", [...[...values].sort((a, b) => a - b).entries()], lines);
}
