import { compareLines, listOf } from "../workload.js";

export type Road = { from: number; to: number; length: number };

/** Checks lines of "distance TOWN DISTANCE" by the Bellman–Ford algorithm. */
export function checkDistances(
  towns: number,
  roads: Road[],
  lines: string[][],
): string | undefined {
  const distances = listOf(towns, (town) => (town === 0 ? 0 : Infinity));
  for (let changed = true; changed; ) {
    changed = false;
    for (const { from, to, length } of roads) {
      if (distances[from] + length >= distances[to]) continue;
      distances[to] = distances[from] + length;
      changed = true;
    }
  }
  return compareLines("distance", [...distances.entries()], lines);
}
