// Left sides that no working memory can satisfy.

import { evaluate } from "../../../rete/expression.js";
import { listed } from "../../../support/phrases.js";
import { truncating } from "../../semantics/computed-tests.js";
import {
  type ConstantTest,
  type Rule,
  type RuleCondition,
  type RuleTest,
  variablesReadBy,
} from "../../semantics/rule.js";
import { isText, numberIn, textAtom } from "../../syntax/marked-atoms.js";
import type { Span } from "../../syntax/source.js";
import {
  allows,
  type ComputedTest,
  isOrder,
  joinTestsOf,
  type VariableTest,
  valuesNamedBy,
} from "../atom-tests.js";
import { excerpt } from "../words.js";

interface Contradiction {
  at: Span;
  reason: string;
}

/** Past this many tests of one value, they are not compared: it takes time in their square. */
const MOST_TESTS = 100;

const slot = (condition: number, field: number): string => `${condition}.${field}`;

/** The fields of a rule's elements, in groups that variables make equal. */
class EqualFields {
  private readonly leaders = new Map<string, string>();

  constructor({ conditions }: Rule) {
    for (const [at, { negated, tests }] of conditions.entries()) {
      for (const test of negated ? [] : tests) {
        if (test.kind !== "variable" || test.predicate !== "=") continue;
        const [own, bound] = [this.of(at, test.field), this.boundBy(test)];
        if (own !== bound) this.leaders.set(own, bound);
      }
    }
  }

  of(condition: number, field: number): string {
    let group = slot(condition, field);
    for (let next = this.leaders.get(group); next; next = this.leaders.get(group)) group = next;
    return group;
  }

  boundBy({ binding }: VariableTest): string {
    return this.of(binding.condition, binding.field);
  }
}

function someValuePasses(tests: readonly ConstantTest[]): boolean {
  const named = tests.map(valuesNamedBy).find(Boolean);
  const operands = tests.flatMap((test) => (test.kind === "constant" ? [test.value] : []));
  const numbers = operands
    .map(numberIn)
    .filter((one) => !Number.isNaN(one))
    .sort((a, b) => a - b);
  // Between, at and beyond the bounds lies every number that the tests can tell apart.
  const between = numbers.map((number, at) => (number + (numbers[at + 1] ?? number)) / 2);
  const unnamedSymbol = `${operands.join("")}?`;
  // The least string, and the next after each, do the same for strings.
  const texts = operands.filter(isText).flatMap((text) => [textAtom(""), text, `${text}\0`]);
  const samples = named ?? [
    ...operands,
    ...numbers,
    ...between,
    -Infinity,
    Infinity,
    ...texts,
    unnamedSymbol,
  ];
  return samples.some((value) => tests.every((test) => allows(test, value)));
}

function amongConstants(rule: Rule, tests: ConstantTest[]): Contradiction | undefined {
  if (tests.length > MOST_TESTS || someValuePasses(tests)) return undefined;
  const guilty = tests.reduce((kept, test) => {
    const others = kept.filter((other) => other !== test);
    return someValuePasses(others) ? kept : others;
  }, tests);
  const texts = guilty.map(({ span }) => excerpt(rule, span, 40));
  const last = guilty[guilty.length - 1];
  let reason = `no value is ${guilty.length === 2 ? "both" : "at once"} ${listed(texts)}.`;
  if (guilty.length === 1) {
    reason =
      last.kind === "oneOf"
        ? "this choice is empty."
        : `${texts[0]} orders by a symbol, which always fails.`;
  }
  return { at: last.span, reason };
}

/** What a computed test compares with, if that is the same with any data and options. NaN for no value. */
function fixedResult(test: ComputedTest): number | undefined {
  if (variablesReadBy(test).length > 0) return undefined;
  const [exact, truncated] = [test, truncating(test) as ComputedTest].map(({ expression }) =>
    evaluate(expression, (operand) => (operand.kind === "constant" ? numberIn(operand.value) : 0)),
  );
  return Object.is(exact, truncated) ? exact : undefined;
}

/** Which of less, equal and greater each predicate lets through, as bits. */
const OUTCOMES = { "<": 4, "<=": 6, "=": 2, ">=": 3, ">": 1, "<>": 5, "<=>": 7 };
const mirrored = (bits: number): number => ((bits & 1) << 2) | (bits & 2) | (bits >> 2);

function amongValues(rule: Rule, equal: EqualFields): Contradiction | undefined {
  const constants = new Map<string, ConstantTest[]>();
  const addConstant = (group: string, test: ConstantTest): void => {
    if (!constants.get(group)?.push(test)) constants.set(group, [test]);
  };
  const relations = new Map<string, { outcomes: number; test: VariableTest }>();
  for (const [at, { negated, tests }] of rule.conditions.entries()) {
    for (const test of negated ? [] : tests) {
      const group = equal.of(at, test.field);
      if (test.kind === "computed") {
        const value = fixedResult(test);
        if (Number.isNaN(value)) {
          return { at: test.span, reason: `${excerpt(rule, test.syntax, 40)} has no value.` };
        }
        // An equality would also pass a date, which the constant does not.
        const isAsConstant = isOrder(test.predicate) || !rule.source.spelling.keepsCase;
        if (value !== undefined && isAsConstant)
          addConstant(group, { ...test, kind: "constant", value });
        continue;
      }
      if (test.kind !== "variable") {
        addConstant(group, test);
        continue;
      }
      const other = equal.boundBy(test);
      const own = OUTCOMES[test.predicate];
      const text = excerpt(rule, test.span, 40);
      if (group === other && !(own & OUTCOMES["="])) {
        return { at: test.span, reason: `${text} compares a value with itself.` };
      }
      const pair = [group, other].sort().join();
      const earlier = relations.get(pair);
      const outcomes = (earlier?.outcomes ?? 7) & (group < other ? own : mirrored(own));
      if (earlier && outcomes === 0) {
        const reason = `${text} contradicts ${excerpt(rule, earlier.test.span, 40)}.`;
        return { at: test.span, reason };
      }
      if (outcomes !== earlier?.outcomes) relations.set(pair, { outcomes, test });
    }
  }
  for (const tests of constants.values()) {
    const [only] = tests;
    const isHarmless = tests.length === 1 && only.kind === "constant" && !isOrder(only.predicate);
    const found = isHarmless ? undefined : amongConstants(rule, tests);
    if (found) return found;
  }
  return undefined;
}

/** Whether the element that matches the positive condition always passes a negated one's test. */
function isImplied(
  test: RuleTest,
  isJoin: boolean,
  { tests }: RuleCondition,
  position: number,
  equal: EqualFields,
): boolean {
  if (test.kind === "computed") return false;
  const onField = tests.filter(({ field }) => field === test.field);
  if (test.kind === "variable") {
    const bound = isJoin ? equal.boundBy(test) : equal.of(position, test.binding.field);
    if (test.predicate === "=") return equal.of(position, test.field) === bound;
    return onField.some(
      (own) =>
        own.kind === "variable" && own.predicate === test.predicate && equal.boundBy(own) === bound,
    );
  }
  return onField.some((own) => {
    const values = valuesNamedBy(own);
    if (values) return values.every((value) => allows(test, value));
    const bothConstant = own.kind === "constant" && test.kind === "constant";
    return bothConstant && own.predicate === test.predicate && own.value === test.value;
  });
}

function selfBlocking({ conditions }: Rule, equal: EqualFields): Contradiction | undefined {
  for (const [at, negation] of conditions.entries()) {
    if (!negation.negated) continue;
    const joins = joinTestsOf(negation, at);
    const blocker = conditions.findIndex(
      (positive, position) =>
        !positive.negated &&
        negation.tests.every((test) =>
          isImplied(test, joins.includes(test), positive, position, equal),
        ),
    );
    if (blocker < 0) continue;
    const reason = `the element that matches condition ${blocker + 1} always blocks this negation.`;
    return { at: negation.syntax, reason };
  }
  return undefined;
}

export function contradictionIn(rule: Rule): Contradiction | undefined {
  const equal = new EqualFields(rule);
  return amongValues(rule, equal) ?? selfBlocking(rule, equal);
}
