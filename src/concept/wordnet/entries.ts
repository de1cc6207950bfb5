// Turns WordNet's words and synsets into the base's dictionary.
import { MEGABYTE, readBytes } from "../../support/files.js";
import { packagePath } from "../../support/package.js";
import type { UnitRows } from "../unit-rows.js";
import {
  type Dictionary,
  type Entry,
  KINDS,
  keyOf,
  kindOfWord,
  type PartOfSpeech,
  plainSpelling,
  type StoredMeaning,
} from "../words/dictionary.js";
import { packLines } from "../words/text-lines.js";
import type { Sense, WordNet } from "./database.js";

const IRREGULAR_FORMS = "src/concept/wordnet/irregular-forms.txt";
const PARTS: readonly PartOfSpeech[] = ["noun", "verb", "adjective"];

/** An adjective may be marked with where it stands, as in "galore(ip)". */
const unmarked = (word: string): string => word.replace(/\(\w+\)$/, "");
const spelled = (word: string): string => unmarked(word).replaceAll("_", " ");

function irregularForms(): string[][] {
  return readBytes(packagePath(IRREGULAR_FORMS), MEGABYTE)
    .toString()
    .split(/\r?\n/)
    .filter((line) => /^\w/.test(line))
    .map((line) => line.split(" "));
}

function entryLines(
  { synsets, senses }: WordNet,
  concepts: readonly { words: string[]; senses: Sense[] }[],
  meaningOf: Int32Array,
): string[] {
  const entries = new Map<string, Entry>();
  const entryFor = (word: string): Entry => {
    const key = keyOf(word);
    const entry = entries.get(key) ?? [[]];
    entries.set(key, entry);
    return entry;
  };
  for (const [word, all] of senses) {
    const [stored] = entryFor(word);
    const inOrder = all.toSorted(
      (a, b) =>
        PARTS.indexOf(synsets[a.synset].part) - PARTS.indexOf(synsets[b.synset].part) ||
        b.weight - a.weight,
    );
    for (const { synset, weight } of inOrder) {
      // One synset may have both "earth" and "Earth".
      for (const [at, own] of synsets[synset].words.entries()) {
        if (unmarked(own).toLowerCase() !== word) continue;
        stored.push([meaningOf[synset], at, Number(weight.toFixed(2))]);
      }
    }
  }
  for (const [concept, { words, senses: mixed }] of concepts.entries()) {
    for (const word of words) {
      const entry = entryFor(word);
      entry[1] ??= [];
      entry[1].push([word, concept, ...mixed.map(({ synset }) => meaningOf[synset])]);
    }
  }
  for (const [part, form, ...words] of irregularForms()) {
    const entry = entryFor(form);
    entry[1] ??= [];
    entry[2] ??= [];
    for (const word of words) entry[2].push([part as PartOfSpeech, plainSpelling(word)]);
  }
  return Array.from(entries, ([key, entry]) => `${key}\t${JSON.stringify(entry)}`).sort();
}

export function buildDictionary(
  wordNet: WordNet,
  concepts: readonly { words: string[]; senses: Sense[] }[],
  vectorsOf: (synsets: readonly number[]) => UnitRows,
): Dictionary {
  const { synsets } = wordNet;
  const kinds = synsets.map(({ words, part }) => KINDS.indexOf(kindOfWord(words[0], part)));
  const order = synsets.map((_, synset) => synset).sort((a, b) => kinds[a] - kinds[b]);
  const meaningOf = new Int32Array(order.length);
  for (const [meaning, synset] of order.entries()) meaningOf[synset] = meaning;
  const renumbered = (list: number[]): number[] => list.map((synset) => meaningOf[synset]);
  const meanings = order.map((synset): string => {
    const { words, gloss, parents, contexts } = synsets[synset];
    const definition = gloss.replace(/[\s;:,]*(e\.g\.,?)?\s*$/, "");
    const stored: StoredMeaning = [
      words.map(spelled),
      definition,
      renumbered(parents),
      renumbered(contexts),
    ];
    return JSON.stringify(stored);
  });
  const { starts, columns, values, width } = vectorsOf(order);
  return {
    entries: packLines(entryLines(wordNet, concepts, meaningOf)),
    meanings: packLines(meanings),
    vectors: { starts, columns, values, width },
    kindEnds: KINDS.map((_, kind) => kinds.filter((other) => other <= kind).length),
  };
}
