import { Accumulator } from "../accumulator.js";
import { inverted } from "../inverted.js";
import { RowsBuilder, rowCount, rowLength, type SparseRows } from "../sparse.js";
import { kindOfWord } from "../words/dictionary.js";
import type { Categories } from "./categories.js";
import type { WordNet } from "./database.js";
import type { Glosses } from "./glosses.js";

// Fitted: chosen for agreement with RG-65 and WordSim-353, and with the horse example in view.
const OWN_FADE = 0.7;
const GLOSS_FADE = 0.5;
const OWN_CHAIN = 1;
const OWN_GLOSS = 1;
const GLOSSES_OF_GLOSS = 0.5;
const MENTIONS = 3;
// For a sense on its own. Definitions mention words, not senses, so those count for less.
const SENSE_MENTIONS = 1;
/** Those that mention a place are mostly of what grows or lives there. */
const NAME_MENTIONS = 0.3;
const PARENT = 0.7;

type Visit = (column: number, value: number) => void;

function eachEntry({ starts, columns, values }: SparseRows, row: number, visit: Visit): void {
  for (let at = starts[row]; at < starts[row + 1]; at++) visit(columns[at], values[at]);
}

/** Describes a synset by categories: its own, its definition's, and those of what it helps define. */
export class SynsetVectors {
  private readonly part: Accumulator;
  private readonly whole: Accumulator;
  /** The inverse document frequency of each gloss word. */
  private readonly rarity: Float64Array;
  /** For each synset: its category and that one's ancestors, fading. */
  private readonly chains: SparseRows;
  /** For each synset: the chains of its gloss words. */
  private readonly glossVectors: SparseRows;
  /** For each gloss word: the gloss vectors of its senses. */
  private readonly wordGlosses: SparseRows;

  constructor(
    private readonly wordNet: WordNet,
    private readonly glosses: Glosses,
    private readonly categories: Categories,
  ) {
    this.part = new Accumulator(categories.names.length);
    this.whole = new Accumulator(categories.names.length);
    const { meanings, words } = glosses;
    const users = inverted(words);
    this.rarity = new Float64Array(words.width).map((_, word) =>
      Math.log(rowCount(words) / rowLength(users, word)),
    );
    this.chains = this.chainsWith(OWN_FADE);
    const wordChains = this.mix(meanings, this.chainsWith(GLOSS_FADE));
    this.glossVectors = this.mix(words, wordChains, this.rarity);
    this.wordGlosses = this.mix(meanings, this.glossVectors);
  }

  /** Adds the synset's vector, at the given length, to `sum`. */
  addTo(sum: Accumulator, synset: number, length: number, mentions: number = MENTIONS): void {
    const { part, whole, rarity, chains, glossVectors, wordGlosses } = this;
    const { meanings, words } = this.glosses;
    whole.addRow(chains, synset, OWN_CHAIN);
    whole.addRow(glossVectors, synset, OWN_GLOSS);
    eachEntry(words, synset, (word) => part.addRow(wordGlosses, word, rarity[word]));
    part.pourInto(whole, GLOSSES_OF_GLOSS);
    eachEntry(inverted(meanings), synset, (word, likelihood) => {
      eachEntry(inverted(words), word, (user) => {
        part.addRow(chains, user, likelihood * rarity[word]);
        part.addRow(glossVectors, user, likelihood * rarity[word]);
      });
    });
    part.pourInto(whole, mentions);
    whole.pourInto(sum, length);
  }

  /** Adds the vector of one sense. A verb or an adjective has no chain to hold its parents. */
  addSense(sum: Accumulator, synset: number): void {
    const { words, part, parents } = this.wordNet.synsets[synset];
    this.addTo(
      sum,
      synset,
      1,
      kindOfWord(words[0], part) === "name" ? NAME_MENTIONS : SENSE_MENTIONS,
    );
    if (part === "noun") return;
    for (const parent of parents) {
      sum.addRow(this.chains, parent, PARENT / 2);
      sum.addRow(this.glossVectors, parent, PARENT / 2);
    }
  }

  private chainsWith(fade: number): SparseRows {
    const { names, parents, ofNoun } = this.categories;
    const builder = new RowsBuilder(names.length);
    for (const { nouns } of this.wordNet.synsets) {
      for (const noun of nouns) {
        for (let at = ofNoun[noun], weight = 1; at >= 0; at = parents[at], weight *= fade) {
          this.part.add(at, weight);
        }
      }
      this.part.pourUnitRow(builder);
    }
    return builder.rows();
  }

  /** The matrix product, with rows of length 1. `scales` weighs the rows of `parts`. */
  private mix(recipes: SparseRows, parts: SparseRows, scales?: Float64Array): SparseRows {
    const builder = new RowsBuilder(parts.width);
    for (let row = 0; row < rowCount(recipes); row++) {
      eachEntry(recipes, row, (part, weight) => {
        this.part.addRow(parts, part, weight * (scales?.[part] ?? 1));
      });
      this.part.pourUnitRow(builder);
    }
    return builder.rows();
  }
}
