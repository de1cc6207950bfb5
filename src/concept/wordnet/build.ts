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
//
// The thesis's own base counted the thesaurus categories of the words in each dictionary
// definition.
import { NO_PROGRESS, type ReportProgress } from "../../support/progress.js";
import { Accumulator } from "../accumulator.js";
import type { BaseData } from "../base-data.js";
import { NO_HEAD } from "../search/plain-order.js";
import { RowsBuilder, rowCount, type SparseRows } from "../sparse.js";
import { packRounded } from "../unit-rows.js";
import { cutCategories } from "./categories.js";
import { readWordNet, type Sense, type WordNet } from "./database.js";
import { mainSenses, readGlosses } from "./glosses.js";
import { SynsetVectors } from "./synset-vectors.js";

const CATEGORIES = 3000;
const MOST_WEIGHTS = 100;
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

/** Flattens the weights, and favours the rare categories. */
function sharpen(rows: SparseRows): SparseRows {
  const { starts, columns, values, width } = rows;
  const count = rowCount(rows);
  const uses = new Int32Array(width);
  for (let at = 0; at < columns.length; at++) uses[columns[at]]++;
  const builder = new RowsBuilder(width, columns.length);
  for (let row = 0; row < count; row++) {
    const all = columns.subarray(starts[row], starts[row + 1]);
    const hasRare = all.some((category) => uses[category] <= COMMONEST * count);
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      const share = uses[columns[at]] / count;
      if (!hasRare) builder.add(columns[at], values[at]);
      else if (share <= COMMONEST)
        builder.add(columns[at], Math.sqrt(values[at]) * -Math.log(share));
    }
    builder.endUnitRow();
  }
  return builder.rows();
}

/** Builds the base of English nouns from WordNet's `dict` folder. */
export function buildWordNetBase(folder: string, report: ReportProgress = NO_PROGRESS): BaseData {
  report(0, 100);
  const wordNet = readWordNet(folder);
  report(15, 100);
  const glosses = readGlosses(wordNet);
  const categories = cutCategories(wordNet, glosses, CATEGORIES);
  report(30, 100);
  const vectors = new SynsetVectors(wordNet, glosses, categories);
  const concepts = listConcepts(wordNet);
  const builder = new RowsBuilder(categories.names.length, concepts.length * MOST_WEIGHTS);
  const sum = new Accumulator(categories.names.length);
  for (const [done, { senses }] of concepts.entries()) {
    if (done % 1024 === 0) report(50 + Math.floor((50 * done) / concepts.length), 100);
    for (const { synset, weight } of senses) vectors.addTo(sum, synset, weight);
    sum.keepLargest(MOST_WEIGHTS);
    sum.pourUnitRow(builder);
  }
  const rows = packRounded(sharpen(builder.rows()));
  report(100, 100);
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
  };
}
