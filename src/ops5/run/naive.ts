// Matching straight from working memory, for explanations. It needs nothing of the network.
import { type Code, isSymbol } from "../../rete/codes.js";
import type { ElementId, ElementStore } from "../../rete/elements.js";
import type { Condition, FieldTest, Predicate, RulePattern } from "../../rete/matcher.js";

/** An element for each condition so far, and 0 for each negated one. */
export type PartialMatch = readonly ElementId[];

function compare(store: ElementStore, left: Code, predicate: Predicate, right: Code): boolean {
  if (predicate === "=") return left === right;
  if (predicate === "<>") return left !== right;
  if (predicate === "<=>") return isSymbol(left) === isSymbol(right);
  const [a, b] = [store.numbers.numberOf(left), store.numbers.numberOf(right)];
  if (predicate === "<") return a < b;
  if (predicate === "<=") return a <= b;
  return predicate === ">" ? a > b : a >= b;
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
  const bound = store.field(earlier[test.condition] ?? element, test.boundField);
  return compare(store, value, test.predicate, bound);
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
  const own = rule.conditions[condition].tests.filter(
    (test) => test.kind !== "variable" || test.condition === condition,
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
