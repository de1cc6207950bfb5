import { sumOf } from "../../support/statistics.js";
import { inverted } from "../inverted.js";
import { rowCount, rowLength, rowOf } from "../sparse.js";
import type { WordNet } from "./database.js";
import type { Glosses } from "./glosses.js";

/** A thesaurus: the noun tree, cut into pieces. */
export interface Categories {
  readonly names: readonly string[];
  /** The category above each, or -1. */
  readonly parents: Int32Array;
  /** The category of each noun synset. */
  readonly ofNoun: Int32Array;
}

/** A noun weighs more, the more definitions use it. */
function nounMasses({ synsets, nounCount }: WordNet, { meanings, words }: Glosses): Float64Array {
  const masses = new Float64Array(nounCount).fill(1);
  const users = inverted(words);
  for (let word = 0; word < rowCount(meanings); word++) {
    const { columns, values } = rowOf(meanings, word);
    const mass = Math.sqrt(rowLength(users, word));
    columns.forEach((synset, at) => {
      const { nouns } = synsets[synset];
      for (const noun of nouns) masses[noun] += (mass * values[at]) / nouns.length;
    });
  }
  return masses;
}

/** The nouns, each after its parent. */
function topDown(parents: Int32Array): number[] {
  const order: number[] = [];
  const seen = new Uint8Array(parents.length);
  const visit = (noun: number): void => {
    if (noun < 0 || seen[noun]) return;
    seen[noun] = 1;
    visit(parents[noun]);
    order.push(noun);
  };
  for (let noun = 0; noun < parents.length; noun++) visit(noun);
  return order;
}

/** Going up from the leaves, a piece is cut off as soon as it weighs `least`. Gives their tops. */
function cut(parents: Int32Array, order: number[], masses: Float64Array, least: number): number[] {
  const carried = masses.slice();
  const tops: number[] = [];
  for (let at = order.length - 1; at >= 0; at--) {
    const noun = order[at];
    if (carried[noun] >= least || parents[noun] < 0) tops.push(noun);
    else carried[parents[noun]] += carried[noun];
  }
  return tops.reverse();
}

/** A category is named for its top noun, and for that noun's parent too if the name is taken. */
function nameCategories({ synsets }: WordNet, tops: number[]): string[] {
  const nameOf = (noun: number): string => synsets[noun].words[0].replaceAll("_", " ");
  const uses = new Map<string, number>();
  for (const top of tops) uses.set(nameOf(top), (uses.get(nameOf(top)) ?? 0) + 1);
  return tops.map((top) => {
    const { parent } = synsets[top];
    const clear = uses.get(nameOf(top)) === 1 || parent < 0;
    return clear ? nameOf(top) : `${nameOf(top)} (${nameOf(parent)})`;
  });
}

/** Cuts the noun tree into up to `wanted` categories of about equal mass. */
export function cutCategories(wordNet: WordNet, glosses: Glosses, wanted: number): Categories {
  const nouns = wordNet.synsets.slice(0, wordNet.nounCount);
  const nounParents = Int32Array.from(nouns, ({ parent }) => parent);
  const order = topDown(nounParents);
  const masses = nounMasses(wordNet, glosses);
  let light = 0;
  let heavy = sumOf(masses) / wanted;
  while (heavy - light > 1e-3) {
    const middle = (light + heavy) / 2;
    if (cut(nounParents, order, masses, middle).length > wanted) light = middle;
    else heavy = middle;
  }
  const tops = cut(nounParents, order, masses, heavy);
  const ofNoun = new Int32Array(nouns.length).fill(-1);
  for (const [category, top] of tops.entries()) ofNoun[top] = category;
  for (const noun of order) if (ofNoun[noun] < 0) ofNoun[noun] = ofNoun[nounParents[noun]];
  const parents = Int32Array.from(tops, (top) => ofNoun[nounParents[top]] ?? -1);
  return { names: nameCategories(wordNet, tops), parents, ofNoun };
}
