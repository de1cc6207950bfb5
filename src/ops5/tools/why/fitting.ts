// Trying a rule's tests on the log's elements.
import type { RuleCondition, RuleTest } from "../../semantics/rule.js";
import type { Atom } from "../../syntax/atoms.js";
import { allows, classesOf, holds, type VariableTest } from "../atom-tests.js";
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
export function boundValue({ binding }: VariableTest, fact: Fact, earlier: Match["facts"]): Atom {
  return fieldOf(earlier[binding.condition] ?? fact, binding.field);
}

export function passes(test: RuleTest, fact: Fact, earlier: Match["facts"]): boolean {
  const value = fieldOf(fact, test.field);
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
