// Which of two instantiations fires first, and by which step of the strategy.
import { type Strategy, specificityOf } from "../../../rete/matcher.js";
import { compareRanks, compareRecency, Rank } from "../../../rete/network/rank.js";
import type { ActiveRule } from "../../run/rule-base.js";

export interface Contender {
  rule: ActiveRule;
  /** One for each positive condition, in the rule's order. */
  tags: readonly number[];
}

export const contenderText = ({ rule, tags }: Contender): string =>
  [rule.rule.label, ...tags].join(" ");

function rankOf({ rule, tags }: Contender): Rank {
  const rank = new Rank();
  rank.rule = { id: rule.pattern.id, specificity: specificityOf(rule.pattern) };
  for (const tag of tags.toReversed()) rank.prepend(tag);
  return rank;
}

export function beats(one: Contender, other: Contender, strategy: Strategy): boolean {
  return compareRanks(rankOf(one), rankOf(other), strategy) > 0;
}

/** "by recency: …" */
export function decidingStep(winner: Contender, loser: Contender, strategy: Strategy): string {
  const [won, lost] = [rankOf(winner), rankOf(loser)];
  if (won.count > 0 && lost.count === 0)
    return "by recency: a match of no element is the least recent";
  if (strategy === "mea" && winner.tags[0] !== loser.tags[0]) {
    return `by MEA's first step: its first condition has the newer element, ${winner.tags[0]} against ${loser.tags[0]}`;
  }
  if (compareRecency(won, lost) !== 0) {
    const at = won.newestFirst.findIndex((tag, place) => tag !== lost.newestFirst[place]);
    if (at === lost.count) return `by recency: it has the same newest elements, and more of them`;
    const after =
      at > 0 ? `after ${won.newestFirst.slice(0, at).join(" ")}, which both have, ` : "";
    return `by recency: ${after}its element ${won.newestFirst[at]} is newer than ${lost.newestFirst[at]}`;
  }
  const [more, fewer] = [won.rule.specificity, lost.rule.specificity];
  if (more !== fewer) {
    return `by specificity: the elements are equally recent, and it has ${more} tests against ${fewer}`;
  }
  if (winner.rule !== loser.rule)
    return "by rule order: recency and specificity tie, and it was written earlier";
  return "by the last tie-break: it has the newer element in the later condition";
}
