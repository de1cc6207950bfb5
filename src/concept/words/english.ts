import { clip, InputError } from "../../support/errors.js";
import { counted, quoteForShell } from "../../support/phrases.js";
import { nearSpellings } from "../../support/spelling.js";
import { sumOf } from "../../support/statistics.js";
import { Accumulator } from "../accumulator.js";
import { RowsBuilder, rowOf, type SparseVector } from "../sparse.js";
import { type UnitRows, vectorOf } from "../unit-rows.js";
import { type Dictionary, keyOf, meaningAt, wordsWhere } from "./dictionary.js";
import {
  type Headword,
  headwordsOf,
  likeliest,
  likeliestPair,
  type Sense,
  sensesOf,
  usualSenses,
} from "./headwords.js";
import type { Interpretation, Reading, Role, WordReader, WordSense } from "./reading.js";
import { type Clue, meaningVector, senseNamed } from "./sense-choice.js";
import { STOP_WORDS } from "./stop-words.js";
import { unknownWord } from "./vocabulary.js";

/** After a #, this keeps a word's usual senses whatever the viewpoint. */
const USUAL = "usual";
/** Of a viewpoint's word, the senses that are not usual count this much. */
const RARE_CLUE = 0.4;
const REMEMBERED = 1000;

/** A word as it was typed, such as "Mice", "bass#4" or "bass#fish". */
interface Asked {
  readonly text: string;
  readonly headwords: Headword[];
  readonly choice?: string;
}

/** The headwords that "light#verb" asks for, if the choice is a part of speech that the word has. */
function inChosenPart({ headwords, choice }: Asked): Headword[] | undefined {
  const chosen = headwords.filter(({ part }) => part === choice);
  return chosen.length > 0 ? chosen : undefined;
}

/** The words of a base that has a dictionary. */
export class EnglishReader implements WordReader {
  private readonly sum: Accumulator;
  /** One question looks a word up several times. */
  private readonly recent: Map<string, Headword[]> = new Map();

  constructor(
    private readonly dictionary: Dictionary,
    private readonly rows: UnitRows,
  ) {
    this.sum = new Accumulator(rows.width);
  }

  has(word: string): boolean {
    const asked = this.parse(word);
    const { headwords, choice = USUAL } = asked;
    if (headwords.length === 0) return false;
    if (choice === USUAL || inChosenPart(asked)) return true;
    return (
      (/^\d+$/.test(choice) || this.has(choice)) && this.senseFor(headwords, choice) !== undefined
    );
  }

  isFiller(word: string): boolean {
    return STOP_WORDS.has(word.toLowerCase());
  }

  senses(word: string): WordSense[] {
    const asked = this.find(word, "word");
    return this.describe(asked, sensesOf(asked.headwords));
  }

  read(words: readonly string[], viewpoint: readonly string[], role: Role = "word"): Reading[] {
    const asked = words.map((word) => this.find(word, role));
    const chosen = asked.map((one) => this.chosenSense(one));
    const [first, second] = asked.map((one, at) => {
      const sense = chosen[at];
      return sense ? [sense.headword] : (inChosenPart(one) ?? one.headwords);
    });
    const usual = second ? likeliestPair(first, second) : [likeliest(first)];
    return asked.map((one, at) => {
      const sense = chosen[at];
      if (sense) return this.reading(one, [sense], "user");
      const senses = usualSenses(usual[at]);
      const named =
        one.choice === undefined ? this.namedSense(one, usual[at], viewpoint) : undefined;
      if (!named) return this.reading(one, senses, "usage");
      const same = senses.length === 1 && senses[0].meaning === named.meaning;
      return this.reading(one, same ? senses : [named], "viewpoint", !same);
    });
  }

  /** The id of one meaning of a word. */
  idOf(word: string, meaning: number): string {
    const senses = sensesOf(headwordsOf(this.dictionary, word));
    return `${word}#${senses.findIndex((sense) => sense.meaning === meaning) + 1}`;
  }

  private parse(typed: string): Asked {
    const [, text = typed, choice] = /^([^#]+)#([^#]+)$/.exec(typed.trim()) ?? [];
    if (this.recent.size === REMEMBERED) this.recent.clear();
    const headwords = this.recent.get(text) ?? headwordsOf(this.dictionary, text);
    this.recent.set(text, headwords);
    return { text: text.trim(), headwords, choice };
  }

  private find(typed: string, role: Role): Asked {
    const asked = this.parse(typed);
    if (asked.headwords.length > 0) return asked;
    const key = keyOf(asked.text);
    const near = wordsWhere(this.dictionary, (other) => nearSpellings(key, [other]).length > 0);
    throw unknownWord(asked.text, role, [...near]);
  }

  private chosenSense(asked: Asked): Sense | undefined {
    const { text, headwords, choice = USUAL } = asked;
    if (choice === USUAL || inChosenPart(asked)) return undefined;
    const sense = this.senseFor(headwords, choice);
    if (sense) return sense;
    throw new InputError(
      `"${clip(text)}" has no sense "${clip(choice)}". To list its ${counted(sensesOf(headwords).length, "sense")}, run: twinlab concept senses ${quoteForShell(clip(text))}`,
    );
  }

  private senseFor(headwords: Headword[], choice: string): Sense | undefined {
    const senses = sensesOf(headwords);
    return /^\d+$/.test(choice)
      ? senses[Number(choice) - 1]
      : senseNamed(this.dictionary, senses, [this.clue(choice)], likeliest(headwords));
  }

  private namedSense(
    { headwords }: Asked,
    usual: Headword,
    viewpoint: readonly string[],
  ): Sense | undefined {
    const senses = sensesOf(headwords);
    if (senses.length < 2) return undefined;
    // A word says nothing about which of its own senses is meant.
    const clues = viewpoint
      .map((word) => this.clue(word))
      .filter((clue) => !senses.every(({ meaning }) => clue.meanings.has(meaning)));
    return senseNamed(this.dictionary, senses, clues, usual);
  }

  private clue(typed: string): Clue {
    const [{ word, vector, meanings: usual }] = this.read([typed], []);
    const { headwords, choice } = this.parse(typed);
    const rare = choice === undefined ? sensesOf(headwords) : [];
    const meanings = new Map(rare.map(({ meaning }) => [meaning, RARE_CLUE]));
    for (const meaning of usual) meanings.set(meaning, 1);
    const parents = usual.flatMap((meaning) => meaningAt(this.dictionary, meaning)[2]);
    return { word, vector, meanings, parents };
  }

  private reading(
    asked: Asked,
    senses: Sense[],
    chosenBy: Interpretation["chosenBy"],
    moved: boolean = false,
  ): Reading {
    const { word, kind, concept } = senses[0].headword;
    const meanings = senses.map(({ meaning }) => meaning);
    const isConcept = String(concept?.meanings.toSorted()) === String(meanings.toSorted());
    return {
      vector: concept && isConcept ? vectorOf(this.rows, concept.number) : this.mix(senses),
      concept: concept?.number,
      isConcept,
      kind,
      meanings,
      word,
      moved,
      interpret: () => ({ word, senses: this.describe(asked, senses), chosenBy }),
    };
  }

  private mix(senses: readonly Sense[]): SparseVector {
    if (senses.length === 1) return meaningVector(this.dictionary, senses[0].meaning);
    for (const { meaning, likelihood } of senses) {
      const { columns, values } = meaningVector(this.dictionary, meaning);
      // The weights are square roots, and so the mix is made of their squares.
      for (const [at, column] of columns.entries())
        this.sum.add(column, likelihood * values[at] ** 2);
    }
    const builder = new RowsBuilder(this.rows.width);
    this.sum.pourRow(builder);
    const { columns, values } = rowOf(builder.rows(), 0);
    const total = sumOf(values);
    return { columns, values: values.map((value) => Math.sqrt(value / total)) };
  }

  private describe({ text, headwords }: Asked, senses: readonly Sense[]): WordSense[] {
    const all = sensesOf(headwords);
    return senses.map(({ headword, meaning }) => ({
      id: `${text}#${all.findIndex((sense) => sense.headword === headword && sense.meaning === meaning) + 1}`,
      word: headword.word,
      partOfSpeech: headword.part,
      definition: meaningAt(this.dictionary, meaning)[1],
    }));
  }
}
