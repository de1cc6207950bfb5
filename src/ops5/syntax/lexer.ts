import { Fault } from "../fault.js";
import { type Atom, bareAtom, isVariableName, QUOTED, quotedAtom } from "./atoms.js";
import {
  BAR,
  CARET,
  CLOSE,
  endsWord,
  HASH,
  isLetter,
  OPEN,
  QUOTE,
  skipBlanks,
  wordEnd,
} from "./characters.js";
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
} as const;

export interface Token extends Span {
  kind: number;
  value: Atom;
  /** Why a number cannot be read. */
  problem: string | undefined;
}

const MARKS = new Map<Atom, number>([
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

const QUOTED_HERE = new RegExp(QUOTED.source, "y");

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
type Word = Omit<Token, "start" | "end">;

/** Enough for the vocabulary of any rule base, though not for every value in its data. */
const MOST_WORDS_KEPT = 20_000;

function wordOf(text: string): Word {
  const word: Word = { kind: MARKS.get(text) ?? 0, value: text, problem: undefined };
  if (word.kind !== 0) return word;
  if (text[0] === "^") {
    return { kind: Kind.attribute, value: text.slice(1).toUpperCase(), problem: undefined };
  }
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
  private readonly words = new Map<string, Word>();
  private offset = 0;

  constructor(private readonly text: string) {}

  seek(offset: number): void {
    this.offset = offset;
  }

  next(): Token | undefined {
    const { text } = this;
    for (;;) {
      const start = skipBlanks(text, this.offset);
      if (start >= text.length) return undefined;
      const code = text.charCodeAt(start);
      if (code === OPEN) return this.token(Kind.open, "(", start, start + 1);
      if (code === CLOSE) return this.token(Kind.close, ")", start, start + 1);
      if (code === BAR || code === QUOTE) return this.quoted(start);
      if (code !== HASH || text[start + 1] !== "|") return this.word(start, code);
      this.offset = blockCommentEnd(text, start);
      if (this.offset < 0) return this.unclosed("#|", start);
    }
  }

  private word(start: number, first: number): Token {
    const { text } = this;
    const goesOn = first === CARET ? isLetter(text.charCodeAt(start + 1)) : !endsWord(first);
    const end = goesOn ? wordEnd(text, start + 1) : start + 1;
    const spelling = text.slice(start, end);
    const { kind, value, problem } = this.words.get(spelling) ?? this.learn(spelling);
    this.offset = end;
    return { kind, value, start, end, problem };
  }

  private quoted(start: number): Token {
    QUOTED_HERE.lastIndex = start;
    const found = QUOTED_HERE.exec(this.text)?.[0];
    if (found === undefined) return this.unclosed(this.text[start], start);
    return this.token(Kind.symbol, quotedAtom(found), start, start + found.length);
  }

  private unclosed(mark: string, start: number): Token {
    const token = this.token(Kind.unclosed, mark, start, start + mark.length);
    this.offset = this.text.length;
    return token;
  }

  private token(kind: number, value: Atom, start: number, end: number): Token {
    this.offset = end;
    return { kind, value, start, end, problem: undefined };
  }

  private learn(spelling: string): Word {
    const word = wordOf(spelling);
    if (this.words.size < MOST_WORDS_KEPT) this.words.set(spelling, word);
    return word;
  }
}
