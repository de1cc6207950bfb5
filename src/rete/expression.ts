import { type Operation, operate } from "./arithmetic.js";

/** Arithmetic in postfix order, so that a long one needs no recursion. */
export type Expression<Operand extends object> = readonly (Operand | Operation)[];

export function operandsOf<Operand extends object>(expression: Expression<Operand>): Operand[] {
  return expression.filter((step) => typeof step !== "number");
}

export function withOperands<From extends object, To extends object>(
  expression: Expression<From>,
  replace: (operand: From) => To,
): Expression<To> {
  return expression.map((step) => (typeof step === "number" ? step : replace(step)));
}

/** Works an expression out in any kind of value, such as the text of another language. */
export function fold<Operand extends object, Value>(
  expression: Expression<Operand>,
  read: (operand: Operand) => Value,
  combine: (operation: Operation, left: Value, right: Value) => Value,
): Value {
  const stack: Value[] = [];
  for (const step of expression) {
    if (typeof step !== "number") stack.push(read(step));
    else {
      const right = stack.pop() as Value;
      stack.push(combine(step, stack.pop() as Value, right));
    }
  }
  return stack[0];
}

/** NaN if it has no value. `read` gives NaN for a symbol. */
export function evaluate<Operand extends object>(
  expression: Expression<Operand>,
  read: (operand: Operand) => number,
): number {
  return fold(expression, read, operate);
}
