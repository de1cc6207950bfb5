import type { RulePattern } from "../matcher.js";
import {
  constantTestKey,
  joinTestsKey,
  lookupValues,
  type SortedCondition,
  sortConditions,
} from "../network/conditions.js";

/** Rules that a scheme keeps together. */
export interface Unit {
  key: string;
  rules: RulePattern[];
}

function conditionKey({ negated, constantTests, joinTests }: SortedCondition): string {
  return `${negated ? "-" : "+"}${constantTests.map(constantTestKey).join()}/${joinTestsKey(joinTests)}`;
}

/** Equal for the rules below one top node, and for one-condition rules with the same tests. */
export function subnetKey(rule: RulePattern): string {
  return sortConditions(rule).slice(0, 2).map(conditionKey).join(" ");
}

export function groupRules(
  rules: readonly RulePattern[],
  keyOf: (rule: RulePattern) => string = subnetKey,
): Unit[] {
  const units = new Map<string, Unit>();
  for (const rule of rules) {
    const key = keyOf(rule);
    const unit = units.get(key) ?? { key, rules: [] };
    unit.rules.push(rule);
    units.set(key, unit);
  }
  return [...units.values()];
}

/** A one-condition rule has no top node to divide, and one of negations alone has one match at most. */
export function hasTopNode({ rules }: Unit): boolean {
  return rules[0].conditions.length > 1 && !rules[0].conditions[0].negated;
}

/** How many constant-test nodes a unit has for each class. */
export function constantTestsByClass({ rules }: Unit): Map<string, number> {
  const seen = new Set<string>();
  const counts = new Map<string, number>();
  for (const { constantTests } of rules.flatMap(sortConditions)) {
    const [first] = constantTests;
    const className = (first?.field === 0 && lookupValues(first)?.join()) || "any";
    let path = "";
    for (const test of constantTests) {
      path += ` ${constantTestKey(test)}`;
      if (!seen.has(path)) counts.set(className, (counts.get(className) ?? 0) + 1);
      seen.add(path);
    }
  }
  return counts;
}
