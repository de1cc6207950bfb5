import { clip, UsageError } from "../support/errors.js";
import { unknownOption } from "../support/options.js";
import type { BaseData } from "./base-data.js";
import { writeBase } from "./base-file.js";
import { Candidates, type Match, type Matches } from "./candidates.js";
import { METHODS, type Method, methodNames } from "./search/methods.js";
import { Query } from "./search/query.js";
import type { SparseVector } from "./sparse.js";
import { EnglishReader } from "./words/english.js";
import type { Interpretation, Reading, WordReader, WordSense } from "./words/reading.js";
import { ViewpointReader } from "./words/viewpoint.js";
import { Vocabulary } from "./words/vocabulary.js";

export const DEFAULT_MODULATION: number = 2;
export const DEFAULT_TOP: number = 10;
const LARGEST_MODULATION = 1e6;

export interface CompareOptions {
  /** Words or categories, whose categories count for more. It also picks the sense that it names. */
  viewpoint?: string | readonly string[];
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
  /** Best first, without the key. Equal scores are in the base's order. A name, a compound, a verb
   * or an adjective of the English base is matched in one `sense`. */
  results: { concept: string; similarity: number; sense?: string }[];
  /** How many concepts had their similarity from the viewpoint worked out. */
  evaluated: number;
}

/** What one shared category adds to a similarity. */
export interface Contribution {
  category: string;
  contribution: number;
  inViewpoint: boolean;
}

/** Concepts to compare and to search. An unknown word is an `InputError`. */
export interface ConceptBase {
  /** The concepts' names, in order. */
  readonly concepts: readonly string[];
  /** Whether the base knows the word. */
  has(word: string): boolean;
  /** All that a word can mean. Only the English base has senses. */
  senses(word: string): WordSense[];
  /** How `similar` understands one word, or `compare` two. */
  interpret(words: readonly string[], options?: CompareOptions): Interpretation[];
  similar(key: string, options?: SimilarOptions): SimilarConcepts;
  /** The similarity, from 0 to 1, or from -1 with negative weights. */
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

/** A program may give one object to several methods, so each takes the options of all. */
const OPTIONS: readonly (keyof SimilarOptions)[] = ["viewpoint", "modulation", "top", "method"];
const warned: Set<string> = new Set();

/** Catches what JavaScript lets through. An option that would be ignored gets one warning. */
function checkCall(method: string, words: readonly unknown[], options: unknown): void {
  for (const word of words) {
    if (typeof word !== "string")
      throw new UsageError(`${method} takes words as strings, not ${clip(String(word))}.`);
  }
  const faults =
    typeof options === "object"
      ? Object.keys(options ?? {})
          .filter((name) => !OPTIONS.some((known) => known === name))
          .map((name) => unknownOption(method, name, OPTIONS))
      : [`${method} ignores options that are not an object, such as { viewpoint: "animal" }.`];
  for (const fault of faults) {
    if (!warned.has(fault)) process.emitWarning(fault);
    warned.add(fault);
  }
}

/** Words as they were understood from a viewpoint. The first is the key. */
export interface Question {
  readonly readings: readonly Reading[];
  readonly viewpoint: Int32Array;
  readonly modulation: number;
}

export class LoadedBase implements ConceptBase {
  readonly concepts: readonly string[];
  readonly viewpoints: ViewpointReader;
  private readonly words: WordReader;
  private readonly candidates: Candidates;
  private readonly query: Query;

  constructor(readonly data: BaseData) {
    const { concepts, categories, dictionary, rows } = data;
    this.concepts = concepts;
    this.words = dictionary ? new EnglishReader(dictionary, rows) : new Vocabulary(data);
    this.viewpoints = new ViewpointReader(this.words, categories);
    this.candidates = new Candidates(data);
    this.query = new Query(rows.width);
  }

  has(word: string): boolean {
    return this.words.has(word);
  }

  senses(word: string): WordSense[] {
    return this.words.senses(word);
  }

  interpret(words: readonly string[], options: CompareOptions = {}): Interpretation[] {
    if (!Array.isArray(words) || words.length < 1 || words.length > 2) {
      throw new UsageError('interpret takes a list of one or two words, such as ["bass"].');
    }
    checkCall("interpret", words, options);
    return this.ask(words, options).readings.map((reading) => reading.interpret());
  }

  similar(key: string, options: SimilarOptions = {}): SimilarConcepts {
    checkCall("similar", [key], options);
    const { matches, evaluated } = this.search(this.ask([key], options), options);
    return { results: matches.map((match) => this.resultOf(match)), evaluated };
  }

  compare(a: string, b: string, options: CompareOptions = {}): number {
    checkCall("compare", [a, b], options);
    return this.score(this.ask([a, b], options));
  }

  explain(a: string, b: string, options: CompareOptions = {}): Contribution[] {
    checkCall("explain", [a, b], options);
    const question = this.ask([a, b], options);
    return this.contributions(question, question.readings[1].vector);
  }

  save(file: string): Promise<void> {
    return writeBase(file, this.data);
  }

  ask(words: readonly string[], options: CompareOptions): Question {
    const { modulation = DEFAULT_MODULATION } = options;
    checkModulation(modulation);
    const viewpoint = this.viewpoints.read(options.viewpoint);
    const readings = this.words.read(words, viewpoint.words);
    return { readings, viewpoint: viewpoint.categories, modulation };
  }

  search({ readings: [key], viewpoint, modulation }: Question, options: SimilarOptions): Matches {
    const { top = DEFAULT_TOP, method: asked = "tight" } = options;
    if (!Object.hasOwn(METHODS, asked)) {
      throw new UsageError(
        `There is no method "${asked}". Choose from ${methodNames().join(", ")}.`,
      );
    }
    if (!Number.isInteger(top) || top < 1) {
      throw new UsageError(`top must be a whole number of at least 1, not ${top}.`);
    }
    const method = this.data.signed ? "exhaustive" : asked;
    return this.candidates.search({ key, viewpoint, modulation, top, method });
  }

  resultOf({ name, score, meaning }: Match): SimilarConcepts["results"][number] {
    const result = { concept: name, similarity: score };
    if (meaning === undefined || !(this.words instanceof EnglishReader)) return result;
    return { ...result, sense: this.words.idOf(name, meaning) };
  }

  /** The similarity of the key and the second word, or another vector. */
  score(question: Question, other: SparseVector = question.readings[1].vector): number {
    return this.queryFor(question).scoreVector(other);
  }

  contributions(question: Question, other: SparseVector): Contribution[] {
    const query = this.queryFor(question);
    const length = query.lengthFor(query.shareOf(other));
    const viewpoint = new Set(query.viewpoint);
    return Array.from(other.columns, (category, at) => ({
      category: this.data.categories[category],
      contribution: (query.factors[category] * other.values[at]) / length,
      inViewpoint: viewpoint.has(category),
    }))
      .filter(({ contribution }) => contribution !== 0)
      .sort((x, y) => y.contribution - x.contribution);
  }

  private queryFor({ readings: [key], viewpoint, modulation }: Question): Query {
    this.query.set(key.vector, viewpoint, modulation);
    return this.query;
  }
}
