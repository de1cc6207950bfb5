import nearley from "nearley";
import { clip } from "../../support/errors.js";
import type { Reporter } from "../diagnostics.js";
import compiled from "./grammar.generated.js";
import { groupTokens } from "./groups.js";
import { Kind, type Token } from "./lexer.js";
import { productionsByLookahead } from "./lookahead.js";
import type { Terminal } from "./terminals.js";
import type { Call, RuleSyntax } from "./tree.js";

const GRAMMAR = nearley.Grammar.fromCompiled(compiled);
const productionsBefore = productionsByLookahead(GRAMMAR.rules);
/** nearley is faster when it keeps its whole chart, which only a huge form cannot afford. */
const MOST_TOKENS_KEPT = 2000;

/** The part of nearley's chart that says what could have come next. */
interface Column {
  scannable: { rule: { symbols: Terminal[] }; dot: number }[];
}

/** Hands nearley the tokens of one form, which are already cut. */
class TokenFeed {
  taken = 0;
  readonly grammar: nearley.Grammar = Object.create(GRAMMAR);

  constructor(
    private readonly tokens: readonly Token[],
    private readonly looksAhead: boolean,
  ) {}

  next(): Token | undefined {
    const { tokens } = this;
    if (this.taken === tokens.length) return undefined;
    const token = tokens[this.taken++];
    if (this.looksAhead && this.taken < tokens.length) {
      this.grammar.byName = productionsBefore(tokens[this.taken].kind);
    }
    return token;
  }
  reset(): void {}
  save(): void {}
}

class FormParser extends nearley.Parser {
  declare table: Column[];

  /** nearley's own message walks every derivation, which is slow, and we do not use it. */
  reportError(): string {
    return "";
  }
}

export type Parse =
  { trees: (RuleSyntax | Call)[] } | { trees?: undefined; unexpected: number; expected: string[] };

/** Every parse of one form's tokens, of which there is at most one; or where they go wrong. */
export function parseTokens(tokens: readonly Token[], shortcuts: boolean = true): Parse {
  const feed = new TokenFeed(shortcuts ? groupTokens(tokens) : tokens, shortcuts);
  const parser = new FormParser(feed.grammar, {
    lexer: feed as unknown as nearley.Lexer,
    keepHistory: tokens.length <= MOST_TOKENS_KEPT,
  });
  try {
    if (parser.feed("").results.length > 0) return { trees: parser.results };
  } catch (error) {
    if (!(error instanceof Error && "token" in error)) throw error;
  }
  // Only the full chart knows all that could have come next.
  if (shortcuts) return parseTokens(tokens, false);
  const labels = parser.table[parser.current].scannable.map(
    ({ rule, dot }) => rule.symbols[dot].label,
  );
  const expected = [...new Set(labels)].filter((label) => label !== "");
  expected.sort((a, b) => b.length - a.length);
  return { unexpected: feed.taken - 1, expected };
}

function advice(tokens: readonly Token[], at: number, expected: string[]): string {
  const { kind, value } = tokens[at];
  if (value === "/") return " Division is written //.";
  if (kind === Kind.arrow) return " Look for a missing ) or a second --> before it.";
  if (kind === Kind.openChoice) return " A << >> takes no predicate.";
  if (kind === Kind.variable && expected.includes("-->")) {
    return " An element variable goes in braces with its condition: { <e> (…) }.";
  }
  if (kind === Kind.open && expected.includes("a value")) {
    if (tokens[at + 1]?.value === "COMPUTE") {
      return " Only VAX OPS5 computes in a condition. Let a rule put the result in an element, and test that.";
    }
    return " A condition cannot hold a function or another condition: is a ) missing before it?";
  }
  return "";
}

/** The tree of one top-level form. A mistake is reported, and gives nothing. */
export function parseForm(
  tokens: readonly Token[],
  report: Reporter,
): RuleSyntax | Call | undefined {
  const parse = parseTokens(tokens);
  if (parse.trees) return parse.trees[0];
  const { unexpected, expected } = parse;
  const found = tokens[unexpected];
  const text = clip(report.source.slice(found));
  const lacksArrow = tokens[1].value === "P" && !tokens.some(({ kind }) => kind === Kind.arrow);
  if (lacksArrow && unexpected > 2 && found.kind & (Kind.open | Kind.close)) {
    const name = clip(report.source.slice(tokens[2]));
    const message = `rule ${name} has no --> between its conditions and its actions.`;
    report.error("syntax", tokens[2], message);
  } else {
    const hint = advice(tokens, unexpected, expected);
    const meant = expected.includes("-->") && /^[-=]+>$/.test(text) ? "-->" : undefined;
    const message = `expected ${expected.join(" or ")}, but found ${text}.${hint}`;
    report.error("syntax", found, message, meant);
  }
  return undefined;
}
