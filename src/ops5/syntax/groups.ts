// nearley's cost is per token, and most tokens stand in flat stretches that need no parsing. Each
// such stretch goes to it as one token. The grammar gives the same tree with or without this.
import { Kind, type Token } from "./lexer.js";

export interface Group extends Token {
  /** Without the parentheses of a flat list. */
  parts: Token[];
}

const FLAT = Kind.symbol | Kind.number | Kind.variable | Kind.attribute;

function flatUntil(tokens: readonly Token[], from: number): number {
  let at = from;
  while (at < tokens.length && tokens[at].kind & FLAT) at++;
  return at;
}

function group(kind: number, first: Token, last: Token, parts: Token[]): Group {
  return { kind, value: "", start: first.start, end: last.end, problem: undefined, parts };
}

/** One form's tokens, with each inner `(name flat tokens)` and `^attribute flat tokens` as one. */
export function groupTokens(tokens: readonly Token[]): Token[] {
  const grouped = [tokens[0]];
  for (let at = 1; at < tokens.length; at++) {
    const token = tokens[at];
    if (token.kind === Kind.attribute) {
      const end = flatUntil(tokens, at);
      grouped.push(group(Kind.flatFields, token, tokens[end - 1], tokens.slice(at, end)));
      at = end - 1;
      continue;
    }
    const head = token.kind === Kind.open ? tokens[at + 1] : undefined;
    const isName = head?.kind === Kind.symbol && head.value !== "COMPUTE" && head.value !== "BUILD";
    const close = isName ? flatUntil(tokens, at + 1) : at;
    if (isName && tokens[close]?.kind === Kind.close) {
      grouped.push(group(Kind.flatList, token, tokens[close], tokens.slice(at + 1, close)));
      at = close;
    } else grouped.push(token);
  }
  return grouped;
}
