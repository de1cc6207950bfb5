import type { UnitRows } from "./unit-rows.js";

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
  /** A unit vector of non-negative weights for each concept. */
  readonly rows: UnitRows;
  /** The head of each concept's list, all of one length, end to end; empty if none are stored. */
  readonly heads: Uint32Array;
}

/** The form in which words are compared. */
export function foldWord(word: string): string {
  return word.trim().normalize("NFC").toLowerCase();
}

export function headLength({ heads, concepts }: BaseData): number {
  return heads.length / concepts.length;
}
