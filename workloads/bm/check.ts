import { linesAfter } from "../workload.js";

/** An element. Its id is its place in the list, from 1. */
export interface Item {
  side: "left" | "right";
  rule: number;
  key: number;
}

/** Checks lines of "pair LEFT-ID RIGHT-ID": every left element must meet its partner, once. */
export function checkPairs(items: Item[], lines: string[][]): string | undefined {
  const paired = new Set<Item>();
  for (const ids of linesAfter("pair", lines)) {
    const [left, right] = ids.map((id): Item | undefined => items[Number(id) - 1]);
    const opposite = left?.side === "left" && right?.side === "right";
    if (!opposite || left.rule !== right.rule || left.key !== right.key) {
      return `${ids.join(" and ")} are no pair`;
    }
    if (paired.has(left)) return `${ids.join(" and ")} are paired twice`;
    paired.add(left);
  }
  const expected = items.length / 2;
  return paired.size === expected ? undefined : `${paired.size} of the ${expected} pairs are given`;
}
