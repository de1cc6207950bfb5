// The control registers of a search (Shore and Polkinghorn, 4.1 to 4.3), and what they ask of a word.
import { bitOf, blankWord, type Field, getField, setField, type Word } from "../words.js";

export interface SearchRegisters {
  readonly comparand: Word;
  /** 1 at the lowest bit of each syllable. */
  readonly syllables: Word;
  /** For each bit, SC1 and SC2: 00 ignores it, 01 asks for greater, 10 for less, 11 for equal. */
  readonly sc1: Word;
  readonly sc2: Word;
}

/** What one syllable must be. With "<=" and ">=" it takes in a spare bit below the field. */
export interface Criterion {
  readonly field: Field;
  readonly relation: "=" | "<" | "<=" | ">" | ">=";
  readonly value: number;
}

export function registersFor(bits: number, criteria: readonly Criterion[]): SearchRegisters {
  const [comparand, syllables, sc1, sc2] = [0, 0, 0, 0].map(() => blankWord(bits));
  for (const { field, relation, value } of criteria) {
    setField(comparand, field, value);
    setField(sc1, field, relation.startsWith(">") ? 0 : -1);
    setField(sc2, field, relation.startsWith("<") ? 0 : -1);
    setField(syllables, bitOf(field, relation.length === 2 ? -1 : 0), 1);
  }
  return { comparand, syllables, sc1, sc2 };
}

/** A syllable that is searched for a greater or a lesser value. */
interface Ordering {
  readonly field: Field;
  readonly value: number;
  readonly wantsGreater: boolean;
  /** Only a syllable's lowest bit turns an equal word down, and not if that bit is ignored. */
  readonly takesEqual: boolean;
}

/** Registers as the simulator wants them. */
export interface SearchCommand {
  readonly comparand: Word;
  readonly equalBits: Word;
  readonly orderings: readonly Ordering[];
}

/** The compared bits of a syllable must be adjacent, and at most 32. */
export function decode({ comparand, syllables, sc1, sc2 }: SearchRegisters): SearchCommand {
  const ordered = sc1.map((limb, at) => limb ^ sc2[at]);
  const has = (word: Word, low: number): boolean => getField(word, { low, bits: 1 }) === 1;
  const orderings: Ordering[] = [];
  for (let low = 0, end = 32 * ordered.length; low < end; low++) {
    if (!has(ordered, low)) continue;
    let bits = 1;
    while (low + bits < end && has(ordered, low + bits) && !has(syllables, low + bits)) bits++;
    const field = { low, bits };
    const value = getField(comparand, field);
    orderings.push({ field, value, wantsGreater: has(sc2, low), takesEqual: !has(syllables, low) });
    low += bits - 1;
  }
  return { comparand, equalBits: sc1.map((limb, at) => limb & sc2[at]), orderings };
}
