// Only numbers have an order, so a rule that orders a column of symbols never matches, in silence.
import { isoTime } from "../../support/iso-dates.js";
import type { Diagnostics } from "../diagnostics.js";
import { type Atom, shown } from "../syntax/atoms.js";
import type { Declarations } from "./declarations.js";
import { type CheckedFacts, classOfRow } from "./fact-table.js";
import { type Rule, variablesReadBy } from "./rule.js";

/** By class and field, the first rule that orders it. */
type Ordered = Map<Atom, Map<number, Rule>>;

function orderedFields(rules: readonly Rule[]): Ordered {
  const ordered: Ordered = new Map();
  const note = (rule: Rule, condition: number, field: number): void => {
    const { className } = rule.conditions[condition] ?? {};
    if (className === undefined) return;
    const fields = ordered.get(className) ?? new Map<number, Rule>();
    if (!fields.has(field)) ordered.set(className, fields.set(field, rule));
  };
  for (const rule of rules) {
    for (const [at, { tests }] of rule.conditions.entries()) {
      for (const test of tests) {
        if (test.kind === "oneOf" || !/^[<>]=?$/.test(test.predicate)) continue;
        note(rule, at, test.field);
        for (const { binding } of variablesReadBy(test))
          note(rule, binding.condition, binding.field);
      }
    }
  }
  return ordered;
}

export const looksLikeDate = (symbol: string): boolean =>
  /^\d{1,4}[-/. ](?:\d\d?|\p{L}{3,9})[-/. ]\d{1,4}(?:$|[T ])/u.test(symbol) && /\d{4}/.test(symbol);

/** The option that makes a number of a symbol, as a sentence to append. */
export function numberAdvice(symbol: string): string {
  if (/\p{Sc}/u.test(symbol) && /\d/.test(symbol))
    return " Add --read-amounts to read it as a number.";
  if (isoTime(symbol) !== undefined) return " Add --read-dates to read it as a number.";
  return looksLikeDate(symbol)
    ? " --read-dates makes numbers of real dates written like 2026-03-01."
    : "";
}

/** The first row in which a class has a symbol in a column, or -1 if it has a number in any. */
function firstSymbol(facts: CheckedFacts, className: Atom, column: number): number {
  const { rows } = facts.table;
  let first = -1;
  for (let at = 0; at < rows.length; at++) {
    const cell = rows[at][column];
    if (cell === undefined || cell === "NIL" || classOfRow(facts, rows[at]) !== className) continue;
    if (typeof cell !== "string") return -1;
    if (first < 0) first = at;
  }
  return first;
}

export function warnOfOrderedSymbols(
  facts: CheckedFacts,
  rules: readonly Rule[],
  declarations: Declarations,
  diagnostics: Diagnostics,
): void {
  const ordered = orderedFields(rules);
  const { file, rows, lines } = facts.table;
  facts.attributes.forEach((attribute, column) => {
    for (const [className, fields] of ordered) {
      const rule = fields.get(declarations.fieldOf(attribute, className) ?? -1);
      const at = rule ? firstSymbol(facts, className, column) : -1;
      if (!rule || at < 0) continue;
      const symbol = rows[at][column] as string;
      const advice =
        numberAdvice(symbol) ||
        " Only numbers have an order: write them here, or test with = or << >>.";
      const message = `rule ${rule.label} compares ^${shown(attribute)} by size, but this column holds no numbers: ${shown(symbol)} is a symbol.${advice}`;
      const place = { file, line: lines[at] };
      diagnostics.add({ severity: "warning", code: "no-numbers", place, message });
      return;
    }
  });
}
