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

/** The numbers behind boxed codes. Whoever hands out the codes defines them here. */
export class NumberTable {
  /** By index, and replaced when it grows. Hot code reads it here, since V8 allocates a fraction that is returned. */
  boxed: Float64Array = new Float64Array(64);

  define(code: Code, value: number): void {
    const index = indexOfCode(code);
    if (index >= this.boxed.length) this.makeRoom(index);
    this.boxed[index] = value;
  }

  makeRoom(index: number): void {
    this.boxed = grown(this.boxed, index * 2);
  }

  /** NaN for a symbol, so that every order test on one fails. */
  numberOf(code: Code): number {
    if ((code & 1) === 0) return code >> 1;
    return (code & 2) === 0 ? Number.NaN : this.boxed[code >> 2];
  }
}
