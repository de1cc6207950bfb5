// What the English base knows beyond its common nouns: every word, and each of its senses.
import type { UnitRows } from "../unit-rows.js";
import { lineAt, lookUp, type TextLines } from "./text-lines.js";

export type PartOfSpeech = "noun" | "verb" | "adjective";

/** Meanings are stored kind by kind, in this order, so that one kind can be searched alone. */
export const KINDS = ["noun", "compound", "name", "verb", "adjective"] as const;
export type Kind = (typeof KINDS)[number];

export interface Dictionary {
  /** Sorted lines of a `keyOf`, a tab, and an `Entry` as JSON. */
  readonly entries: TextLines;
  /** A `StoredMeaning` as JSON for each meaning. */
  readonly meanings: TextLines;
  /** A vector for each meaning, over the base's categories. It is scaled when it is used. */
  readonly vectors: Omit<UnitRows, "scales">;
  /** Where the meanings of each of `KINDS` end. */
  readonly kindEnds: readonly number[];
}

/** A meaning, which of its words this is, and how much that word is used for it. */
export type StoredSense = [meaning: number, word: number, use: number];

export type Entry = [
  senses: StoredSense[],
  /** The common nouns of the base that are spelled so, each with the meanings that it mixes. */
  concepts?: [word: string, concept: number, ...meanings: number[]][],
  /** The words of which this is an irregular form. */
  formOf?: [part: PartOfSpeech, word: string][],
];

export type StoredMeaning = [
  words: string[],
  definition: string,
  /** What it is a kind or an instance of. */
  parents: number[],
  /** Its topics, and what it is a part of. */
  contexts: number[],
];

/** Without accents or case, and with one space for whatever parts its words. */
export function plainSpelling(word: string): string {
  return word
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replace(/[æœßøłđ’]/g, (letter) => PLAIN_LETTERS[letter])
    .replace(/[\s_\p{Pd}]+/gu, " ")
    .trim();
}

const PLAIN_LETTERS: Record<string, string> = {
  æ: "ae",
  œ: "oe",
  ß: "ss",
  ø: "o",
  ł: "l",
  đ: "d",
  "’": "'",
};

/** One key for "ice cream", "ice-cream" and "icecream", and for "U.S.A." and "USA". */
export function keyOf(word: string): string {
  return plainSpelling(word).replace(/[ .']/g, "");
}

export function entryOf({ entries }: Dictionary, word: string): Entry {
  return JSON.parse(lookUp(entries, keyOf(word)) ?? "[[]]");
}

export function meaningAt({ meanings }: Dictionary, meaning: number): StoredMeaning {
  return JSON.parse(lineAt(meanings, meaning));
}

export function partOf({ kindEnds }: Dictionary, meaning: number): PartOfSpeech {
  const kind = KINDS[kindEnds.findIndex((end) => meaning < end)];
  return kind === "verb" || kind === "adjective" ? kind : "noun";
}

/** Every word, spelled as one of its meanings has it, but only those whose keys pass the test. */
export function* wordsWhere(
  dictionary: Dictionary,
  passes: (key: string) => boolean,
): Generator<string> {
  const { starts, bytes } = dictionary.entries;
  const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");
  for (let line = 0; line + 1 < starts.length; line++) {
    const key = text.slice(starts[line], text.indexOf("\t", starts[line]));
    const [sense] = passes(key) ? entryOf(dictionary, key)[0] : [];
    if (sense) yield meaningAt(dictionary, sense[0])[0][sense[1]];
  }
}

export function kindOfWord(word: string, part: PartOfSpeech): Kind {
  if (part !== "noun") return part;
  if (/[A-Z]/.test(word)) return "name";
  return /^[a-z]+(-[a-z]+)*$/.test(word) ? "noun" : "compound";
}
