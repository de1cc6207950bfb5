import type { Condition, FieldTest, RulePattern } from "../matcher.js";

export type VariableTest = Extract<FieldTest, { kind: "variable" }>;

/** A condition's tests in one fixed order, so that equal conditions give equal nodes. */
export interface SortedCondition {
  negated: boolean;
  /** Tests of the element alone: the class first, then the other equalities. */
  constantTests: FieldTest[];
  /** Tests against earlier conditions, the equalities first. */
  joinTests: VariableTest[];
  /** How many of the join tests are equalities. */
  equalities: number;
}

/** Names a constant test, whichever condition it stands in. */
export function constantTestKey(test: FieldTest): string {
  if (test.kind === "oneOf") return `${test.field}in${test.values.join()}`;
  const operand = test.kind === "constant" ? test.value : `^${test.boundField}`;
  return `${test.field}${test.predicate}${operand}`;
}

export function joinTestsKey(tests: readonly VariableTest[]): string {
  return tests.map((test) => `${constantTestKey(test)}@${test.condition}`).join();
}

/** The constants for which a test can be looked up instead of tried. */
export function lookupValues(test: FieldTest): readonly number[] | undefined {
  if (test.kind === "oneOf") return test.values;
  return test.kind === "constant" && test.predicate === "=" ? [test.value] : undefined;
}

function sortCondition({ negated, tests }: Condition, position: number): SortedCondition {
  const lookups: FieldTest[] = [];
  const tried: FieldTest[] = [];
  const equal: VariableTest[] = [];
  const unequal: VariableTest[] = [];
  for (const test of [...tests].sort((a, b) => a.field - b.field)) {
    if (test.kind === "variable" && test.condition !== position) {
      (test.predicate === "=" ? equal : unequal).push(test);
    } else {
      (lookupValues(test) ? lookups : tried).push(test);
    }
  }
  return {
    negated,
    constantTests: lookups.concat(tried),
    joinTests: equal.concat(unequal),
    equalities: equal.length,
  };
}

export function sortConditions(rule: RulePattern): SortedCondition[] {
  return rule.conditions.map(sortCondition);
}
