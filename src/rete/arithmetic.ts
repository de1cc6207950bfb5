// The arithmetic of a computed test. It is that of a right side, but gives NaN where that has a
// fault. Like layout.ts, this file is both TypeScript and AssemblyScript.

export enum Operation {
  Add,
  Subtract,
  Multiply,
  Divide,
  /** Divides, and rounds towards zero. */
  Truncate,
  /** Divides, and rounds down. */
  Quotient,
  /** It has the divisor's sign. */
  Remainder,
}

/** 2^53 */
const LARGEST_INTEGER: number = 9007199254740992.0;

function isExactInteger(value: number): boolean {
  return Math.floor(value) === value && Math.abs(value) <= LARGEST_INTEGER;
}

function isOdd(value: number): boolean {
  return 2 * Math.floor(value / 2) !== value;
}

function checked(result: number, left: number, right: number, isProduct: boolean): number {
  if (Math.abs(result) < LARGEST_INTEGER) return result;
  if (!isExactInteger(left) || !isExactInteger(right)) return finite(result);
  // The only other integer that rounds to 2^53 is odd.
  const isRounded = isProduct ? isOdd(left) && isOdd(right) : isOdd(left) !== isOdd(right);
  return Math.abs(result) === LARGEST_INTEGER && !isRounded ? result : Number.NaN;
}

function finite(result: number): number {
  return Math.abs(result) <= Number.MAX_VALUE ? result : Number.NaN;
}

export function operate(operation: Operation, left: number, right: number): number {
  if (operation === Operation.Add) return checked(left + right, left, right, false);
  if (operation === Operation.Subtract) return checked(left - right, left, right, false);
  if (operation === Operation.Multiply) return checked(left * right, left, right, true);
  if (operation === Operation.Remainder) {
    const rest = left % right;
    return rest !== 0 && Math.sign(rest) !== Math.sign(right) ? rest + right : rest;
  }
  const ratio = finite(left / right);
  if (operation === Operation.Divide) return ratio;
  return operation === Operation.Truncate ? Math.trunc(ratio) : Math.floor(ratio);
}
