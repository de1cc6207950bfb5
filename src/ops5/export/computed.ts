// A computed test as a CLIPS expression. CLIPS stops at a symbol or a division by zero, where the
// test only fails, so each is ruled out first.
import { Operation } from "../../rete/arithmetic.js";
import { type Expression, fold } from "../../rete/expression.js";
import type { Predicate } from "../../rete/matcher.js";
import { SYMBOL, type Value } from "./kinds.js";
import { list } from "./spelling.js";
import { operation } from "./values.js";

const OPERATORS = {
  [Operation.Add]: "+",
  [Operation.Subtract]: "-",
  [Operation.Multiply]: "*",
  [Operation.Divide]: "//",
  [Operation.Truncate]: "truncate",
  [Operation.Quotient]: "quotient",
  [Operation.Remainder]: "%",
} as const;

const NEVER_DIVIDE: readonly Operation[] = [Operation.Add, Operation.Subtract, Operation.Multiply];

function comparison(predicate: Predicate, own: Value, result: Value): string {
  const isNumber = `(numberp ${own.text})`;
  if (predicate === "<=>") return isNumber;
  const test = `(${predicate} ${own.text} ${result.text})`;
  if (!(own.kinds & SYMBOL)) return test;
  return predicate === "<>" ? `(or (not ${isNumber}) ${test})` : `(and ${isNumber} ${test})`;
}

export function computedTest(
  own: Value,
  predicate: Predicate,
  expression: Expression<Value>,
): string {
  const guards = new Set<string>();
  const result = fold(
    expression,
    ({ text, kinds }): Value => {
      if (!(kinds & SYMBOL)) return { text, kinds };
      guards.add(`(numberp ${text})`);
      // CLIPS refuses a rule whose arithmetic has a symbol in its text.
      return { text: text.startsWith("?") ? text : `(ops-number ${text})`, kinds: kinds & ~SYMBOL };
    },
    (step, left, right) => {
      if (!NEVER_DIVIDE.includes(step) && !Number(right.text)) guards.add(`(<> ${right.text} 0)`);
      return operation(OPERATORS[step], left, right);
    },
  );
  const test = comparison(predicate, own, result);
  return guards.size > 0 ? list("and", ...guards, test) : test;
}
