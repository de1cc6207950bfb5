// An element as a word. Each field that the rules test has [is a symbol | code | spare bit].
//
// A whole number's code is even and in the numbers' order, and a fraction has the odd code between
// its neighbours'. A symbol's code is twice its index. What is out of range has the nearest code, which
// is odd. So a test against an even code is exact for every value, and one against an odd code is not.
import type { Value } from "../../search-steps.js";
import { blankWord, type Field, setField, type Word } from "../words.js";

/** Where one field of an element lies. */
export interface Place {
  readonly code: Field;
  readonly kind: Field;
  /** Both together. */
  readonly whole: Field;
}

export const isExact = (code: number): boolean => code % 2 === 0;

export class ElementLayout {
  readonly bits: number;
  /** By field, given out as the rules ask for them. */
  readonly places: Map<number, Place> = new Map();
  private readonly word: Word;

  constructor(
    private readonly fields: number,
    private readonly codeBits: number,
  ) {
    this.bits = fields * (codeBits + 2);
    this.word = blankWord(this.bits);
  }

  /** Undefined once the word is full. */
  placeFor(field: number): Place | undefined {
    const { places, codeBits: bits } = this;
    if (!places.has(field) && places.size < this.fields) {
      const low = places.size * (bits + 2) + 1;
      const kind = { low: low + bits, bits: 1 };
      places.set(field, { code: { low, bits }, kind, whole: { low, bits: bits + 1 } });
    }
    return places.get(field);
  }

  /** What a place's `whole` holds. For a number, so does its `code`. */
  encode({ isSymbol, value }: Value): number {
    const codes = 2 ** this.codeBits;
    if (isSymbol) return codes + Math.min(2 * value, codes - 1);
    const code = codes / 2 + 2 * Math.floor(value) + (Number.isInteger(value) ? 0 : 1);
    return Math.max(1, Math.min(code, codes - 1));
  }

  /** Good until the next call. */
  wordFor(fields: readonly Value[], unset: Value): Word {
    for (const [field, { whole }] of this.places) {
      setField(this.word, whole, this.encode(fields[field] ?? unset));
    }
    return this.word;
  }
}
