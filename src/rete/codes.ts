import { grown } from "../support/arrays.js";

/**
 * A value as 32 bits. Equal values have equal codes, on every thread. The low bits give the kind:
 *
 *     ...0   a whole number that fits in 31 bits, in place
 *     ..01   a symbol: an index into the language's table
 *     ..11   any other number: an index into a NumberTable
 */
export type Code = number;

/** The symbol of index 0, which every unset field holds. */
export const NIL: Code = 1;

export const isSymbol = (code: Code): boolean => (code & 3) === 1;
export const isBoxed = (code: Code): boolean => (code & 3) === 3;
export const fitsInPlace = (value: number): boolean => (value << 1) >> 1 === value;
export const inPlaceCode = (value: number): Code => value << 1;
export const symbolCode = (index: number): Code => (index << 2) | 1;
export const boxedCode = (index: number): Code => (index << 2) | 3;
export const indexOfCode = (code: Code): number => code >> 2;

/** So many characters of a text make its key. With 129 values for each, they fit in a double. */
const KEY_LENGTH = 7;
const BEYOND_ASCII = 128;

/**
 * What orders values: the numbers behind boxed codes, and the texts behind those symbols that have an
 * order. Whoever hands out the codes defines them here.
 */
export class NumberTable {
  /** By index, and replaced when it grows. Hot code reads it here, since V8 allocates a fraction that is returned. */
  boxed: Float64Array = new Float64Array(64);
  /** By a symbol's index. OPS5's own symbols have no order, and leave it empty. */
  readonly texts: (string | undefined)[] = [];

  define(code: Code, value: number): void {
    const index = indexOfCode(code);
    if (index >= this.boxed.length) this.makeRoom(index);
    this.boxed[index] = value;
  }

  makeRoom(index: number): void {
    this.boxed = grown(this.boxed, index * 2);
  }

  defineText(code: Code, text: string | undefined): void {
    const { texts } = this;
    // A gap would make V8 keep the list as a dictionary.
    while (texts.length < indexOfCode(code)) texts.push(undefined);
    texts[indexOfCode(code)] = text;
  }

  /** Below 0 if the first symbol comes first, as JavaScript orders strings. NaN unless both are texts. */
  compareTexts(one: Code, other: Code): number {
    const a = this.texts[indexOfCode(one)];
    const b = this.texts[indexOfCode(other)];
    if (a === undefined || b === undefined) return Number.NaN;
    return a < b ? -1 : Number(a > b);
  }

  /** A number that never falls as a symbol's text rises, or NaN if it has none. */
  keyOfText(code: Code): number {
    const text = this.texts[indexOfCode(code)];
    if (text === undefined) return Number.NaN;
    let key = 0;
    let unit = 0;
    for (let at = 0; at < KEY_LENGTH; at++) {
      if (unit < BEYOND_ASCII) unit = Math.min(text.charCodeAt(at) || 0, BEYOND_ASCII);
      key = key * (BEYOND_ASCII + 1) + unit;
    }
    return key;
  }

  /** NaN for a symbol, so that every order test on one fails. */
  numberOf(code: Code): number {
    if ((code & 1) === 0) return code >> 1;
    return (code & 2) === 0 ? Number.NaN : this.boxed[code >> 2];
  }
}
