import { clip, InputError } from "../../support/errors.js";
import { didYouMean } from "../../support/spelling.js";
import { foldWord } from "../base-data.js";
import type { WordReader } from "./reading.js";

/** In front of a name that is both a concept and a category, this asks for the category. */
const CATEGORY = /^category:\s*/i;
const LONGEST_TERM = 5;

export interface Viewpoint {
  /** The categories that count for more, in rising order. */
  readonly categories: Int32Array;
  /** Those of its terms that are words of the base. */
  readonly words: readonly string[];
}

/** A wide table's column of text, such as "colour", names all of "colour=red" and "colour=blue". */
function numbersByName(categories: readonly string[]): Map<string, number[]> {
  const columns = new Map<string, number[]>();
  for (const [number, name] of categories.entries()) {
    if (!name.includes("=", 1)) continue;
    const column = foldWord(name.slice(0, name.indexOf("=", 1)));
    const numbers = columns.get(column) ?? [];
    numbers.push(number);
    columns.set(column, numbers);
  }
  for (const [number, name] of categories.entries()) columns.set(foldWord(name), [number]);
  return columns;
}

/** Reads a viewpoint: words and categories, parted by commas or spaces. It has all their categories. */
export class ViewpointReader {
  private numbers?: Map<string, number[]>;

  constructor(
    private readonly reader: WordReader,
    private readonly categories: readonly string[],
  ) {}

  read(texts: string | readonly string[] = []): Viewpoint {
    const found = new Set<number>();
    const words: string[] = [];
    for (const term of [texts].flat().flatMap((text) => this.termsOf(text))) {
      const named = this.reader.has(term) ? undefined : this.categoriesNamed(term);
      if (named) for (const category of named) found.add(category);
      else if (CATEGORY.test(term) && !this.reader.has(term)) throw this.noCategory(term);
      else {
        for (const column of this.reader.read([term], [], "viewpoint")[0].vector.columns) {
          found.add(column);
        }
        words.push(term);
      }
    }
    return { categories: Int32Array.from(found).sort(), words };
  }

  /** Whether `read` would take the text. It is much quicker than an error with its suggestions. */
  has(text: string): boolean {
    return this.termsOf(text).every((term) => this.isKnown(term));
  }

  /** The longest known terms, from the left. An unknown word is a term too. */
  private termsOf(text: string): string[] {
    if (this.isKnown(text)) return [text];
    const parts = text.split(/[,;+]/).filter((part) => part.trim() !== "");
    if (parts.length > 1) return parts.flatMap((part) => this.termsOf(part.trim()));
    const words = (parts[0] ?? text).trim().split(/\s+/);
    const terms: string[] = [];
    while (words.length > 0) {
      let length = Math.min(words.length, LONGEST_TERM);
      while (length > 1 && !this.isTerm(words.slice(0, length))) length--;
      terms.push(words.splice(0, length).join(" "));
    }
    const telling = terms.filter((term) => !this.reader.isFiller(term));
    return telling.length > 0 ? telling : terms;
  }

  /** Spaces are ignored in looking a word up, but "a bird" must not be read as one word. */
  private isTerm(words: readonly string[]): boolean {
    return !this.reader.isFiller(words[0]) && this.isKnown(words.join(" "));
  }

  private isKnown(term: string): boolean {
    return this.reader.has(term) || this.categoriesNamed(term) !== undefined;
  }

  private categoriesNamed(term: string): number[] | undefined {
    this.numbers ??= numbersByName(this.categories);
    const name = foldWord(term);
    return this.numbers.get(name) ?? this.numbers.get(name.replace(CATEGORY, ""));
  }

  private noCategory(term: string): InputError {
    const name = term.replace(CATEGORY, "");
    const hint = didYouMean(name, this.categories);
    return new InputError(`The concept base has no category "${clip(name)}".${hint}`);
  }
}
