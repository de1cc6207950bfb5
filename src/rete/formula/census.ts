// How the thesis's parameters are counted in a run:
// - L is the classes that conditions name, and W the mean over the cycles.
// - A modify (βm) is a removal followed by an addition of the same class.
// - Sc counts the conditions that have all the constant tests of another.
// - αc is the pass rate among the distinct conditions on a changed element's class.
// - αj is results over comparisons.
import { sumOf } from "../../support/statistics.js";
import type { RulePattern } from "../matcher.js";
import { lookupValues } from "../network/conditions.js";
import type { SystemParameters } from "./model.js";
import type { ElementKind, RuleProfile } from "./profile.js";

/** What a run did, in all. */
export interface RunTotals {
  firings: number;
  /** Of the right sides alone. */
  orders: number;
  changes: number;
  /** The size of working memory, summed over the cycles. */
  elementCycles: number;
  comparisons: number;
  joinResults: number;
  /** For each of the profile's kinds: its class, and how often such an element came or went. */
  kinds: { className: number; changes: number }[];
}

const ratio = (part: number, whole: number): number => (whole > 0 ? part / whole : 0);

/** The code of the one class that a condition takes, or -1. */
function classOf({ tests }: RulePattern["conditions"][number]): number {
  const test = tests.find(({ field }) => field === 0);
  return (test && lookupValues(test)?.[0]) ?? -1;
}

/** The model's parameters, counted in a rule base and its run. */
export function parametersOf(
  rules: readonly RuleProfile[],
  kinds: readonly ElementKind[],
  totals: RunTotals,
): SystemParameters {
  const memoriesByClass = new Map<number, Set<number>>();
  for (const { pattern, conditions } of rules) {
    for (const [at, { memory }] of conditions.entries()) {
      const className = classOf(pattern.conditions[at]);
      memoriesByClass.set(className, (memoriesByClass.get(className) ?? new Set()).add(memory));
    }
  }
  const conditions = sumOf(rules, (rule) => rule.conditions.length);
  const testNodes = sumOf([...memoriesByClass.values()], ({ size }) => size);
  const joins = new Set(rules.flatMap(({ nodes }) => nodes.slice(0, -1)));
  const successors = new Set(rules.flatMap(({ nodes }) => nodes.slice(1)));
  const tried = totals.kinds.map(
    ({ className, changes }) => changes * (memoriesByClass.get(className)?.size ?? 0),
  );
  const passed = totals.kinds.map(({ changes }, at) => changes * kinds[at].memories.length);
  return {
    rules: rules.length,
    conditions: ratio(conditions, rules.length),
    classes: memoriesByClass.size,
    elements: totals.elementCycles / (totals.firings + 1),
    actions: ratio(totals.orders, totals.firings),
    modifyShare: ratio(totals.changes - totals.orders, totals.orders),
    fanOut: ratio(successors.size, joins.size) || 1,
    sharedTests: ratio(conditions - testNodes, conditions),
    testPassRate: Math.min(1, ratio(sumOf(passed), sumOf(tried))),
    joinPassRate: Math.min(1, ratio(totals.joinResults, totals.comparisons)),
  };
}
