// Where two rules match the same elements, OPS5 prefers more tests and then the earlier rule. CLIPS
// prefers more negations, and counts tests in another way. So the rule that should win is given
// negations that always hold, until it has more than its rivals.
import {
  type ConstantTest,
  isConstantTest,
  type Rule,
  type RuleCondition,
} from "../semantics/rule.js";
import type { Atom } from "../syntax/atoms.js";

/** Each negation costs CLIPS a join. Past this many, the choice is left to it. */
const MOST_PADDING = 12;
/** Rules are compared in pairs, so each is held against only so many. */
const MOST_COMPARED = 500;

function passes(test: ConstantTest, value: Atom): boolean {
  if (test.kind === "oneOf") return test.values.includes(value);
  if (test.predicate === "=") return value === test.value;
  if (test.predicate === "<>") return value !== test.value;
  if (test.predicate === "<=>") return typeof value === typeof test.value;
  if (typeof value !== "number" || typeof test.value !== "number") return false;
  return value === test.value
    ? test.predicate.endsWith("=")
    : value < test.value === test.predicate.startsWith("<");
}

/** Whether no value passes both tests. */
function excludes(one: ConstantTest, other: ConstantTest): boolean {
  if (one.kind === "oneOf") return !one.values.some((value) => passes(other, value));
  if (one.predicate === "=") return !passes(other, one.value);
  if (other.kind === "oneOf" || other.predicate === "=") return excludes(other, one);
  const [low, high] = one.predicate.startsWith(">") ? [one, other] : [other, one];
  if (!/^>=?$/.test(low.predicate) || !/^<=?$/.test(high.predicate)) return false;
  return low.value === high.value
    ? !(passes(low, low.value) && passes(high, low.value))
    : low.value > high.value;
}

function mayShareElement(one: RuleCondition, other: RuleCondition): boolean {
  return !one.tests.some(
    (a) =>
      isConstantTest(a) &&
      other.tests.some((b) => b.field === a.field && isConstantTest(b) && excludes(a, b)),
  );
}

interface Contestant {
  rule: Rule;
  positives: RuleCondition[];
  tests: number;
  negations: number;
}

function mayTie({ positives: one }: Contestant, { positives: other }: Contestant): boolean {
  return (
    one.every((a) => other.some((b) => mayShareElement(a, b))) &&
    other.every((b) => one.some((a) => mayShareElement(a, b)))
  );
}

/** How many negations to add to each rule. */
export function paddingFor(rules: readonly Rule[]): Map<Rule, number> {
  const losersFirst = rules
    .map((rule): Contestant => {
      const positives = rule.conditions.filter(({ negated }) => !negated);
      const tests = rule.conditions.reduce((sum, condition) => sum + condition.tests.length, 0);
      return { rule, positives, tests, negations: rule.conditions.length - positives.length };
    })
    .reverse()
    .sort((a, b) => a.tests - b.tests);
  const hasOpenClass = losersFirst.some(({ positives }) =>
    positives.some(({ className }) => className === undefined),
  );
  const groups = new Map<string, Contestant[]>();
  const padding = new Map<Rule, number>();
  for (const contestant of losersFirst) {
    const key = JSON.stringify(
      contestant.positives.map(({ className }) => (hasOpenClass ? 0 : className)).sort(),
    );
    const group = groups.get(key) ?? [];
    const rivals = group
      .slice(-MOST_COMPARED)
      .filter((rival) => rival.negations >= contestant.negations && mayTie(contestant, rival));
    const wanted = Math.max(
      0,
      ...rivals.map(({ negations }) => negations + 1 - contestant.negations),
    );
    padding.set(contestant.rule, Math.min(wanted, MOST_PADDING));
    contestant.negations += Math.min(wanted, MOST_PADDING);
    group.push(contestant);
    groups.set(key, group);
  }
  return padding;
}
