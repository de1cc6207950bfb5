import { clip, InputError } from "../support/errors.js";
import { nearSpellings } from "../support/spelling.js";
import { type BaseData, foldWord } from "./base-data.js";

const SUGGESTIONS = 5;
/** A command has only a few words to find, and is spared making the table if it can be. */
const LOOK_UPS_WITHOUT_TABLE = 4;

/** The words of a base: its concepts' names and their aliases, whatever their case. */
export class Vocabulary {
  private table?: Map<string, number>;
  private lookUps: number = 0;

  constructor(private readonly data: BaseData) {}

  has(word: string): boolean {
    return this.numbers.has(foldWord(word));
  }

  /** The number of a word's concept. `role` is what the error calls the word. */
  find(word: string, role: "word" | "viewpoint"): number {
    const spelled = this.lookUps++ < LOOK_UPS_WITHOUT_TABLE ? this.data.concepts.indexOf(word) : -1;
    const concept = spelled >= 0 ? spelled : this.numbers.get(foldWord(word));
    if (concept !== undefined) return concept;
    const near = this.suggest(foldWord(word)).map((name) => clip(name));
    const hint = near.length > 0 ? ` Did you mean ${near.join(", ")}?` : "";
    throw new InputError(`The ${role} "${clip(word)}" is not in the concept base.${hint}`);
  }

  private get numbers(): Map<string, number> {
    if (this.table) return this.table;
    const { concepts, aliases } = this.data;
    this.table = new Map();
    for (const [alias, concept] of aliases) this.table.set(foldWord(alias), concept);
    for (const [concept, name] of concepts.entries()) this.table.set(foldWord(name), concept);
    return this.table;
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
