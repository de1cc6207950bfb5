// Trying a rule's tests on the log's elements.
import { evaluate } from "../../../rete/expression.js";
import { compareNumbers } from "../../run/naive.js";
import type { RuleCondition, RuleTest, VariableUse } from "../../semantics/rule.js";
import type { Atom } from "../../syntax/atoms.js";
import { numberIn } from "../../syntax/marked-atoms.js";
import { allows, type ComputedTest, classesOf, holds } from "../atom-tests.js";
import { earliestFirst, type Fact, type RunLog } from "./run-log.js";

/** The moments from `from` up to, but not at, `until`. */
export interface Period {
  from: number;
  until: number;
}

/** An element for each condition so far, none for a negated one, and when all of them hold. */
export interface Match extends Period {
  facts: readonly (Fact | undefined)[];
}

export const overlaps = (a: Period, b: Period): boolean =>
  Math.max(a.from, b.from) < Math.min(a.until, b.until);

export const fieldOf = ({ atoms }: Fact, field: number): Atom => atoms[field] ?? "NIL";

/** The value of a test's variable, which the element under test may itself bind. */
export function boundValue({ binding }: VariableUse, fact: Fact, earlier: Match["facts"]): Atom {
  return fieldOf(earlier[binding.condition] ?? fact, binding.field);
}

/** NaN if the test's expression has none. */
export function computedValue(test: ComputedTest, fact: Fact, earlier: Match["facts"]): number {
  return evaluate(test.expression, (operand) =>
    numberIn(operand.kind === "constant" ? operand.value : boundValue(operand, fact, earlier)),
  );
}

export function passes(test: RuleTest, fact: Fact, earlier: Match["facts"]): boolean {
  const value = fieldOf(fact, test.field);
  if (test.kind === "computed") {
    return compareNumbers(numberIn(value), test.predicate, computedValue(test, fact, earlier));
  }
  if (test.kind !== "variable") return allows(test, value);
  return holds(value, test.predicate, boundValue(test, fact, earlier));
}

export function fits({ tests }: RuleCondition, fact: Fact, earlier: Match["facts"]): boolean {
  return tests.every((test) => passes(test, fact, earlier));
}

/** Every element, past or present, of the classes that a condition takes. Earliest first. */
export function factsFor(log: RunLog, condition: RuleCondition): readonly Fact[] {
  const classes = classesOf(condition);
  if (!classes || classes.length === 1) return log.factsOf(classes?.[0]);
  return [...new Set(classes)].flatMap((name) => log.factsOf(name)).sort(earliestFirst);
}

export const tagsOf = ({ facts }: Match): number[] => facts.flatMap((fact) => fact?.tag ?? []);
