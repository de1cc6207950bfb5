import type { UnitRows } from "./unit-rows.js";
import type { Dictionary } from "./words/dictionary.js";

export const MOST_CONCEPTS: number = 1_000_000;

/** All that a concept base holds. */
export interface BaseData {
  /** Where it came from, in a few words. */
  readonly source: string;
  /** A licence text that must stay with the data, or "". */
  readonly notice: string;
  readonly concepts: readonly string[];
  /** Further words, each with the number of its concept. */
  readonly aliases: readonly (readonly [string, number])[];
  readonly categories: readonly string[];
  /** A unit vector for each concept. No weight is negative, unless the base is `signed`. */
  readonly rows: UnitRows;
  /** The head of each concept's list, all of one length, end to end; empty if none are stored. */
  readonly heads: Uint32Array;
  /** Whether some weights are negative, as in word vectors. No bound holds then. */
  readonly signed?: boolean;
  /** The English base's other words, and the senses of all. */
  readonly dictionary?: Dictionary;
}

/** The form in which words are compared. */
export function foldWord(word: string): string {
  return word.trim().normalize("NFC").toLowerCase();
}

export function headLength({ heads, concepts }: BaseData): number {
  return heads.length / concepts.length;
}
