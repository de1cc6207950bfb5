// Tests of values. ../codes.ts describes the codes.
import { CodeKind, Relation } from "../layout";
import { mix } from "./buckets";
import { create, List } from "./heap";
import { compareTexts, keyOfText } from "./host";

/** The symbol of index 0. */
export const NIL: i32 = CodeKind.Symbol;

/** Two words for each boxed number. */
const boxed: List<i32> = create<List<i32>>();

export function isBoxed(code: i32): bool {
  return (code & CodeKind.Mask) === CodeKind.Boxed;
}

function isSymbol(code: i32): bool {
  return (code & CodeKind.Mask) === CodeKind.Symbol;
}

export function defineNumber(code: i32, value: f64): void {
  const words = 2 * (code >> 2) + 2;
  if (words > boxed.length) {
    boxed.reserve(words);
    boxed.length = words;
  }
  store<f64>(boxed.data + 8 * <usize>(code >> 2), value);
}

/** NaN for a symbol, so that every order test on one fails. */
export function numberOf(code: i32): f64 {
  if ((code & 1) === 0) return <f64>(code >> 1);
  return isSymbol(code) ? f64.NaN : load<f64>(boxed.data + 8 * <usize>(code >> 2));
}

/** A value's place in an ordered index. Texts may share one, so what an index finds is still tested. */
export function placeOf(code: i32): f64 {
  return isSymbol(code) && code !== NIL ? keyOfText(code) : numberOf(code);
}

/** What a number is hashed by where it meets computed ones: its code if that is in place. */
export function keyOfNumber(value: f64): i32 {
  if (abs(value) < 0x40000000 && floor(value) === value) return (<i32>value) << 1;
  if (Number.isNaN(value)) return CodeKind.Boxed;
  const bits = reinterpret<u64>(value);
  return value === -0x40000000 ? i32.MIN_VALUE : mix(<u32>(bits >> 32)) + <u32>bits;
}

/** The same for a value. A date and the equal plain number have two codes, but one key. */
export function keyOfValue(code: i32): i32 {
  return isBoxed(code) ? keyOfNumber(numberOf(code)) : code;
}

/** The greatest double that is less, which turns `<` into `<=`. */
function justBelow(value: f64): f64 {
  if (value === 0) return -f64.MIN_VALUE;
  return reinterpret<f64>(reinterpret<i64>(value) + (value > 0 ? -1 : 1));
}

function isInOrder(relation: Relation, x: f64, y: f64): bool {
  if (relation === Relation.Less) return x < y;
  if (relation === Relation.AtMost) return x <= y;
  return relation === Relation.Greater ? x > y : x >= y;
}

function holdsAgainstNumber(relation: Relation, a: i32, y: f64): bool {
  if (Number.isNaN(y)) return false;
  if (relation === Relation.Equal) return numberOf(a) === y;
  if (relation === Relation.Different) return numberOf(a) !== y;
  return relation === Relation.SameType ? !isSymbol(a) : isInOrder(relation, numberOf(a), y);
}

function holdsByValue(test: Comparison, a: i32, b: i32): bool {
  const relation = test.relation;
  if (relation >= Relation.SameType) {
    if (relation === Relation.SameType) return isSymbol(a) === isSymbol(b);
    return holdsAgainstNumber(relation - Relation.Computed, a, test.result);
  }
  const mayBeTexts = isSymbol(a) && isSymbol(b) && a !== NIL && b !== NIL;
  const x = mayBeTexts ? compareTexts(a, b) : numberOf(a);
  return isInOrder(relation, x, mayBeTexts ? 0 : numberOf(b));
}

/** 1 for `<` and `<=`, -1 for `>` and `>=`, and otherwise 0. Times this, each is an upper limit. */
export function signOf(given: Relation): i32 {
  const relation = given & ~Relation.Computed;
  if (relation === Relation.Less || relation === Relation.AtMost) return 1;
  return relation === Relation.Greater || relation === Relation.AtLeast ? -1 : 0;
}

/** The most that passes an order test against `value`, both times the test's sign. */
export function limitOf(given: Relation, value: f64): f64 {
  const relation = given & ~Relation.Computed;
  const isStrict = relation === Relation.Less || relation === Relation.Greater;
  return isStrict && !Number.isNaN(value) ? justBelow(value) : value;
}

/** The last place in an ordered index that may pass a test against `code`, both times `sign`. */
export function lastPlace(relation: Relation, code: i32, sign: i32): f64 {
  const place = placeOf(code) * sign;
  return isSymbol(code) ? place : limitOf(relation, place);
}

/** A comparison of an element's field with some other value. */
@unmanaged
export class Comparison {
  relation: Relation;
  field: i32;
  /** For a computed test: what its expression last gave, which `holds` takes in place of `b`. */
  result: f64;

  @inline holds(a: i32, b: i32): bool {
    const relation = this.relation;
    if (relation === Relation.Equal) return a === b;
    if (relation === Relation.Different) return a !== b;
    if (((a | b) & 1) !== 0 || relation >= Relation.SameType) return holdsByValue(this, a, b);
    // Numbers held in place are ordered as their codes are.
    if (relation === Relation.Less) return a < b;
    if (relation === Relation.AtMost) return a <= b;
    return relation === Relation.Greater ? a > b : a >= b;
  }
}
