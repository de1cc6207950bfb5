// Words that mean something in other languages, or with a space in them, but are plain symbols here.
import { clip } from "../../support/errors.js";
import type { SourceText, Span } from "../syntax/source.js";

export interface Slip {
  code: "foreign-syntax" | "missing-space";
  message: string;
  suggestion: string;
}

const spellings = (meant: string, words: string): [string, string][] =>
  words.split(" ").map((word) => [word, meant]);

const PREDICATES = new Map([
  ...spellings("<>", "!= !== /= ~= \\= =/= =\\= >< ≠ ! ~ not ne neq isnt"),
  ...spellings("=", "== === =:= is eq equal equals"),
  ...spellings("<=", "=< ≤ le lte"),
  ...spellings(">=", "=> ≥ ge gte"),
  ...spellings("<", "lt"),
  ...spellings(">", "gt"),
]);

const GLUED =
  /^(<>|<=|>=|!==?|===?|=<(?![^<>]+>$)|=>|\/=|~=?|[<>=≠≤≥])(<[^<>]+>|[-+.]?[\p{L}\p{N}][^<>]*)$/u;

/** A word as it was typed, unless bars, quotes or // say that it is meant as a constant. */
export function bareText(source: SourceText, word: Span): string | undefined {
  const text = source.slice(word);
  return /^(?:[|"]|\/\/\s)/.test(text) ? undefined : text;
}

/** The predicate that another language writes so. */
export const predicateFor = (word: string): string | undefined =>
  PREDICATES.get(word.toLowerCase());

/** For such as `>100`, `!=new` and `<<red`. */
export function missingSpace(word: string): Slip | undefined {
  const [, predicate, operand] = GLUED.exec(word) ?? [];
  let meant = predicate && `${predicateFor(predicate) ?? predicate} ${operand}`;
  if (/^<<[^<>]+$/.test(word)) meant = `<< ${word.slice(2)}`;
  if (!meant) return undefined;
  const kind = word.startsWith("<") && word.endsWith(">") ? "variable" : "symbol";
  const message = `${clip(word)} is one ${kind}, since it has no space.`;
  return { code: "missing-space", message, suggestion: clip(meant) };
}

/** For CLIPS's `?x`, and `$x`. */
export function foreignVariable(word: string): Slip | undefined {
  const name = /^(?:\$?\?|\$)(\p{L}[\p{L}\p{N}_-]*)$/u.exec(word)?.[1];
  if (name === undefined) return undefined;
  const message = `${clip(word)} is a constant, not a variable.`;
  return { code: "foreign-syntax", message, suggestion: `<${clip(name)}>` };
}

export function foreignNil(word: string, { spelling }: SourceText): Slip | undefined {
  if (!(spelling.keepsCase ? /^undefined$/ : /^(?:null|undefined)$/i).test(word)) return undefined;
  const message = `${word} is a symbol like any other, and not what an unset attribute holds.`;
  return { code: "foreign-syntax", message, suggestion: "nil" };
}

/** The slip, if it looks like one, in the word that a condition compares with. */
export function slipInOperand(source: SourceText, operand: Span): Slip | undefined {
  const word = bareText(source, operand);
  if (word === undefined) return undefined;
  return missingSpace(word) ?? foreignVariable(word) ?? foreignNil(word, source);
}

/** What `why` adds to a failed test that looks like a slip. */
export function slipHint(source: SourceText, test: Span): string | undefined {
  const word = source.slice(test);
  const meant = /^\p{L}/u.test(word) ? undefined : predicateFor(word);
  if (meant) return ` (${word} is a symbol, not a predicate: write ${meant})`;
  const slip = slipInOperand(source, test);
  return slip && ` (${slip.message.slice(0, -1)}: write ${slip.suggestion})`;
}
