import { clip, describeAt, InputError, type Place } from "../support/errors.js";
import { listed } from "../support/phrases.js";
import { Accumulator } from "./accumulator.js";
import { type BaseData, foldWord, MOST_CONCEPTS } from "./base-data.js";
import { NO_HEAD } from "./search/plain-order.js";
import { RowsBuilder } from "./sparse.js";
import { packRows } from "./unit-rows.js";

/** How strongly a concept has a category. Only the ratios within a concept matter. */
export interface ConceptWeight {
  concept: string;
  category: string;
  /** 1 by default. */
  weight?: number;
}

/** Numbers names in the order first seen, ignoring case and keeping the first spelling. */
class Names {
  readonly list: string[] = [];
  /** The other spellings that were met, each with its name's number and its first line. */
  readonly merged: Map<string, { number: number; line?: number }> = new Map();
  private readonly numbers: Map<string, number> = new Map();

  has(name: string): boolean {
    return this.numbers.has(foldWord(name));
  }

  numberOf(name: string, line?: number): number {
    const folded = foldWord(name);
    const number = this.numbers.get(folded) ?? this.list.push(name.trim()) - 1;
    this.numbers.set(folded, number);
    const first = this.list[number];
    if (name !== first && name.trim().normalize() !== first.normalize() && !this.merged.has(name)) {
      this.merged.set(name, { number, line });
    }
    return number;
  }
}

/** Gathers a user's weights, in any order, into a base. Weights given twice add up. */
export class WeightCollector {
  private readonly concepts: Names = new Names();
  private readonly categories: Names = new Names();
  /** For each concept: where it first appears, and its categories and weights in turn. */
  private readonly found: { line?: number; largest: number; entries: number[] }[] = [];

  constructor(
    private readonly file?: string,
    private readonly warn?: (message: string) => void,
  ) {}

  add({ concept, category, weight = 1 }: ConceptWeight, line?: number): void {
    if (typeof concept !== "string" || typeof category !== "string") {
      throw this.error(
        `a weight's concept and category must be strings, not ${clip(String(concept))} and ${clip(String(category))}.`,
        line,
      );
    }
    if (concept.trim() === "") throw this.error("a weight has no concept. Name one.", line);
    if (category.trim() === "") {
      throw this.error(`a weight of ${clip(concept)} has no category. Name one.`, line);
    }
    if (!(Number.isFinite(weight) && weight >= 0)) {
      const cause = weight < 0 ? "negative" : "not a finite number";
      throw this.error(
        `the weight of ${clip(concept)} for ${clip(category)} is ${cause} (${weight}). The search's bounds hold only for weights of 0 or more. Vectors with negative weights can be given in a file with a row for each concept.`,
        line,
      );
    }
    const number = this.concepts.numberOf(concept, line);
    if (number === MOST_CONCEPTS) {
      throw this.error(`a base holds at most ${MOST_CONCEPTS} concepts.`, line);
    }
    this.found[number] ??= { line, largest: 0, entries: [] };
    const own = this.found[number];
    own.largest = Math.max(own.largest, weight);
    if (weight > 0) own.entries.push(this.categories.numberOf(category, line), weight);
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
    this.warnOfMerges(this.concepts, "concept");
    this.warnOfMerges(this.categories, "category");
    this.warnOfLookalikes(this.concepts);
    this.warnOfLookalikes(this.categories);
    const rows = packRows(builder.rows());
    return { source, notice: "", concepts, aliases: [], categories, rows, heads: NO_HEAD };
  }

  private warnOfMerges({ list, merged }: Names, what: string): void {
    const [first] = merged.values();
    if (!first) return;
    const pairs = Array.from(
      merged,
      ([name, { number }]) => `"${clip(name)}" with "${clip(list[number])}"`,
    );
    const message = `warning: case is ignored, so this merges the ${what} ${listed(pairs)}. To keep two apart, rename one.`;
    this.warn?.(describeAt(message, this.place(first.line)));
  }

  /** Names that differ only by a full stop at the end, or by the width of their letters. */
  private warnOfLookalikes(names: Names): void {
    const pairs = names.list.flatMap((name) => {
      const plain = name.normalize("NFKC").replace(/\.$/, "");
      return plain !== name.normalize() && names.has(plain)
        ? [`"${clip(name)}" and "${clip(plain)}"`]
        : [];
    });
    if (pairs.length === 0) return;
    this.warn?.(
      describeAt(`warning: these look alike, but are kept apart: ${listed(pairs)}.`, this.place()),
    );
  }

  private place(line?: number): Place | undefined {
    return this.file === undefined ? undefined : { file: this.file, line };
  }

  private error(reason: string, line?: number): InputError {
    return new InputError(reason, this.place(line));
  }
}
