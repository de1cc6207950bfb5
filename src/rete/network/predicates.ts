import { type Code, isSymbol, type NumberTable } from "../codes.js";
import type { Predicate } from "../matcher.js";

/** The join loops know a predicate by its index here. */
export const PREDICATES: readonly Predicate[] = ["=", "<>", "<", "<=", ">", ">=", "<=>"];
export const EQUAL = 0;
const DIFFERENT = 1;
const LESS = 2;
const AT_MOST = 3;
const GREATER = 4;
const SAME_TYPE = 6;

export function holds(predicate: number, a: Code, b: Code, numbers: NumberTable): boolean {
  if (predicate === EQUAL) return a === b;
  if (predicate === DIFFERENT) return a !== b;
  if (predicate === SAME_TYPE) return isSymbol(a) === isSymbol(b);
  // Numbers held in place are ordered as their codes are.
  if (((a | b) & 1) === 0) return inOrder(predicate, a, b);
  return inOrder(predicate, numbers.numberOf(a), numbers.numberOf(b));
}

function inOrder(predicate: number, a: number, b: number): boolean {
  if (predicate === LESS) return a < b;
  if (predicate === AT_MOST) return a <= b;
  return predicate === GREATER ? a > b : a >= b;
}
