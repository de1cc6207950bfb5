import { UsageError } from "../support/errors.js";
import { type BaseData, headLength } from "./base-data.js";
import { writeBase } from "./base-file.js";
import { BestList } from "./search/best-list.js";
import { METHODS, type Method, methodNames } from "./search/methods.js";
import { Searcher } from "./search/searcher.js";
import { NO_ENTRIES } from "./sparse.js";
import { categoriesOf, vectorOf } from "./unit-rows.js";
import { Vocabulary } from "./vocabulary.js";

export const DEFAULT_MODULATION: number = 2;
export const DEFAULT_TOP: number = 10;
const LARGEST_MODULATION = 1e6;

export interface CompareOptions {
  /** A concept whose categories count for more. */
  viewpoint?: string;
  /** C: what their weights are multiplied by. At least 1; 2 by default. */
  modulation?: number;
}

export interface SimilarOptions extends CompareOptions {
  /** How many concepts to list; 10 by default. */
  top?: number;
  /** All give the same list; "tight" by default. */
  method?: Method;
}

export interface SimilarConcepts {
  /** Best first, without the key. Equal scores are in the base's order. */
  results: { concept: string; similarity: number }[];
  /** How many concepts had their similarity from the viewpoint worked out. */
  evaluated: number;
}

/** What one shared category adds to a similarity. */
interface Contribution {
  category: string;
  contribution: number;
  inViewpoint: boolean;
}

/** Concepts to compare and to search. Words ignore case; an unknown one is an `InputError`. */
export interface ConceptBase {
  /** The concepts' names, in order. */
  readonly concepts: readonly string[];
  /** Whether the word is a concept or an alias of one. */
  has(word: string): boolean;
  similar(key: string, options?: SimilarOptions): SimilarConcepts;
  /** The similarity, from 0 to 1. */
  compare(a: string, b: string, options?: CompareOptions): number;
  /** The categories that both have, largest part first. The parts add up to the similarity. */
  explain(a: string, b: string, options?: CompareOptions): Contribution[];
  /** Stores the base, for `openConceptBase` and `--base`. */
  save(file: string): Promise<void>;
}

export function checkModulation(modulation: number): void {
  if (modulation >= 1 && modulation <= LARGEST_MODULATION) return;
  throw new UsageError(
    `The modulation must be from 1 to ${LARGEST_MODULATION}, not ${modulation}. It multiplies the viewpoint's weights; 1.5 to 2.5 works best.`,
  );
}

export class LoadedBase implements ConceptBase {
  readonly concepts: readonly string[];
  readonly words: Vocabulary;
  private readonly searcher: Searcher;

  constructor(private readonly data: BaseData) {
    this.concepts = data.concepts;
    this.words = new Vocabulary(data);
    this.searcher = new Searcher(data.rows);
  }

  has(word: string): boolean {
    return this.words.has(word);
  }

  similar(key: string, options: SimilarOptions = {}): SimilarConcepts {
    const { top = DEFAULT_TOP, method = "tight" } = options;
    if (!Object.hasOwn(METHODS, method)) {
      throw new UsageError(
        `There is no method "${method}". Choose from ${methodNames().join(", ")}.`,
      );
    }
    if (!Number.isInteger(top) || top < 1) {
      throw new UsageError(`top must be a whole number of at least 1, not ${top}.`);
    }
    const { searcher, concepts } = this;
    const concept = this.ask(key, options);
    const length = headLength(this.data);
    const best = new BestList(Math.min(top, concepts.length - 1));
    searcher.begin(concept, this.data.heads.subarray(concept * length, (concept + 1) * length));
    searcher.run(method, best);
    const results = best
      .drain()
      .map(({ concept, score }) => ({ concept: concepts[concept], similarity: score }));
    return { results, evaluated: searcher.evaluated };
  }

  compare(a: string, b: string, options: CompareOptions = {}): number {
    this.ask(a, options);
    return this.searcher.query.score(this.data.rows, this.words.find(b, "word"));
  }

  explain(a: string, b: string, options: CompareOptions = {}): Contribution[] {
    this.ask(a, options);
    const { query } = this.searcher;
    const other = vectorOf(this.data.rows, this.words.find(b, "word"));
    const length = query.lengthFor(query.shareOf(other));
    const viewpoint = new Set(query.viewpoint);
    return Array.from(other.columns, (category, at) => ({
      category: this.data.categories[category],
      contribution: (query.factors[category] * other.values[at]) / length,
      inViewpoint: viewpoint.has(category),
    }))
      .filter(({ contribution }) => contribution > 0)
      .sort((x, y) => y.contribution - x.contribution);
  }

  save(file: string): Promise<void> {
    return writeBase(file, this.data);
  }

  /** Sets the query, and gives the key's number. */
  private ask(key: string, { viewpoint, modulation = DEFAULT_MODULATION }: CompareOptions): number {
    checkModulation(modulation);
    const { rows } = this.data;
    const concept = this.words.find(key, "word");
    const categories =
      viewpoint === undefined
        ? NO_ENTRIES.columns
        : categoriesOf(rows, this.words.find(viewpoint, "viewpoint"));
    this.searcher.query.set(vectorOf(rows, concept), categories, modulation);
    return concept;
  }
}
