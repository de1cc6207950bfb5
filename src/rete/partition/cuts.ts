// Under a cut on a join key, every later condition that equates the same variables, negated or not,
// is divided by the same hash. Under any other cut, all copies match the conditions before it, and
// the work after it is divided.
import {
  type JoinTest,
  type SortedCondition,
  sortConditions,
  type VariableTest,
} from "../network/conditions.js";
import type { Selector } from "../network/share.js";
import type { Unit } from "./units.js";

/**
 * A way for `keyed` to divide a subnet: by the element that matches one condition. The values of
 * `fields` pick its copy, or its time tag if there are none.
 */
export interface Cut {
  condition: number;
  fields: number[];
}

/** Enough to choose from, and few enough to follow through a trial run. */
const MOST_CUTS = 24;

/** A computed test equates no two fields, so no one hash divides both its sides. */
const isPlain = (test: JoinTest): test is VariableTest => test.kind === "variable";

/**
 * What picks the copy for the elements of the condition at `position`. A later condition that
 * equates all the cut's fields is divided too, since only its elements with that key can join.
 */
export function selectorAt(
  cut: Cut,
  position: number,
  { joinTests }: SortedCondition,
): Selector | undefined {
  if (position === cut.condition) return cut.fields.length > 0 ? cut.fields : "dealt-tag";
  const fields = cut.fields.flatMap((bound) => {
    const test = joinTests.find(
      (one) =>
        isPlain(one) &&
        one.predicate === "=" &&
        one.condition === cut.condition &&
        one.boundField === bound,
    );
    return test ? [test.field] : [];
  });
  return fields.length > 0 && fields.length === cut.fields.length ? fields : undefined;
}

/** A cut must divide every match, so its condition has to be a positive one of every rule. */
export function canCutAt(position: number, rules: Unit["rules"]): boolean {
  return rules.every(({ conditions }) => conditions[position]?.negated === false);
}

/**
 * The cuts worth trying: on join keys, on time tags, and last on other joined fields, whose few
 * values often spread better than their elements' tags.
 */
export function cutsOf({ rules }: Unit): Cut[] {
  const byKey = new Map<string, Cut>();
  const offer = (condition: number, fields: number[], most: number = MOST_CUTS): void => {
    const key = `${condition}:${fields.join()}`;
    if (byKey.size >= most || byKey.has(key) || !canCutAt(condition, rules)) return;
    byKey.set(key, { condition, fields });
  };
  const conditions = rules.flatMap(sortConditions);
  for (const { joinTests, equalities } of conditions) {
    const equal = joinTests.slice(0, equalities).filter(isPlain);
    for (const { condition, boundField } of equal) {
      const together = equal.filter((test) => test.condition === condition);
      const fields = [...new Set(together.map((test) => test.boundField))].sort((a, b) => a - b);
      offer(condition, fields, MOST_CUTS / 3);
      offer(condition, [boundField], MOST_CUTS / 3);
    }
  }
  for (const condition of rules[0].conditions.keys()) offer(condition, []);
  for (const test of conditions.flatMap(({ joinTests }) => joinTests).filter(isPlain)) {
    offer(test.condition, [test.boundField]);
  }
  return [...byKey.values()];
}
