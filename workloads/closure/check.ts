import { compareLines } from "../workload.js";

/** Checks lines of "path FROM TO" against a breadth-first search from each node. */
export function checkPaths(targets: number[][], lines: string[][]): string | undefined {
  const paths = targets.flatMap((first, from) => {
    const reached = new Set(first);
    for (const node of reached) for (const next of targets[node] ?? []) reached.add(next);
    return [...reached].map((to) => [from, to]);
  });
  return compareLines("path", paths, lines);
}
