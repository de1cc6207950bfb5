import { sumOf } from "../../support/statistics.js";
import { RowsBuilder, type SparseRows } from "../sparse.js";
import { STOP_WORDS } from "../words/stop-words.js";
import type { Sense, WordNet } from "./database.js";

/** Endings to try, each with what replaces it. */
const ENDINGS: readonly (readonly [RegExp, string])[] = [
  [/s$/, ""],
  [/es$/, ""],
  [/ies$/, "y"],
  [/ves$/, "f"],
  [/ves$/, "fe"],
  [/men$/, "man"],
  [/ied$/, "y"],
  [/(ed|ing|er|est)$/, "e"],
  [/(ed|ing|er|est|ly)$/, ""],
  [/(.)\1(ed|ing)$/, "$1"],
];

/** The words that definitions use, and which definition uses which. */
export interface Glosses {
  /** For each word, its synsets, with weights that add up to 1. */
  readonly meanings: SparseRows;
  /** For each synset, the words of its gloss, each with weight 1. */
  readonly words: SparseRows;
}

/** The senses worth counting, with weights that add up to 1. */
export function mainSenses(senses: readonly Sense[]): Sense[] {
  const top = Math.max(...senses.map(({ weight }) => weight));
  const kept = senses.filter(({ weight }) => weight >= top / 10);
  const total = sumOf(kept, ({ weight }) => weight);
  return kept.map(({ synset, weight }) => ({ synset, weight: weight / total }));
}

/** The dictionary form: of the word itself and its possible stems, the one most in use. */
function dictionaryForm(token: string, { senses }: WordNet): string | undefined {
  let best: string | undefined;
  let bestUse = 0;
  const consider = (form: string): void => {
    const use = senses.get(form)?.reduce((sum, { weight }) => sum + weight, 0) ?? 0;
    if (use > bestUse) [best, bestUse] = [form, use];
  };
  consider(token);
  // A word that is listed as it stands is only suspected of being a plural.
  const endings = best === undefined ? ENDINGS : token.endsWith("ss") ? [] : ENDINGS.slice(0, 3);
  for (const [ending, replacement] of endings) {
    if (token.length > 3 && ending.test(token)) consider(token.replace(ending, replacement));
  }
  return best;
}

export function readGlosses(wordNet: WordNet): Glosses {
  const { synsets, senses, nounCount } = wordNet;
  const forms = new Map<string, string | undefined>();
  const formOf = (token: string): string | undefined => {
    if (!forms.has(token)) forms.set(token, dictionaryForm(token, wordNet));
    return forms.get(token);
  };
  const twoWordNoun = (first: string, second: string | undefined): string | undefined => {
    if (second === undefined || STOP_WORDS.has(second)) return undefined;
    const joined = `${first}_${formOf(second) ?? second}`;
    return senses.get(joined)?.some(({ synset }) => synset < nounCount) ? joined : undefined;
  };

  const numbers = new Map<string, number>();
  const used = synsets.map(({ gloss }) => {
    const tokens = gloss.toLowerCase().match(/[a-z]{2,}/g) ?? [];
    const found = new Set<number>();
    for (let at = 0; at < tokens.length; at++) {
      if (STOP_WORDS.has(tokens[at])) continue;
      const joined = twoWordNoun(tokens[at], tokens[at + 1]);
      const word = joined ?? formOf(tokens[at]);
      if (joined) at++;
      if (word === undefined) continue;
      if (!numbers.has(word)) numbers.set(word, numbers.size);
      found.add(numbers.get(word) as number);
    }
    return [...found].sort((a, b) => a - b);
  });

  const words = new RowsBuilder(numbers.size);
  for (const row of used) {
    for (const word of row) words.add(word, 1);
    words.endRow();
  }
  const meanings = new RowsBuilder(synsets.length);
  for (const word of numbers.keys()) {
    const main = mainSenses(senses.get(word) ?? []).sort((a, b) => a.synset - b.synset);
    for (const { synset, weight } of main) meanings.add(synset, weight);
    meanings.endRow();
  }
  return { meanings: meanings.rows(), words: words.rows() };
}
