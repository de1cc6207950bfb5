// Constants in conditions that are of another type than they look.
import { clip } from "../../../support/errors.js";
import { isoTime } from "../../../support/iso-dates.js";
import { looksLikeDate } from "../../semantics/ordered-columns.js";
import type { Rule } from "../../semantics/rule.js";
import { atomText } from "../../syntax/atoms.js";
import { isDate } from "../../syntax/marked-atoms.js";
import type { SourceText } from "../../syntax/source.js";
import type { Constant } from "../../syntax/tree.js";
import { isOrder } from "../atom-tests.js";
import { bareText } from "../slips.js";
import type { Findings, Wording } from "./findings.js";
import type { Symbols } from "./symbols.js";

/** Such as 1,000, $100, 15% and 1_000. */
const DRESSED_NUMBER = /^-?\p{Sc}?\d[\d,_]*(?:\.\d+)?[%\p{Sc}]?$/u;

function inOrderTest(word: string, { spelling }: SourceText): Wording | undefined {
  const kind = spelling.keepsCase ? "a string" : "a symbol";
  if (DRESSED_NUMBER.test(word)) {
    const isPlain = !/,(?!\d{3}(?!\d))/.test(word);
    const suggestion = isPlain ? word.replace(/[^-\d.]/g, "") : undefined;
    return { message: `${clip(word)} is ${kind}, not a number.`, suggestion };
  }
  if (!looksLikeDate(word)) return undefined;
  const time = isoTime(word);
  if (spelling.keepsCase || time === undefined) {
    return {
      message: `${clip(word)} is ${kind}, since it is no real date written like 2026-03-01.`,
    };
  }
  const message = `${word} is a symbol. With --read-dates, a date in the facts is its milliseconds since 1970.`;
  return { message, suggestion: String(time) };
}

/** A number where the data has only the symbol of that spelling, or the other way round. */
function ofOtherType({ value }: Constant, text: string, symbols: Symbols): Wording | undefined {
  const isNumber = typeof value === "number";
  if (!isNumber && !/^\d+$/.test(value)) return undefined;
  const other = isNumber ? text : Number(value);
  if (!symbols.isInData(other) || symbols.isMade(value)) return undefined;
  return isNumber
    ? { message: `${text} is a number, but the data has it as text.`, suggestion: `|${text}|` }
    : {
        message: `${clip(text)} is text, but the data has it as a number. Keep its column by name, with --keep-text.`,
      };
}

function inEquality(constant: Constant, source: SourceText, symbols: Symbols): Wording | undefined {
  const inner = /^'(.+)'$/.exec(bareText(source, constant) ?? "")?.[1];
  if (inner === undefined) {
    return source.spelling.keepsCase
      ? undefined
      : ofOtherType(constant, source.slice(constant), symbols);
  }
  if (symbols.isMade(constant.value)) return undefined;
  const message = `the single quotes are part of ${clip(atomText(constant.value))}.`;
  return { message, suggestion: source.spelling.keepsCase ? `"${clip(inner)}"` : clip(inner) };
}

/** True if there is such a constant. */
export function warnOfLiterals(
  { conditions, source }: Rule,
  symbols: Symbols,
  findings: Findings,
): boolean {
  let isFound = false;
  for (const item of conditions.flatMap(({ syntax }) => syntax.items)) {
    for (const test of item.kind === "conjunction" ? item.tests : [item]) {
      if (test.kind !== "comparison" || test.operand.kind !== "constant") continue;
      const { operand, predicate } = test;
      const hasOrder = typeof operand.value === "number" || isDate(operand.value);
      const word = hasOrder ? undefined : bareText(source, operand);
      const wording = isOrder(predicate)
        ? word && inOrderTest(word, source)
        : inEquality(operand, source, symbols);
      if (!wording) continue;
      findings.warn("other-type", source, operand, () => wording);
      isFound = true;
    }
  }
  return isFound;
}
