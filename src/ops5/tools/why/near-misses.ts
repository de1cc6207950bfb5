// The elements that come nearest to passing a condition, and what is wrong with each.
import { distance } from "fastest-levenshtein";
import { clip } from "../../../support/errors.js";
import { listed } from "../../../support/phrases.js";
import { sumOf } from "../../../support/statistics.js";
import { isConstantTest, type Rule, type RuleTest, variablesReadBy } from "../../semantics/rule.js";
import { type Atom, atomSource, shown } from "../../syntax/atoms.js";
import { isDate, isText, numberIn } from "../../syntax/marked-atoms.js";
import { type ComputedTest, isOrder } from "../atom-tests.js";
import { slipHint } from "../slips.js";
import { excerpt, testedField } from "../words.js";
import { boundValue, computedValue, fieldOf, type Match, overlaps, passes } from "./fitting.js";
import type { Fact } from "./run-log.js";

interface NearMiss {
  match: Match;
  fact: Fact;
  /** The number of failed tests, and a fraction for how far off they are. */
  distance: number;
}

const MOST_PAIRS = 300_000;

export const valueText = (atom: Atom): string => clip(atomSource(atom));

function wantedBy(test: RuleTest, fact: Fact, { facts }: Match): readonly Atom[] {
  if (test.kind === "oneOf") return test.values;
  if (test.kind === "computed") {
    return [computedValue(test, fact, facts)].filter((value) => !Number.isNaN(value));
  }
  return [test.kind === "constant" ? test.value : boundValue(test, fact, facts)];
}

/** From 0, for values that look the same, to below 1. */
function gap(value: Atom, wanted: Atom): number {
  if (typeof value === "number" && typeof wanted === "number") {
    return 0.9 - 0.8 / (1 + Math.log1p(Math.abs(value - wanted)));
  }
  const [a, b] = [value, wanted].map((atom) => String(atom).slice(0, 40).trim().toUpperCase());
  return (0.9 * distance(a, b)) / Math.max(1, a.length, b.length);
}

function distanceOf(tests: readonly RuleTest[], fact: Fact, match: Match, worst: number): number {
  const failed = tests.filter((test) => !passes(test, fact, match.facts));
  if (failed.length >= worst) return failed.length;
  const gaps = failed.map((test) => {
    const value = fieldOf(fact, test.field);
    const least = wantedBy(test, fact, match).reduce<number>(
      (low, one) => Math.min(low, gap(value, one)),
      0.9,
    );
    // The element with the right key and a wrong value is the one that the user has in mind.
    const isWrongKey = !isConstantTest(test) && test.predicate === "=" && least > 0;
    const mustDiffer = test.kind !== "oneOf" && test.predicate === "<>";
    return (mustDiffer ? 0.45 : least / 2) + (isWrongKey ? 0.5 : 0);
  });
  return failed.length + sumOf(gaps) / Math.max(1, failed.length);
}

/** The nearest elements that were there with any of the matches, nearest first. */
export function nearMisses(
  tests: readonly RuleTest[],
  facts: readonly Fact[],
  matches: readonly Match[],
  most: number,
): NearMiss[] {
  const found: NearMiss[] = [];
  for (const match of matches.slice(0, Math.ceil(MOST_PAIRS / (facts.length + 1)))) {
    for (const fact of facts) {
      if (!overlaps(fact, match)) continue;
      const worst = found[most - 1]?.distance ?? Number.POSITIVE_INFINITY;
      const miss = { match, fact, distance: distanceOf(tests, fact, match, worst) };
      if (miss.distance >= worst) continue;
      found.push(miss);
      found.sort((a, b) => a.distance - b.distance).splice(most);
    }
  }
  return found;
}

function typeOf(atom: Atom): string {
  if (typeof atom === "number") return "a number";
  if (isText(atom)) return "a string";
  if (isDate(atom)) return "a Date";
  return atom === "NIL" ? "null" : "a boolean";
}

/** An application's values have types of their own. */
function typeHint(value: Atom, wanted: readonly Atom[]): string {
  const types = new Set(wanted.map(typeOf));
  const isOther =
    value !== "NIL" && types.size === 1 && !types.has("null") && !types.has(typeOf(value));
  return isOther ? ` (it is ${typeOf(value)}, not ${[...types][0]})` : "";
}

function hintFor({ source }: Rule, test: RuleTest, value: Atom, wanted: readonly Atom[]): string {
  if (source.spelling.keepsCase) return typeHint(value, wanted);
  if (test.kind !== "oneOf" && isOrder(test.predicate)) {
    const hasSymbol = [value, ...wanted].some((one) => typeof one !== "number");
    return hasSymbol ? " (only numbers have an order)" : "";
  }
  const twin = wanted.find((one) => one !== value && gap(String(value), String(one)) === 0);
  if (twin === undefined) return "";
  return typeof twin === typeof value
    ? " (bars keep letter case and spaces)"
    : " (a symbol is no number)";
}

function whyNoValue(test: ComputedTest, fact: Fact, { facts }: Match): string {
  for (const variable of variablesReadBy(test)) {
    const value = boundValue(variable, fact, facts);
    if (Number.isNaN(numberIn(value)))
      return `${shown(variable.name)} is ${valueText(value)}, which is no number`;
  }
  return "it has a symbol, a division by zero or a result that is too large";
}

/** "^count is 0, but must be > 5" for each test that fails. */
export function faultsOf(rule: Rule, condition: number, fact: Fact, match: Match): string[] {
  const failed = rule.conditions[condition].tests.filter(
    (test) => !passes(test, fact, match.facts),
  );
  return failed.map((test) => {
    const value = fieldOf(fact, test.field);
    const wanted = wantedBy(test, fact, match);
    if (test.kind === "computed" && wanted.length === 0) {
      return `${excerpt(rule, test.syntax)} has no value: ${whyNoValue(test, fact, match)}`;
    }
    let demand = `one of ${listed(wanted.map(valueText))}`;
    if (test.kind !== "oneOf") {
      let operand = "";
      if (test.kind === "variable") operand = `${shown(test.name)}, which is `;
      else if (test.kind === "computed") operand = `${excerpt(rule, test.syntax)}, which is `;
      demand = `${test.predicate === "=" ? "" : `${test.predicate} `}${operand}${valueText(wanted[0])}`;
    }
    const has = `${testedField(rule, condition, test.field)} is ${valueText(value)}`;
    return `${has}, but must be ${demand}${slipHint(rule.source, test.span) ?? hintFor(rule, test, value, wanted)}`;
  });
}
