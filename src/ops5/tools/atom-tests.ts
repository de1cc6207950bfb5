import type { Predicate } from "../../rete/matcher.js";
import {
  type ConstantTest,
  type RuleCondition,
  type RuleTest,
  type VariableUse,
  variablesReadBy,
} from "../semantics/rule.js";
import type { Atom } from "../syntax/atoms.js";
import { isText, numberIn } from "../syntax/marked-atoms.js";

export type VariableTest = Extract<RuleTest, { kind: "variable" }>;
export type ComputedTest = Extract<RuleTest, { kind: "computed" }>;

export const isOrder = (predicate: Predicate): boolean => /^[<>]=?$/.test(predicate);

export function holds(value: Atom, predicate: Predicate, other: Atom): boolean {
  if (predicate === "=") return value === other;
  if (predicate === "<>") return value !== other;
  const [x, y] = [numberIn(value), numberIn(other)];
  if (predicate === "<=>") return Number.isNaN(x) === Number.isNaN(y);
  const [a, b] = isText(value) && isText(other) ? [value, other] : [x, y];
  if (predicate === "<") return a < b;
  if (predicate === "<=") return a <= b;
  return predicate === ">" ? a > b : a >= b;
}

export function allows(test: ConstantTest, value: Atom): boolean {
  if (test.kind === "oneOf") return test.values.includes(value);
  return holds(value, test.predicate, test.value);
}

/** The only values that pass a test, if it names them. */
export function valuesNamedBy(test: RuleTest): readonly Atom[] | undefined {
  if (test.kind === "oneOf") return test.values;
  return test.kind === "constant" && test.predicate === "=" ? [test.value] : undefined;
}

/** Undefined for a condition that takes any class. */
export function classesOf({ tests }: RuleCondition): readonly Atom[] | undefined {
  return tests.map((test) => (test.field === 0 ? valuesNamedBy(test) : undefined)).find(Boolean);
}

/** The tests of the condition at a position that need an earlier condition. */
export function joinTestsOf({ tests }: RuleCondition, position: number): RuleTest[] {
  return tests.filter((test) =>
    variablesReadBy(test).some(({ binding }) => binding.condition < position),
  );
}

/** The variables that the condition at a position takes from earlier ones. */
export function joinVariablesOf({ tests }: RuleCondition, position: number): VariableUse[] {
  return tests.flatMap(variablesReadBy).filter(({ binding }) => binding.condition < position);
}
