import { clip, InputError } from "../../support/errors.js";
import { nearSpellings } from "../../support/spelling.js";
import { type BaseData, foldWord } from "../base-data.js";
import { vectorOf } from "../unit-rows.js";
import type { Reading, Role, WordReader, WordSense } from "./reading.js";

const SUGGESTIONS = 5;
/** A command has only a few words to find, and is spared making the table if it can be. */
const LOOK_UPS_WITHOUT_TABLE = 6;

/**
 * Among so many words, dozens are equally near. The likeliest slips come first: two letters
 * swapped, then a change that spares the first letter.
 */
function suggest(typed: string, words: readonly string[]): string[] {
  const swaps = Array.from(
    typed.slice(1, 40),
    (_, at) => typed.slice(0, at) + typed[at + 1] + typed[at] + typed.slice(at + 2),
  ).filter((swap) => words.includes(swap));
  const likeliestFirst = [
    ...words.filter((word) => word[0] === typed[0]),
    ...words.filter((word) => word[0] !== typed[0]),
  ];
  const near = new Set([...swaps, ...nearSpellings(typed, likeliestFirst, SUGGESTIONS)]);
  return [...near].slice(0, SUGGESTIONS);
}

/** The error for a word that is not among the `known`. */
export function unknownWord(word: string, role: Role, known: readonly string[]): InputError {
  const near = suggest(foldWord(word), known).map((name) => clip(name));
  const hint = near.length > 0 ? ` Did you mean ${near.join(", ")}?` : "";
  return new InputError(`The ${role} "${clip(word)}" is not in the concept base.${hint}`);
}

/** The words of a base without a dictionary: its concepts' names and aliases, whatever their case. */
export class Vocabulary implements WordReader {
  private table?: Map<string, number>;
  private lookUps: number = 0;

  constructor(private readonly data: BaseData) {}

  has(word: string): boolean {
    return this.numberOf(word) !== undefined;
  }

  isFiller(): boolean {
    return false;
  }

  senses(word: string): WordSense[] {
    return this.read([word])[0].interpret().senses;
  }

  read(words: readonly string[], _viewpoint?: readonly string[], role: Role = "word"): Reading[] {
    return words.map((typed) => {
      const concept = this.numberOf(typed);
      if (concept === undefined) {
        const categories = role === "viewpoint" ? this.data.categories.map(foldWord) : [];
        throw unknownWord(typed, role, [...this.numbers.keys(), ...categories]);
      }
      const word = this.data.concepts[concept];
      return {
        vector: vectorOf(this.data.rows, concept),
        concept,
        isConcept: true,
        kind: "noun",
        meanings: [],
        word,
        moved: false,
        interpret: () => ({ word, senses: [], chosenBy: "usage" }),
      };
    });
  }

  private numberOf(word: string): number | undefined {
    const spelled = this.lookUps++ < LOOK_UPS_WITHOUT_TABLE ? this.data.concepts.indexOf(word) : -1;
    return spelled >= 0 ? spelled : this.numbers.get(foldWord(word));
  }

  private get numbers(): Map<string, number> {
    if (this.table) return this.table;
    const { concepts, aliases } = this.data;
    this.table = new Map();
    for (const [alias, concept] of aliases) this.table.set(foldWord(alias), concept);
    for (const [concept, name] of concepts.entries()) this.table.set(foldWord(name), concept);
    return this.table;
  }
}
