// What a value may be, as a set of bits. CLIPS needs a guard or a helper for each of these, and is
// spared it where the program cannot have such a value. With no bit set, it is a natural number.
import { type Atom, LARGEST_INTEGER } from "../syntax/atoms.js";

export type Kinds = number;

/** CLIPS's `<` fails on a symbol, where OPS5's does not match. */
export const SYMBOL: Kinds = 1;
/** CLIPS's `mod` and `div` round towards zero. */
export const NEGATIVE: Kinds = 2;
/** CLIPS prints only 15 digits of a float. */
export const FLOAT: Kinds = 4;
/** A result such as 2.0, which in CLIPS does not equal 2. */
export const WHOLE_FLOAT: Kinds = 8;
export const ANY_ATOM: Kinds = SYMBOL | NEGATIVE | FLOAT;

/** An expression in CLIPS. */
export interface Value {
  text: string;
  kinds: Kinds;
  /** It gives any number of values. */
  several?: boolean;
}

export function kindsOf(atom: Atom): Kinds {
  if (typeof atom === "string") return SYMBOL;
  const isInteger = Number.isInteger(atom) && Math.abs(atom) <= LARGEST_INTEGER;
  return (atom < 0 ? NEGATIVE : 0) | (isInteger ? 0 : FLOAT);
}

/** The value in a form that equals every other form of the same number. */
export function comparable(value: Value): Value {
  if (!(value.kinds & WHOLE_FLOAT)) return value;
  return { text: `(ops-number ${value.text})`, kinds: value.kinds & ~WHOLE_FLOAT };
}
