// What a search looks through: the base's concepts, and the dictionary's meanings of the key's kind.
import { type BaseData, headLength } from "./base-data.js";
import { BestList, type Scored } from "./search/best-list.js";
import type { Method } from "./search/methods.js";
import { NO_HEAD } from "./search/plain-order.js";
import { Searcher } from "./search/searcher.js";
import { rowCount, type SparseVector } from "./sparse.js";
import { sliceRows, vectorOf } from "./unit-rows.js";
import { type Dictionary, KINDS, type Kind, keyOf, meaningAt } from "./words/dictionary.js";
import type { Reading } from "./words/reading.js";

export interface Search {
  readonly key: Reading;
  readonly viewpoint: Int32Array;
  readonly modulation: number;
  readonly top: number;
  readonly method: Method;
}

export interface Match {
  readonly name: string;
  readonly score: number;
  /** Set if it is a meaning of the dictionary, and not a concept. */
  readonly meaning?: number;
  vector(): SparseVector;
}

export interface Matches {
  readonly matches: Match[];
  readonly evaluated: number;
  /** How many there were to choose from. */
  readonly candidates: number;
}

const NO_ROW = -1;
const SPELLINGS = 3;

function bestRows(searcher: Searcher, search: Search, keyRow: number, head: Uint32Array): Scored[] {
  const best = new BestList(Math.min(search.top, rowCount(searcher.rows) - Number(keyRow >= 0)));
  searcher.query.set(search.key.vector, search.viewpoint, search.modulation);
  searcher.begin(keyRow, head);
  searcher.run(search.method, best);
  return best.drain();
}

export class Candidates {
  private readonly concepts: Searcher;
  private readonly byKind: Map<Kind, Searcher> = new Map();

  constructor(private readonly data: BaseData) {
    this.concepts = new Searcher(data.rows);
  }

  /** A name or a compound is matched with its own kind and with the common nouns. */
  search(search: Search): Matches {
    const { dictionary } = this.data;
    const { kind } = search.key;
    if (!dictionary || kind === "noun") return this.amongConcepts(search);
    const own = this.amongMeanings(dictionary, search);
    if (kind === "verb" || kind === "adjective") return own;
    // The key may be among them in other spellings, as "icecream" is.
    const nouns = this.amongConcepts({ ...search, top: search.top + SPELLINGS });
    return {
      matches: [...nouns.matches, ...own.matches]
        .sort((a, b) => b.score - a.score)
        .filter(firstOfEachName(search.key.word))
        .slice(0, search.top),
      evaluated: nouns.evaluated + own.evaluated,
      candidates: nouns.candidates + own.candidates,
    };
  }

  private amongConcepts(search: Search): Matches {
    const { concepts, rows, heads } = this.data;
    const { concept: keyRow = NO_ROW, isConcept } = search.key;
    const length = headLength(this.data);
    const head = isConcept ? heads.subarray(keyRow * length, (keyRow + 1) * length) : NO_HEAD;
    const matches = bestRows(this.concepts, search, keyRow, head).map(({ concept, score }) => ({
      name: concepts[concept],
      score,
      vector: (): SparseVector => vectorOf(rows, concept),
    }));
    const candidates = concepts.length - Number(keyRow >= 0);
    return { matches, evaluated: this.concepts.evaluated, candidates };
  }

  private amongMeanings(dictionary: Dictionary, search: Search): Matches {
    const { key, top } = search;
    const kind = KINDS.indexOf(key.kind);
    const [first, end] = [dictionary.kindEnds[kind - 1], dictionary.kindEnds[kind]];
    const searcher =
      this.byKind.get(key.kind) ?? new Searcher(sliceRows(dictionary.vectors, first, end));
    this.byKind.set(key.kind, searcher);
    const own = keyOf(key.word);
    const toMatch = ({ concept: row, score }: Scored): Match[] => {
      const meaning = first + row;
      const [words] = meaningAt(dictionary, meaning);
      // Other names of the key are no news, but the synonyms of a verb or an adjective are.
      const isKey =
        key.meanings.includes(meaning) && (key.kind === "name" || key.kind === "compound");
      const name = isKey ? undefined : words.find((word) => keyOf(word) !== own);
      return name ? [{ name, score, meaning, vector: () => vectorOf(searcher.rows, row) }] : [];
    };
    // Meanings may share a name, so more are taken than are wanted.
    for (let most = 3 * top + 10; ; most *= 4) {
      const best = bestRows(searcher, { ...search, top: most }, NO_ROW, NO_HEAD);
      const matches = best.flatMap(toMatch).filter(firstOfEachName(key.word)).slice(0, top);
      if (matches.length === top || best.length < most) {
        return { matches, evaluated: searcher.evaluated, candidates: end - first };
      }
    }
  }
}

function firstOfEachName(key: string): (match: Match) => boolean {
  const seen = new Set([keyOf(key)]);
  return ({ name }) => !seen.has(keyOf(name)) && Boolean(seen.add(keyOf(name)));
}
