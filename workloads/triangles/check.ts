import { compareLines } from "../workload.js";

/** Checks lines of "triangle A B C", given each person's friends of higher number. */
export function checkTriangles(friends: Set<number>[], lines: string[][]): string | undefined {
  const triangles = friends.flatMap((own, a) =>
    [...own].flatMap((b) => [...own].filter((c) => friends[b].has(c)).map((c) => [a, b, c])),
  );
  return compareLines("triangle", triangles, lines);
}
