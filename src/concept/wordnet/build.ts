// The recipe of the English base:
// 1. Take each definition without its examples. Drop stop words, strip endings, join two-word nouns.
// 2. Weigh a word's senses by (tag count + 1) / sense number. Drop those under a tenth of the first.
// 3. Cut the tree of nouns into categories of about equal mass, where nouns that definitions often
//    use weigh more. Verbs and adjectives count as the nouns that they point to.
// 4. A sense's chain is its category and that one's ancestors, fading at each level.
// 5. A sense is the sum of four unit vectors: its chain; the chains of its definition's words,
//    weighted by rarity; half of those words' own definitions; and three times the chains and
//    definitions of the senses whose definitions mention it. The horse example needs that three.
// 6. Mix each noun's senses, keep the largest weights, take their square roots, weigh them by
//    rarity, and drop the commonest categories.
// 7. For the dictionary, do the same with every sense on its own, with mentions counted once. A
//    verb or an adjective also takes in the chain and the definition of its parent.
//
// The thesis's own base counted the thesaurus categories of the words in each dictionary
// definition.
import type { ReportProgress } from "../../support/progress.js";
import { Accumulator } from "../accumulator.js";
import type { BaseData } from "../base-data.js";
import { NO_HEAD } from "../search/plain-order.js";
import { RowsBuilder, rowCount, type SparseRows } from "../sparse.js";
import { packRounded, type UnitRows } from "../unit-rows.js";
import { cutCategories } from "./categories.js";
import { readWordNet, type Sense, type WordNet } from "./database.js";
import { buildDictionary } from "./entries.js";
import { mainSenses, readGlosses } from "./glosses.js";
import { SynsetVectors } from "./synset-vectors.js";

const CATEGORIES = 3000;
const MOST_WEIGHTS = 100;
const MOST_SENSE_WEIGHTS = 60;
/** A category found in more than this share of the concepts tells nothing. */
const COMMONEST = 0.25;

interface Concept {
  /** Its name, then its aliases. */
  words: string[];
  senses: Sense[];
}

/** The lower-case one-word nouns. Those with the same senses are one concept. */
function listConcepts({ synsets, senses, nounCount }: WordNet): Concept[] {
  const bySenses = new Map<string, Concept>();
  for (const [word, all] of senses) {
    if (!/^[a-z]+(-[a-z]+)*$/.test(word)) continue;
    const own = all.filter(
      ({ synset }) => synset < nounCount && synsets[synset].words.includes(word),
    );
    if (own.length === 0) continue;
    const main = mainSenses(own);
    const identity = String(main.map(({ synset }) => synset).sort());
    const concept = bySenses.get(identity) ?? { words: [], senses: main };
    concept.words.push(word);
    bySenses.set(identity, concept);
  }
  const concepts = [...bySenses.values()];
  for (const { words, senses } of concepts) {
    // WordNet lists the usual word for a meaning first.
    const usual = synsets[senses[0].synset].words;
    words.sort((a, b) => usual.indexOf(a) - usual.indexOf(b));
  }
  return concepts.sort((a, b) => (a.words[0] < b.words[0] ? -1 : 1));
}

/** The share of the rows that have each category. */
function sharesOf(rows: SparseRows): Float64Array {
  const uses = new Float64Array(rows.width);
  for (let at = 0; at < rows.columns.length; at++) uses[rows.columns[at]]++;
  return uses.map((count) => Math.max(1, count) / rowCount(rows));
}

/** Flattens the weights, and favours the rare categories. */
function sharpen(rows: SparseRows, shares: Float64Array): SparseRows {
  const { starts, columns, values, width } = rows;
  const count = rowCount(rows);
  const builder = new RowsBuilder(width, columns.length);
  for (let row = 0; row < count; row++) {
    const all = columns.subarray(starts[row], starts[row + 1]);
    const hasRare = all.some((category) => shares[category] <= COMMONEST);
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      const share = shares[columns[at]];
      if (!hasRare) builder.add(columns[at], values[at]);
      else if (share <= COMMONEST)
        builder.add(columns[at], Math.sqrt(values[at]) * -Math.log(share));
    }
    builder.endUnitRow();
  }
  return builder.rows();
}

/** Builds the English base from WordNet's `dict` folder. Its concepts are the same either way. */
export function buildWordNetBase(
  folder: string,
  withDictionary: boolean,
  report: ReportProgress,
): BaseData {
  const steps = withDictionary ? 200 : 100;
  report(0, steps);
  const wordNet = readWordNet(folder);
  report(15, steps);
  const glosses = readGlosses(wordNet);
  const categories = cutCategories(wordNet, glosses, CATEGORIES);
  report(30, steps);
  const vectors = new SynsetVectors(wordNet, glosses, categories);
  const concepts = listConcepts(wordNet);
  const builder = new RowsBuilder(categories.names.length, concepts.length * MOST_WEIGHTS);
  const sum = new Accumulator(categories.names.length);
  for (const [done, { senses }] of concepts.entries()) {
    if (done % 1024 === 0) report(50 + Math.floor((50 * done) / concepts.length), steps);
    for (const { synset, weight } of senses) vectors.addTo(sum, synset, weight);
    sum.keepLargest(MOST_WEIGHTS);
    sum.pourUnitRow(builder);
  }
  const shares = sharesOf(builder.rows());
  const rows = packRounded(sharpen(builder.rows(), shares));
  const senseVectors = (synsets: readonly number[]): UnitRows => {
    const senses = new RowsBuilder(shares.length, synsets.length * (MOST_SENSE_WEIGHTS + 2));
    for (const [done, synset] of synsets.entries()) {
      if (done % 1024 === 0) report(100 + Math.floor((90 * done) / synsets.length), steps);
      vectors.addSense(sum, synset);
      sum.keepLargest(MOST_SENSE_WEIGHTS);
      // A definition may be all stop words. Such a sense has only the root of the tree.
      if (sum.length === 0) sum.add(0, 1);
      sum.pourUnitRow(senses);
    }
    return packRounded(sharpen(senses.rows(), shares));
  };
  const dictionary = withDictionary ? buildDictionary(wordNet, concepts, senseVectors) : undefined;
  report(steps, steps);
  return {
    source: "WordNet 3.1, Princeton University",
    notice: wordNet.notice,
    concepts: concepts.map(({ words }) => words[0]),
    aliases: concepts.flatMap(({ words }, concept) =>
      words.slice(1).map((word) => [word, concept] as const),
    ),
    categories: categories.names,
    rows,
    heads: NO_HEAD,
    dictionary,
  };
}
