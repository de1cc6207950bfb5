import { isSymbol } from "../codes.js";
import { type Condition, type FieldTest, type RulePattern, variablesIn } from "../matcher.js";

export type VariableTest = Extract<FieldTest, { kind: "variable" }>;
export type ComputedTest = Extract<FieldTest, { kind: "computed" }>;
export type JoinTest = VariableTest | ComputedTest;

/** A condition's tests in one fixed order, so that equal conditions give equal nodes. */
export interface SortedCondition {
  negated: boolean;
  /** Tests of the element alone: the class first, then the other equalities. */
  constantTests: FieldTest[];
  /** Tests against earlier conditions, the equalities first. */
  joinTests: JoinTest[];
  /** How many of the join tests are equalities that can be hashed. */
  equalities: number;
}

export function readsOwnElement(test: FieldTest, position: number): boolean {
  return variablesIn(test).some(({ condition }) => condition === position);
}

function stepKey(step: ComputedTest["expression"][number]): string {
  if (typeof step === "number") return `#${step}`;
  return "value" in step ? String(step.value) : `^${step.boundField}`;
}

/** Names a constant test, whichever condition it stands in. */
export function constantTestKey(test: FieldTest): string {
  if (test.kind === "oneOf") return `${test.field}in${test.values.join()}`;
  if (test.kind === "computed") {
    return `${test.field}${test.predicate}(${test.expression.map(stepKey).join(" ")})`;
  }
  const operand = test.kind === "constant" ? test.value : `^${test.boundField}`;
  return `${test.field}${test.predicate}${operand}`;
}

export function joinTestsKey(tests: readonly JoinTest[]): string {
  let key = "";
  for (const test of tests) {
    const sources =
      test.kind === "variable" ? test.condition : variablesIn(test).map((one) => one.condition);
    key += `${constantTestKey(test)}@${sources},`;
  }
  return key;
}

/** The constants for which a test can be looked up instead of tried. */
export function lookupValues(test: FieldTest): readonly number[] | undefined {
  if (test.kind === "oneOf") return test.values;
  return test.kind === "constant" && test.predicate === "=" ? [test.value] : undefined;
}

/** Whether it holds a field against a number by `<`, `<=`, `>` or `>=`. */
export function isBound(test: FieldTest): boolean {
  if (test.kind !== "constant" || isSymbol(test.value)) return false;
  return test.predicate !== "=" && test.predicate !== "<>" && test.predicate !== "<=>";
}

// The groups that a condition's tests are sorted into.
const LOOKUP = 0;
const TRIED = 1;
const EQUALITY = 2;
const OTHER_JOIN = 3;

function groupOf(test: FieldTest, position: number): number {
  if (test.kind === "oneOf") return LOOKUP;
  if (test.kind === "constant") return test.predicate === "=" ? LOOKUP : TRIED;
  if (test.kind === "computed") {
    if (variablesIn(test).every(({ condition }) => condition === position)) return TRIED;
    if (readsOwnElement(test, position)) return OTHER_JOIN;
  } else if (test.condition === position) return TRIED;
  return test.predicate === "=" ? EQUALITY : OTHER_JOIN;
}

function sortCondition({ negated, tests }: Condition, position: number): SortedCondition {
  const sorted = tests.slice();
  let constants = 0;
  let equalities = 0;
  // By insertion: there are few, and Array.sort allocates more than all the rest of a rule.
  for (let next = 0; next < sorted.length; next++) {
    const test = sorted[next];
    const group = groupOf(test, position);
    if (group < EQUALITY) constants++;
    else if (group === EQUALITY) equalities++;
    let place = next;
    for (; place > 0; place--) {
      const before = sorted[place - 1];
      if ((groupOf(before, position) - group || before.field - test.field) <= 0) break;
      sorted[place] = before;
    }
    sorted[place] = test;
  }
  const joinTests = sorted.slice(constants) as JoinTest[];
  return { negated, constantTests: sorted.slice(0, constants), joinTests, equalities };
}

export function sortConditions(rule: RulePattern): SortedCondition[] {
  return rule.conditions.map(sortCondition);
}
