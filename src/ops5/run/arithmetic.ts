import { Fault } from "../fault.js";
import { LARGEST_INTEGER } from "../syntax/atoms.js";
import type { Span } from "../syntax/source.js";
import type { Operator } from "../syntax/tree.js";

export type Operation = (left: number, right: number, at: Span) => number;
type Exact = (left: bigint, right: bigint) => bigint;

const isExactInteger = (value: number): boolean =>
  Number.isInteger(value) && Math.abs(value) <= LARGEST_INTEGER;

/** A result of 2^53 or more. From two integers it must be exact; otherwise only finite. */
function large(result: number, left: number, right: number, at: Span, exact?: Exact): number {
  if (!Number.isFinite(result)) throw new Fault("the result is too large for a number.", at);
  if (!exact || !isExactInteger(left) || !isExactInteger(right)) return result;
  if (
    Math.abs(result) === LARGEST_INTEGER &&
    exact(BigInt(left), BigInt(right)) === BigInt(result)
  ) {
    return result;
  }
  throw new Fault("the result is an integer beyond 2^53, and would be rounded.", at);
}

const isSmall = (result: number): boolean => result < LARGEST_INTEGER && result > -LARGEST_INTEGER;

function add(left: number, right: number, at: Span): number {
  const result = left + right;
  return isSmall(result) ? result : large(result, left, right, at, (a, b) => a + b);
}

function subtract(left: number, right: number, at: Span): number {
  const result = left - right;
  return isSmall(result) ? result : large(result, left, right, at, (a, b) => a - b);
}

function multiply(left: number, right: number, at: Span): number {
  const result = left * right;
  return isSmall(result) ? result : large(result, left, right, at, (a, b) => a * b);
}

function divide(left: number, right: number, at: Span): number {
  if (right === 0) throw new Fault("division by zero.", at);
  const result = left / right;
  return isSmall(result) ? result : large(result, left, right, at);
}

function truncate(left: number, right: number, at: Span): number {
  return Math.trunc(divide(left, right, at));
}

function quotient(left: number, right: number, at: Span): number {
  return Math.floor(divide(left, right, at));
}

function remainder(left: number, right: number, at: Span): number {
  if (right === 0) throw new Fault("division by zero.", at);
  const result = left % right;
  return result !== 0 && result < 0 !== right < 0 ? result + right : result;
}

const OPERATIONS: Record<Operator, Operation> = {
  "+": add,
  "-": subtract,
  "*": multiply,
  "//": divide,
  quotient,
  "%": remainder,
};

export function operationFor(operator: Operator, integerDivision: boolean): Operation {
  return integerDivision && operator === "//" ? truncate : OPERATIONS[operator];
}
