import { clip } from "../../support/errors.js";
import type { Reporter } from "../diagnostics.js";
import { foreignAdvice } from "./foreign-forms.js";
import { Kind, type Token } from "./lexer.js";
import { parseTokens, UnexpectedToken } from "./parser.js";
import type { Call, RuleSyntax } from "./tree.js";

function advice(tokens: readonly Token[], at: number, expected: string): string {
  const { kind, value } = tokens[at];
  if (value === "/") return " Division is written //.";
  if (kind === Kind.arrow) return " Look for a missing ) or a second --> before it.";
  if (kind === Kind.openChoice) return " A << >> takes no predicate.";
  if (kind === Kind.variable && expected.includes("-->")) {
    return " An element variable goes in braces with its condition: { <e> (…) }.";
  }
  if (kind === Kind.open && expected.includes(">>")) return " A << >> holds only constants.";
  if (kind === Kind.open && expected.includes("a value")) {
    return " A condition cannot hold a function other than compute, or another condition: is a ) missing before it?";
  }
  return "";
}

function reportUnexpected(
  tokens: readonly Token[],
  { at: unexpected, expected }: UnexpectedToken,
  report: Reporter,
): void {
  const found = tokens[unexpected];
  const text = clip(report.source.slice(found));
  const lacksArrow = tokens[1].value === "P" && !tokens.some(({ kind }) => kind === Kind.arrow);
  if (lacksArrow && unexpected > 2 && found.kind & (Kind.open | Kind.close)) {
    const name = clip(report.source.slice(tokens[2]));
    const message = `rule ${name} has no --> between its conditions and its actions.`;
    report.error("syntax", tokens[2], message);
  } else {
    const hint = foreignAdvice(tokens, unexpected) ?? advice(tokens, unexpected, expected);
    const meant = expected.includes("-->") && /^[-=]+>$/.test(text) ? "-->" : undefined;
    const message = `expected ${expected}, but found ${text}.${hint}`;
    report.error("syntax", found, message, meant);
  }
}

/** The tree of one top-level form. A mistake is reported, and gives nothing. */
export function parseForm(
  tokens: readonly Token[],
  report: Reporter,
): RuleSyntax | Call | undefined {
  try {
    return parseTokens(tokens, report.source);
  } catch (error) {
    if (!(error instanceof UnexpectedToken)) throw error;
    reportUnexpected(tokens, error, report);
    return undefined;
  }
}
