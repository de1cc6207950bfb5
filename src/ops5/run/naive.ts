// Matching straight from working memory, for explanations. It needs nothing of the network.
import { type Code, isSymbol } from "../../rete/codes.js";
import type { ElementId, ElementStore } from "../../rete/elements.js";
import { evaluate } from "../../rete/expression.js";
import {
  type BoundField,
  type Condition,
  type FieldTest,
  type Predicate,
  type RulePattern,
  variablesIn,
} from "../../rete/matcher.js";

/** An element for each condition so far, and 0 for each negated one. */
export type PartialMatch = readonly ElementId[];

/** A test against a number, where NaN stands for a symbol on the left and for no value on the right. */
export function compareNumbers(a: number, predicate: Predicate, b: number): boolean {
  if (Number.isNaN(b)) return false;
  if (predicate === "=") return a === b;
  if (predicate === "<>") return a !== b;
  if (predicate === "<=>") return !Number.isNaN(a);
  if (predicate === "<") return a < b;
  if (predicate === "<=") return a <= b;
  return predicate === ">" ? a > b : a >= b;
}

function compare(store: ElementStore, left: Code, predicate: Predicate, right: Code): boolean {
  if (predicate === "=") return left === right;
  if (predicate === "<>") return left !== right;
  if (predicate === "<=>") return isSymbol(left) === isSymbol(right);
  const { numbers } = store;
  if (isSymbol(left) && isSymbol(right)) {
    return compareNumbers(numbers.compareTexts(left, right), predicate, 0);
  }
  return compareNumbers(numbers.numberOf(left), predicate, numbers.numberOf(right));
}

/** Whether an element passes one test of the condition that comes after `earlier`. */
export function passes(
  store: ElementStore,
  test: FieldTest,
  element: ElementId,
  earlier: PartialMatch,
): boolean {
  const value = store.field(element, test.field);
  if (test.kind === "oneOf") return test.values.includes(value);
  if (test.kind === "constant") return compare(store, value, test.predicate, test.value);
  const bound = ({ condition, boundField }: BoundField): Code =>
    store.field(earlier[condition] ?? element, boundField);
  if (test.kind === "variable") return compare(store, value, test.predicate, bound(test));
  const result = evaluate(test.expression, (operand) =>
    "value" in operand ? (operand.value ?? Number.NaN) : store.numbers.numberOf(bound(operand)),
  );
  return compareNumbers(store.numbers.numberOf(value), test.predicate, result);
}

export function fits(
  store: ElementStore,
  { tests }: Condition,
  element: ElementId,
  earlier: PartialMatch,
): boolean {
  return tests.every((test) => passes(store, test, element, earlier));
}

/** The elements that pass a condition's tests, leaving out those that need an earlier condition. */
export function candidatesFor(
  store: ElementStore,
  rule: RulePattern,
  condition: number,
  elements: readonly ElementId[],
): ElementId[] {
  const own = rule.conditions[condition].tests.filter((test) =>
    variablesIn(test).every((variable) => variable.condition === condition),
  );
  return elements.filter((element) => own.every((test) => passes(store, test, element, [])));
}

/** Up to `most` matches of a rule's first `length` conditions, from each condition's candidates. */
export function partialMatches(
  store: ElementStore,
  rule: RulePattern,
  candidates: readonly (readonly ElementId[])[],
  length: number,
  most: number,
): PartialMatch[] {
  const found: PartialMatch[] = [];
  const extend = (earlier: PartialMatch): void => {
    if (earlier.length === length) {
      found.push(earlier);
      return;
    }
    const condition = rule.conditions[earlier.length];
    for (const element of candidates[earlier.length]) {
      if (!fits(store, condition, element, earlier)) continue;
      if (condition.negated) return;
      extend([...earlier, element]);
      if (found.length >= most) return;
    }
    if (condition.negated) extend([...earlier, 0]);
  };
  extend([]);
  return found;
}
