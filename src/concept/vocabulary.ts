import { clip, InputError } from "../support/errors.js";
import { nearSpellings } from "../support/spelling.js";
import { type BaseData, foldWord } from "./base-data.js";

const SUGGESTIONS = 5;

/** The words of a base: its concepts' names and their aliases, whatever their case. */
export class Vocabulary {
  private readonly numbers: Map<string, number> = new Map();

  constructor({ concepts, aliases }: BaseData) {
    for (const [alias, concept] of aliases) this.numbers.set(foldWord(alias), concept);
    for (let concept = 0; concept < concepts.length; concept++) {
      this.numbers.set(foldWord(concepts[concept]), concept);
    }
  }

  has(word: string): boolean {
    return this.numbers.has(foldWord(word));
  }

  /** The number of a word's concept. `role` is what the error calls the word. */
  find(word: string, role: "word" | "viewpoint"): number {
    const concept = this.numbers.get(foldWord(word));
    if (concept !== undefined) return concept;
    const near = this.suggest(foldWord(word)).map((name) => clip(name));
    const hint = near.length > 0 ? ` Did you mean ${near.join(", ")}?` : "";
    throw new InputError(`The ${role} "${clip(word)}" is not in the concept base.${hint}`);
  }

  /**
   * Among so many words, dozens are equally near. The likeliest slips come first: two letters
   * swapped, then a change that spares the first letter.
   */
  private suggest(typed: string): string[] {
    const swaps = Array.from(
      typed.slice(1, 40),
      (_, at) => typed.slice(0, at) + typed[at + 1] + typed[at] + typed.slice(at + 2),
    ).filter((swap) => this.numbers.has(swap));
    const words = [...this.numbers.keys()];
    const likeliestFirst = [
      ...words.filter((word) => word[0] === typed[0]),
      ...words.filter((word) => word[0] !== typed[0]),
    ];
    const near = new Set([...swaps, ...nearSpellings(typed, likeliestFirst, SUGGESTIONS)]);
    return [...near].slice(0, SUGGESTIONS);
  }
}
