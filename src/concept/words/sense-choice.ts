// Which sense of a word a viewpoint names, if any.
import { maxOf, sumOf } from "../../support/statistics.js";
import type { SparseVector } from "../sparse.js";
import { sliceRows, vectorOf } from "../unit-rows.js";
import { type Dictionary, entryOf, meaningAt } from "./dictionary.js";
import type { Headword, Sense } from "./headwords.js";

// Fitted to the part "fit" of bench/concept/senses.csv: what each sign counts, beside the cosine.
const IS_A = 0.6;
const IN_COMPOUND = 0.4;
const IN_DEFINITION = 0.4;
const IN_NEIGHBOUR = 0.2;
const AKIN = 0.2;
/** What is left of the weaker signs for an unexpected sense: a verb or a name, in place of a noun. */
const UNEXPECTED = 0.3;
/** What a sense loses for being used ten times less than the word's first, and the most it can lose. */
const PER_TENFOLD = 0.18;
const MOST_FOR_RARITY = 0.4;
/** With less than this from the signs and the cosine, a viewpoint names no sense. */
const ENOUGH = 0.1;

/** One word of a viewpoint. */
export interface Clue {
  readonly word: string;
  readonly vector: SparseVector;
  /** All that it can mean, each with a weight of up to 1. */
  readonly meanings: ReadonlyMap<number, number>;
  /** What its usual meanings are kinds of. */
  readonly parents: readonly number[];
}

export function meaningVector({ vectors }: Dictionary, meaning: number): SparseVector {
  return vectorOf(sliceRows(vectors, meaning, meaning + 1), 0);
}

function cosine(a: SparseVector, b: SparseVector): number {
  let sum = 0;
  for (let at = 0, other = 0; at < a.columns.length; at++) {
    while (b.columns[other] < a.columns[at]) other++;
    if (b.columns[other] === a.columns[at]) sum += a.values[at] * b.values[other];
  }
  return sum;
}

function withAncestors(dictionary: Dictionary, meanings: readonly number[]): number[] {
  const found = new Set(meanings);
  for (const meaning of found) {
    for (const parent of meaningAt(dictionary, meaning)[2]) found.add(parent);
  }
  return [...found];
}

const ENDING = /^(s|es|ed|ing|al|ic|ical|ies|ers?)$/;

/** Whether a text has the word, also with a common ending. */
function hasWord(text: string, word: string): boolean {
  const root = word.length > 4 ? word.replace(/(e|y|ing|ics)$/, "") : word;
  for (let at = text.indexOf(root); at >= 0; at = text.indexOf(root, at + 1)) {
    if (/\w/.test(text.charAt(at - 1))) continue;
    const [ending] = text.slice(at + root.length).split(/\W/, 1);
    if ([word, `${word}s`].includes(root + ending) || ENDING.test(ending)) return true;
  }
  return false;
}

/** Whether the two words make a compound that is a kind of this sense, as a tennis court is. */
function makesCompound(dictionary: Dictionary, { headword, meaning }: Sense, clue: Clue): boolean {
  const [senses] = entryOf(dictionary, `${clue.word} ${headword.word}`);
  return withAncestors(
    dictionary,
    senses.map(([compound]) => compound),
  ).includes(meaning);
}

function evidence(dictionary: Dictionary, sense: Sense, clue: Clue, trust: number): number {
  const { meaning } = sense;
  const mentions = (other: number): boolean => {
    const [words, definition] = meaningAt(dictionary, other);
    return hasWord(`${words.join(", ")}: ${definition}`.toLowerCase(), clue.word.toLowerCase());
  };
  const named = (meanings: readonly number[]): number =>
    Math.max(0, ...withAncestors(dictionary, meanings).map((at) => clue.meanings.get(at) ?? 0));
  const [, , parents, contexts] = meaningAt(dictionary, meaning);
  const inText = mentions(meaning)
    ? IN_DEFINITION
    : IN_NEIGHBOUR * Number([...parents, ...contexts].some(mentions));
  // A crane is no machine to WordNet, but both are devices.
  const near = [...parents, ...parents.flatMap((parent) => meaningAt(dictionary, parent)[2])];
  const akin = AKIN * Number(near.some((parent) => clue.parents.includes(parent)));
  const likeness = cosine(meaningVector(dictionary, meaning), clue.vector);
  const inCompound = IN_COMPOUND * Number(makesCompound(dictionary, sense, clue));
  const weaker = Math.max(inText, inCompound) + IN_NEIGHBOUR * named(contexts) + likeness;
  return Math.max(IS_A * named([meaning]), trust * akin) + trust * weaker;
}

/** `usual` is what the word would be taken for without the clues. */
export function senseNamed(
  dictionary: Dictionary,
  senses: readonly Sense[],
  clues: readonly Clue[],
  usual: Headword,
): Sense | undefined {
  const most = maxOf(senses, ({ likelihood }) => likelihood);
  let best: { sense: Sense; found: number; score: number } | undefined;
  for (const sense of senses) {
    const { part, kind } = sense.headword;
    const isExpected = part === usual.part && (kind !== "name" || usual.kind === "name");
    const trust = isExpected ? 1 : UNEXPECTED;
    const found = sumOf(clues, (clue) => evidence(dictionary, sense, clue, trust));
    const rarity = PER_TENFOLD * Math.log10(most / sense.likelihood);
    const score = found - Math.min(rarity, MOST_FOR_RARITY);
    if (!best || score > best.score) best = { sense, found, score };
  }
  return best && best.found >= ENOUGH ? best.sense : undefined;
}
