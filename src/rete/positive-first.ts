import { withOperands } from "./expression.js";
import type { FieldTest, RulePattern } from "./matcher.js";

/** Where each condition of `positiveFirst`'s answer stands in the rule that it was given. */
export function positiveFirstOrder({
  conditions,
}: {
  conditions: readonly { negated: boolean }[];
}): number[] {
  const lead = conditions.findIndex(({ negated }) => !negated);
  return conditions.map((_, at) => (at > lead ? at : at === 0 ? lead : at - 1));
}

function renumbered(test: FieldTest, placeOf: readonly number[]): FieldTest {
  if (test.kind === "variable") return { ...test, condition: placeOf[test.condition] };
  if (test.kind !== "computed") return test;
  const expression = withOperands(test.expression, (operand) =>
    "condition" in operand ? { ...operand, condition: placeOf[operand.condition] } : operand,
  );
  return { ...test, expression };
}

/**
 * A rule as a matcher takes it: its first positive condition goes before the negations that it
 * follows. Those bind nothing for it, so the instantiations and their ranks stay the same.
 */
export function positiveFirst(rule: RulePattern): RulePattern {
  if (rule.conditions.findIndex(({ negated }) => !negated) <= 0) return rule;
  const order = positiveFirstOrder(rule);
  const placeOf = order.map((_, old) => order.indexOf(old));
  const conditions = order.map((old) => {
    const { negated, tests } = rule.conditions[old];
    return { negated, tests: tests.map((test) => renumbered(test, placeOf)) };
  });
  return { ...rule, conditions };
}
