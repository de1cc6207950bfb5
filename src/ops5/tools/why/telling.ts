// How an explanation speaks of elements and of time.
import { clip } from "../../../support/errors.js";
import { grouped } from "../../../support/phrases.js";
import { formatAtoms } from "../../run/display.js";
import type { Period } from "./fitting.js";
import type { Fact, Journal } from "./journal.js";

export const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

export const timesText = (count: number): string =>
  count === 1 ? "once" : `${grouped(count)} times`;

export function factText({ engine }: Journal, { tag, atoms }: Fact): string {
  return clip(`${tag}: ${formatAtoms(engine.runtime.declarations, atoms)}`, 160);
}

function byWhom(journal: Journal, cycle: number, byRule: boolean): string {
  if (!byRule) return `by a command${cycle > 0 ? ` after cycle ${grouped(cycle)}` : ""}`;
  return `by ${journal.firingIn(cycle)?.rule.rule.label ?? "a rule"} in cycle ${grouped(cycle)}`;
}

/** "made by restock in cycle 3" */
export function originOf(journal: Journal, { from, madeByRule }: Fact): string {
  return `made ${byWhom(journal, from, madeByRule)}`;
}

/** An element and, unless it was there from the start, where it came from. */
export function factStory(journal: Journal, fact: Fact): string {
  return factText(journal, fact) + (fact.from > 0 ? `, ${originOf(journal, fact)}` : "");
}

/** "removed by ship in cycle 4" */
export function endOf(journal: Journal, { until, removedByRule, successor }: Fact): string {
  const how = successor === undefined ? "removed" : `replaced with ${successor}`;
  return `${how} ${byWhom(journal, until, removedByRule)}`;
}

/** A moment is named by the cycle that it opens, in which the rule could have fired. */
export function during({ from, until }: Period): string {
  if (until - from === 1) return `in cycle ${grouped(until)}`;
  return `in cycles ${grouped(from + 1)} to ${grouped(until)}`;
}
