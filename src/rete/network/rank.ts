import type { Strategy } from "../matcher.js";
import type { RuleRank } from "./node.js";

/** All that conflict resolution needs of one instantiation. Meant to be filled again and again. */
export class Rank {
  rule: RuleRank = { id: 0, specificity: 0 };
  count = 0;
  /** Time tags from the last condition to the first. */
  readonly backwards: number[] = [];
  readonly newestFirst: number[] = [];

  /** The tag by which MEA goes. No element at all is the least recent. */
  get leading(): number {
    return this.count > 0 ? this.backwards[this.count - 1] : 0;
  }

  /** Adds the tag of the condition before those added so far. */
  prepend(tag: number): void {
    const sorted = this.newestFirst;
    let place = this.count++;
    this.backwards[place] = tag;
    for (; place > 0 && sorted[place - 1] < tag; place--) sorted[place] = sorted[place - 1];
    sorted[place] = tag;
  }
}

/** Positive if `a` has the newer tags, the longer list winning when one runs out. */
export function compareRecency(a: Rank, b: Rank): number {
  const shared = Math.min(a.count, b.count);
  for (let index = 0; index < shared; index++) {
    const difference = a.newestFirst[index] - b.newestFirst[index];
    if (difference !== 0) return difference;
  }
  return a.count - b.count;
}

/** Positive if `a` fires before `b`. No two tie, so every partition picks the same winner. */
export function compareRanks(a: Rank, b: Rank, strategy: Strategy): number {
  const leading = strategy === "mea" ? a.leading - b.leading : 0;
  let order =
    leading ||
    compareRecency(a, b) ||
    a.rule.specificity - b.rule.specificity ||
    b.rule.id - a.rule.id;
  for (let index = 0; order === 0 && index < a.count; index++) {
    order = a.backwards[index] - b.backwards[index];
  }
  return order;
}
