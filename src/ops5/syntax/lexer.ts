import moo from "moo";
import { Fault } from "../fault.js";
import { type Atom, BARE, bareAtom, isVariableName, QUOTED, quotedAtom } from "./atoms.js";
import type { Span } from "./source.js";

/** Kinds of token, a bit each, so that the grammar can ask for any of several at once. */
export const Kind = {
  open: 1 << 0,
  close: 1 << 1,
  openBrace: 1 << 2,
  closeBrace: 1 << 3,
  caret: 1 << 4,
  number: 1 << 5,
  symbol: 1 << 6,
  variable: 1 << 7,
  predicate: 1 << 8,
  openChoice: 1 << 9,
  closeChoice: 1 << 10,
  quote: 1 << 11,
  arrow: 1 << 12,
  minus: 1 << 13,
  backslashes: 1 << 14,
  /** A bar, quote or block comment that never closes. It is the last token. */
  unclosed: 1 << 15,
  /** `^name` in one piece, which is how nearly all are written. Its value is the name. */
  attribute: 1 << 16,
  // Made by groups.ts.
  flatList: 1 << 17,
  flatFields: 1 << 18,
} as const;

export interface Token extends Span {
  kind: number;
  value: Atom;
  /** Why a number cannot be read. */
  problem: string | undefined;
}

const MARKS = new Map<Atom, number>([
  ["(", Kind.open],
  [")", Kind.close],
  ["{", Kind.openBrace],
  ["}", Kind.closeBrace],
  ["^", Kind.caret],
  ["<<", Kind.openChoice],
  [">>", Kind.closeChoice],
  ["//", Kind.quote],
  ["-->", Kind.arrow],
  ["-", Kind.minus],
  ["\\\\", Kind.backslashes],
  ...["=", "<>", "<", "<=", ">", ">=", "<=>"].map((mark): [string, number] => [
    mark,
    Kind.predicate,
  ]),
]);

// The common tokens take the white space after them along, which halves their number.
const RULES = moo.compile({
  blockComment: /#\|/,
  bare: new RegExp(`${BARE.source}\\s*`),
  attribute: /\^[a-zA-Z][^\s(){}^;]*\s*/,
  mark: /[(){}^]\s*/,
  quoted: { match: QUOTED, lineBreaks: true },
  unclosed: /[|"]/,
  blank: { match: /\s+|;[^\n]*/, lineBreaks: true },
});

/** Where the block comment that opens at `start` ends, or -1. They nest, as in Lisp. */
export function blockCommentEnd(text: string, start: number): number {
  const marks = /#\||\|#/g;
  marks.lastIndex = start;
  let depth = 0;
  for (let mark = marks.exec(text); mark; mark = marks.exec(text)) {
    depth += mark[0] === "#|" ? 1 : -1;
    if (depth === 0) return marks.lastIndex;
  }
  return -1;
}

/** What a piece of text means wherever it stands. */
type Word = Omit<Token, "start" | "end"> & { length: number };

/** Enough for the vocabulary of any rule base, though not for every value in its data. */
const MOST_WORDS_KEPT = 20_000;

function wordOf(text: string): Word {
  const word: Word = {
    kind: MARKS.get(text) ?? 0,
    value: text,
    problem: undefined,
    length: text.length,
  };
  if (word.kind !== 0) return word;
  if (text[0] === "^") return { ...word, kind: Kind.attribute, value: text.slice(1).toUpperCase() };
  try {
    word.value = bareAtom(text);
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    word.value = 0;
    word.problem = error.message;
  }
  if (typeof word.value === "number") word.kind = Kind.number;
  else word.kind = isVariableName(text) ? Kind.variable : Kind.symbol;
  return word;
}

/** The tokens of a text, without its comments and white space. */
export class Lexer {
  private readonly moo: moo.Lexer = (RULES as moo.Lexer & { clone(): moo.Lexer }).clone();
  private readonly words = new Map<string, Word>();
  private base = 0;

  constructor(private readonly text: string) {
    this.seek(0);
  }

  seek(offset: number): void {
    this.base = offset;
    this.moo.reset(this.text.slice(offset));
  }

  next(): Token | undefined {
    for (let found = this.moo.next(); found; found = this.moo.next()) {
      const { type, text } = found;
      if (type === "blank") continue;
      const start = this.base + found.offset;
      if (type === "bare" || type === "mark" || type === "attribute") {
        const { kind, value, problem, length } = this.words.get(text) ?? this.learn(text);
        return { kind, value, start, end: start + length, problem };
      }
      const end = start + text.length;
      if (type === "quoted") {
        return { kind: Kind.symbol, value: quotedAtom(text), start, end, problem: undefined };
      }
      const resume = type === "blockComment" ? blockCommentEnd(this.text, start) : -1;
      this.seek(resume < 0 ? this.text.length : resume);
      if (resume < 0) return { kind: Kind.unclosed, value: text, start, end, problem: undefined };
    }
    return undefined;
  }

  private learn(text: string): Word {
    const word = wordOf(text.trimEnd());
    if (this.words.size < MOST_WORDS_KEPT) this.words.set(text, word);
    return word;
  }
}
