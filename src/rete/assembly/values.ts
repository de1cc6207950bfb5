// Tests of values. ../codes.ts describes the codes.
import { create, List } from "./heap";

// As PREDICATES in ../network/kernel.ts.
const EQUAL: i32 = 0;
const DIFFERENT: i32 = 1;
const LESS: i32 = 2;
const AT_MOST: i32 = 3;
const GREATER: i32 = 4;
const SAME_TYPE: i32 = 6;

/** Two words for each boxed number. */
const boxed: List<i32> = create<List<i32>>();

export function defineNumber(code: i32, value: f64): void {
  const words = 2 * (code >> 2) + 2;
  boxed.reserve(words);
  boxed.length = max(boxed.length, words);
  store<f64>(boxed.data + 8 * <usize>(code >> 2), value);
}

/** NaN for a symbol, so that every order test on one fails. */
function numberOf(code: i32): f64 {
  if ((code & 1) === 0) return <f64>(code >> 1);
  return (code & 2) === 0 ? f64.NaN : load<f64>(boxed.data + 8 * <usize>(code >> 2));
}

function holdsByValue(predicate: i32, a: i32, b: i32): bool {
  if (predicate === SAME_TYPE) return ((a & 3) === 1) === ((b & 3) === 1);
  const x = numberOf(a);
  const y = numberOf(b);
  if (predicate === LESS) return x < y;
  if (predicate === AT_MOST) return x <= y;
  return predicate === GREATER ? x > y : x >= y;
}

/** A comparison of an element's field with some other value. */
@unmanaged
export class Comparison {
  predicate: i32;
  field: i32;

  @inline holds(a: i32, b: i32): bool {
    const predicate = this.predicate;
    if (predicate === EQUAL) return a === b;
    if (predicate === DIFFERENT) return a !== b;
    if (((a | b) & 1) !== 0 || predicate === SAME_TYPE) return holdsByValue(predicate, a, b);
    // Numbers held in place are ordered as their codes are.
    if (predicate === LESS) return a < b;
    if (predicate === AT_MOST) return a <= b;
    return predicate === GREATER ? a > b : a >= b;
  }
}
