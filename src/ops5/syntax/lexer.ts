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

function bareToken(text: string, start: number): Token {
  const token: Token = {
    kind: MARKS.get(text) ?? 0,
    value: text,
    start,
    end: start + text.length,
    problem: undefined,
  };
  if (token.kind !== 0) return token;
  try {
    token.value = bareAtom(text);
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    token.value = 0;
    token.problem = error.message;
  }
  if (typeof token.value === "number") token.kind = Kind.number;
  else token.kind = isVariableName(text) ? Kind.variable : Kind.symbol;
  return token;
}

/** The tokens of a text, without its comments and white space. */
export class Lexer {
  private readonly moo: moo.Lexer = (RULES as moo.Lexer & { clone(): moo.Lexer }).clone();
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
      if (type === "bare" || type === "mark") return bareToken(text.trimEnd(), start);
      if (type === "attribute") {
        const name = text.slice(1).trimEnd();
        const end = start + 1 + name.length;
        return { kind: Kind.attribute, value: name.toUpperCase(), start, end, problem: undefined };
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
}
