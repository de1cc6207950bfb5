import type { SparseVector } from "../sparse.js";
import type { Kind, PartOfSpeech } from "./dictionary.js";

/** One meaning of a word of the English base. */
export interface WordSense {
  /** Such as "bass#4". It can be given wherever a word can. */
  id: string;
  /** The dictionary's form of the word. */
  word: string;
  partOfSpeech: PartOfSpeech;
  definition: string;
}

/** How a word was understood. */
export interface Interpretation {
  /** The dictionary's form of it, such as "mouse" for "mice". */
  word: string;
  /** The senses that it was taken in. A base of your own has none. */
  senses: WordSense[];
  /** Who chose them: "usage" stands for the word's usual senses, mixed. */
  chosenBy: "usage" | "viewpoint" | "user";
}

/** A word with the vector that stands for it. */
export interface Reading {
  readonly vector: SparseVector;
  /** The concept of the base that is this word, which is no answer to a search for it. */
  readonly concept?: number;
  /** Whether the vector is that concept's own, so that its stored list applies. */
  readonly isConcept: boolean;
  readonly kind: Kind;
  /** The dictionary's meanings that it stands for. */
  readonly meanings: readonly number[];
  readonly word: string;
  /** Whether the viewpoint gave it another vector than it has without one. */
  readonly moved: boolean;
  interpret(): Interpretation;
}

/** Finds the words of a base. */
export interface WordReader {
  has(word: string): boolean;
  senses(word: string): WordSense[];
  /** Reads one word, or two that are to be compared. `viewpoint` has known words. */
  read(words: readonly string[], viewpoint: readonly string[], role?: Role): Reading[];
  /** Words of a viewpoint that say nothing, such as "as a". */
  isFiller(word: string): boolean;
}

/** What an error calls an unknown word. */
export type Role = "word" | "viewpoint";
