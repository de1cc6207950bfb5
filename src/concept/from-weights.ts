import { clip, InputError, type Place } from "../support/errors.js";
import { Accumulator } from "./accumulator.js";
import { type BaseData, foldWord, MOST_CONCEPTS } from "./base-data.js";
import { NO_HEAD } from "./search/plain-order.js";
import { RowsBuilder } from "./sparse.js";
import { packRows } from "./unit-rows.js";

/** How strongly a concept has a category. Only the ratios within a concept matter. */
export interface ConceptWeight {
  concept: string;
  category: string;
  weight: number;
}

/** Numbers names in the order first seen, ignoring case and keeping the first spelling. */
class Names {
  readonly list: string[] = [];
  private readonly numbers: Map<string, number> = new Map();

  numberOf(name: string): number {
    const folded = foldWord(name);
    const number = this.numbers.get(folded) ?? this.list.push(name.trim()) - 1;
    this.numbers.set(folded, number);
    return number;
  }
}

/** Gathers a user's weights, in any order, into a base. Weights given twice add up. */
export class WeightCollector {
  private readonly concepts: Names = new Names();
  private readonly categories: Names = new Names();
  /** For each concept: where it first appears, and its categories and weights in turn. */
  private readonly found: { line?: number; largest: number; entries: number[] }[] = [];

  constructor(private readonly file?: string) {}

  add({ concept, category, weight }: ConceptWeight, line?: number): void {
    if (concept.trim() === "") throw this.error("a weight has no concept. Name one.", line);
    if (category.trim() === "") {
      throw this.error(`a weight of ${clip(concept)} has no category. Name one.`, line);
    }
    if (!(Number.isFinite(weight) && weight >= 0)) {
      const cause = weight < 0 ? "negative" : "not a finite number";
      throw this.error(
        `the weight of ${clip(concept)} for ${clip(category)} is ${cause} (${weight}). The search's bounds hold only for weights of 0 or more.`,
        line,
      );
    }
    const number = this.concepts.numberOf(concept);
    if (number === MOST_CONCEPTS) {
      throw this.error(`a base holds at most ${MOST_CONCEPTS} concepts.`, line);
    }
    this.found[number] ??= { line, largest: 0, entries: [] };
    const own = this.found[number];
    own.largest = Math.max(own.largest, weight);
    if (weight > 0) own.entries.push(this.categories.numberOf(category), weight);
  }

  finish(source: string): BaseData {
    if (this.found.length === 0) {
      throw this.error(
        "there are no weights. Give a concept, a category and a weight in each row.",
      );
    }
    const { list: concepts } = this.concepts;
    const { list: categories } = this.categories;
    const builder = new RowsBuilder(categories.length);
    const vector = new Accumulator(categories.length);
    for (const [concept, { line, largest, entries }] of this.found.entries()) {
      if (entries.length === 0) {
        throw this.error(
          `${clip(concepts[concept])} has an empty vector: all its weights are 0. Give it a positive weight, or leave it out.`,
          line,
        );
      }
      // Weights stay as given, unless their squares would overflow or vanish.
      const unit = largest > 1e100 || largest < 1e-100 ? largest : 1;
      for (let at = 0; at < entries.length; at += 2) {
        vector.add(entries[at], entries[at + 1] / unit);
      }
      vector.pourRow(builder);
    }
    const rows = packRows(builder.rows());
    return { source, notice: "", concepts, aliases: [], categories, rows, heads: NO_HEAD };
  }

  private error(reason: string, line?: number): InputError {
    const place: Place | undefined =
      this.file === undefined ? undefined : { file: this.file, line };
    return new InputError(reason, place);
  }
}
