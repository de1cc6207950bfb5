import { isConstantTest, type Rule } from "../../semantics/rule.js";
import { joinVariablesOf } from "../atom-tests.js";
import type { Findings } from "./findings.js";
import type { Supply } from "./supply.js";

/**
 * Whether a condition is likely to match many elements. Rules are joined to a phase, a goal or a
 * counter on purpose, and such an element is alone: it binds nothing, or is made once and changed.
 */
function mayMatchMany(rule: Rule, position: number, supply: Supply): boolean {
  const { className, element, negated, tests } = rule.conditions[position];
  if (negated) return false;
  const {
    given = 0,
    makers = 0,
    isModified = false,
  } = (className === undefined ? undefined : supply.classes.get(className)) ?? {};
  if (isModified && given + makers <= 1) return false;
  if (given > 1 && tests.length === 1) return true;
  const binds = [...rule.bindings.values()].some(({ condition }) => condition === position);
  // A first condition with a constant is the usual place of a goal, whose variables are its arguments.
  const isGoal =
    element === 0 && makers > 0 && tests.some((test) => test.field > 0 && isConstantTest(test));
  return binds && !isGoal;
}

/** Warns of a rule's first join that pairs every match so far with every element of a kind. */
export function warnOfCrossProduct(rule: Rule, supply: Supply, findings: Findings): void {
  const joined = rule.conditions.map((condition, at) =>
    joinVariablesOf(condition, at).map(({ binding }) => binding.condition),
  );
  let many = -1;
  for (const [at, { syntax }] of rule.conditions.entries()) {
    if (joined[at].length > 0 || !mayMatchMany(rule, at, supply)) continue;
    if (many < 0) {
      many = at;
      continue;
    }
    findings.warn("cross-product", rule.source, syntax, () => {
      const link = joined.findIndex(
        (others, later) =>
          !rule.conditions[later].negated &&
          others.includes(at) &&
          others.some((other) => other < at),
      );
      const advice = link < 0 ? "" : ` Condition ${link + 1} links them: put it before this one.`;
      return {
        message: `this condition shares no variable with those before it, so each of its elements is paired with every match of condition ${many + 1}.${advice}`,
      };
    });
    return;
  }
}
