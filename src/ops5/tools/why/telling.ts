// How an explanation speaks of elements and of time.
import { clip } from "../../../support/errors.js";
import { grouped } from "../../../support/phrases.js";
import { formatAtoms } from "../../run/display.js";
import type { Period } from "./fitting.js";
import type { Fact, RunLog } from "./run-log.js";

export const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

export const timesText = (count: number): string =>
  count === 1 ? "once" : `${grouped(count)} times`;

export function factText({ engine }: RunLog, { tag, atoms }: Fact): string {
  return clip(`${tag}: ${formatAtoms(engine.runtime.declarations, atoms)}`, 160);
}

function byWhom(log: RunLog, cycle: number, byRule: boolean): string {
  if (!byRule) return `by a command${cycle > 0 ? ` after cycle ${grouped(cycle)}` : ""}`;
  return `by ${log.firingIn(cycle)?.rule.rule.label ?? "a rule"} in cycle ${grouped(cycle)}`;
}

/** "made by restock in cycle 3" */
export function originOf(log: RunLog, { from, madeByRule }: Fact): string {
  return `made ${byWhom(log, from, madeByRule)}`;
}

/** An element and, unless it was there from the start, where it came from. */
export function factStory(log: RunLog, fact: Fact): string {
  return factText(log, fact) + (fact.from > 0 ? `, ${originOf(log, fact)}` : "");
}

/** "removed by ship in cycle 4" */
export function endOf(log: RunLog, { until, removedByRule, successor }: Fact): string {
  const how = successor === undefined ? "removed" : `replaced with ${successor}`;
  return `${how} ${byWhom(log, until, removedByRule)}`;
}

/** A moment is named by the cycle that it opens, in which the rule could have fired. */
export function during({ from, until }: Period): string {
  if (until - from === 1) return `in cycle ${grouped(until)}`;
  return `in cycles ${grouped(from + 1)} to ${grouped(until)}`;
}
