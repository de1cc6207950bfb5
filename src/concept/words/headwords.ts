// From a word as it was typed to the dictionary's words that it may stand for.
import { maxOf, sumOf } from "../../support/statistics.js";
import {
  type Dictionary,
  entryOf,
  type Kind,
  kindOfWord,
  meaningAt,
  type PartOfSpeech,
  partOf,
  plainSpelling,
} from "./dictionary.js";
import { stemsOf } from "./inflections.js";

// Assumed: how many times likelier a word is for being uninflected, a noun, or written as typed.
const UNINFLECTED = 5;
const NOUN = 8;
const NOUN_AS_IT_STANDS = 100;
const SAME_CAPITALS = 20;
const SAME_SPACING = 1000;

/** A word of the dictionary in one part of speech. A name is apart from the common noun. */
export interface Headword {
  readonly word: string;
  readonly part: PartOfSpeech;
  readonly kind: Kind;
  /** In the dictionary's order, which has the usual ones first. */
  readonly senses: { meaning: number; use: number }[];
  readonly inflected: boolean;
  /** Its concept, if it is one of the base's common nouns, and the meanings which that mixes. */
  readonly concept?: { number: number; meanings: number[] };
  /** That it is what was meant, on no particular scale. */
  likelihood: number;
}

function listed(dictionary: Dictionary, spelling: string, only?: PartOfSpeech): Headword[] {
  const [senses, concepts = []] = entryOf(dictionary, spelling);
  const found = new Map<string, Headword>();
  for (const [meaning, at, use] of senses) {
    const part = partOf(dictionary, meaning);
    if (only && part !== only) continue;
    const word = meaningAt(dictionary, meaning)[0][at];
    const [, number, ...meanings] = concepts.find(([noun]) => noun === word) ?? [];
    const headword = found.get(`${part} ${word}`) ?? {
      word,
      part,
      kind: kindOfWord(word, part),
      senses: [],
      inflected: only !== undefined,
      concept: part === "noun" && number !== undefined ? { number, meanings } : undefined,
      likelihood: 0,
    };
    headword.senses.push({ meaning, use });
    headword.likelihood += plainSpelling(word) === spelling ? use : use / SAME_SPACING;
    found.set(`${part} ${word}`, headword);
  }
  return [...found.values()];
}

const isAllCapitals = (word: string): boolean => !/[a-z]/.test(word.replace(/'?s$/, ""));

/** What its capitals say for a name. People also capitalise ordinary words, so they do not settle it. */
function caseFactor(
  dictionary: Dictionary,
  typed: string,
  { word, senses }: Headword,
  hasCommonNoun: boolean,
): number {
  const hasCapital = /\p{Lu}/u.test(typed);
  if (isAllCapitals(typed) !== isAllCapitals(word) || (hasCommonNoun && !hasCapital)) return 1e-6;
  // Many nouns are also the name of a genus, a constellation, or a person, whose years are given.
  const isObscure = senses.every(
    ({ meaning, use }) =>
      use <= 1 && /\d{4}\)|genus|constellation/.test(meaningAt(dictionary, meaning)[1]),
  );
  if (isObscure) return 1e-3;
  return hasCapital ? SAME_CAPITALS : 1;
}

/** In an order that depends only on the spelling, whatever its case. */
export function headwordsOf(dictionary: Dictionary, typed: string): Headword[] {
  const spelling = plainSpelling(typed);
  const all = listed(dictionary, spelling);
  // "saw", "building" and "leaves" are nouns first, however much the verbs are used.
  const isNoun = all.some(({ concept, word }) => concept && plainSpelling(word) === spelling);
  for (const [part, stem] of stemsOf(dictionary, spelling)) {
    for (const headword of listed(dictionary, stem, part)) {
      if (all.some(({ word, part }) => word === headword.word && part === headword.part)) continue;
      headword.likelihood /= UNINFLECTED;
      if (part !== "noun" && (isNoun || spelling.endsWith("s")))
        headword.likelihood /= NOUN_AS_IT_STANDS;
      all.push(headword);
    }
  }
  const hasCommonNoun = all.some(({ kind }) => kind === "noun" || kind === "compound");
  for (const headword of all) {
    if (headword.part === "noun") headword.likelihood *= NOUN;
    if (headword.kind === "name")
      headword.likelihood *= caseFactor(dictionary, typed, headword, hasCommonNoun);
    // "e-mail" and "email" may be two concepts.
    if (headword.word !== typed.trim().toLowerCase()) headword.likelihood *= 0.5;
  }
  const total = sumOf(all, ({ likelihood }) => likelihood);
  for (const headword of all) headword.likelihood /= total;
  return all;
}

export function likeliest(headwords: readonly Headword[]): Headword {
  return headwords.reduce((best, next) => (next.likelihood > best.likelihood ? next : best));
}

/** Assumed: two words that are compared are this much likelier to be of one part of speech. */
const SAME_PART = 30;

/** The likeliest headwords for two words together: beside "eat", "drink" is a verb. */
export function likeliestPair(first: Headword[], second: Headword[]): Headword[] {
  const likelihood = ([a, b]: Headword[]): number =>
    a.likelihood * b.likelihood * (a.part === b.part ? SAME_PART : 1);
  return first
    .flatMap((a) => second.map((b) => [a, b]))
    .reduce((best, next) => (likelihood(next) > likelihood(best) ? next : best));
}

export interface Sense {
  readonly headword: Headword;
  readonly meaning: number;
  readonly likelihood: number;
}

export function sensesOf(headwords: readonly Headword[]): Sense[] {
  return headwords.flatMap((headword) => {
    const total = sumOf(headword.senses, ({ use }) => use);
    return headword.senses.map(({ meaning, use }) => ({
      headword,
      meaning,
      likelihood: (headword.likelihood * use) / total,
    }));
  });
}

/** Those that are used at least a tenth as much as the first. */
export function usualSenses(headword: Headword): Sense[] {
  const all = sensesOf([headword]);
  const least = maxOf(all, ({ likelihood }) => likelihood) / 10;
  return all.filter(
    ({ meaning, likelihood }) =>
      headword.concept?.meanings.includes(meaning) ?? likelihood >= least,
  );
}
