// Conditions that ask for a class, or a value, that the program never supplies.

import { counted, listed } from "../../../support/phrases.js";
import { nearest } from "../../diagnostics.js";
import type { Rule, RuleTest } from "../../semantics/rule.js";
import { type Atom, atomText, shown } from "../../syntax/atoms.js";
import { numberIn } from "../../syntax/marked-atoms.js";
import { valuesNamedBy } from "../atom-tests.js";
import { excerpt, testedField } from "../words.js";
import type { Findings } from "./findings.js";
import type { Supply } from "./supply.js";

interface Wanted {
  rule: Rule;
  test: RuleTest;
  rules: Set<Rule>;
  onlyNegated: boolean;
}

/** Short names and numbered ones, such as p1 and p2, differ a little on purpose. */
function slipFor(word: Atom, known: readonly Atom[]): string | undefined {
  const text = atomText(word);
  const alike = known.find((other) => atomText(other).toUpperCase() === text.toUpperCase());
  if (alike !== undefined) return shown(alike);
  if (!Number.isNaN(numberIn(word)) || text.length < 4) return undefined;
  const stem = (name: string): string => name.replace(/\d+/g, "");
  return nearest(
    word,
    known.map(String).filter((other) => stem(atomText(other)) !== stem(text)),
  );
}

export function warnOfClassesNeverMade(
  rules: readonly Rule[],
  supply: Supply,
  findings: Findings,
): void {
  const wanted = new Map<Atom, Wanted>();
  for (const rule of rules) {
    for (const { tests, negated } of rule.conditions) {
      for (const test of tests) {
        for (const name of (test.field === 0 && valuesNamedBy(test)) || []) {
          if (supply.isMade(name)) continue;
          const one = wanted.get(name) ?? { rule, test, rules: new Set(), onlyNegated: true };
          one.rules.add(rule);
          one.onlyNegated &&= negated;
          wanted.set(name, one);
        }
      }
    }
  }
  const made = [...supply.classes.keys()].filter((name) => supply.isMade(name));
  for (const [name, { rule, test, rules: testers, onlyNegated }] of wanted) {
    const isDeclared = rule.declarations.attributesOf(name) !== undefined;
    // Two declared classes are meant to be two.
    const rivals = (): Atom[] =>
      isDeclared ? made.filter((other) => !rule.declarations.attributesOf(other)) : made;
    if (!supply.knowsClasses && (isDeclared || !slipFor(name, rivals()))) continue;
    findings.warn("never-made", rule.source, test.span, () => {
      const suggestion = slipFor(name, rivals());
      const where = testers.size > 1 ? ` in ${counted(testers.size, "rule")}` : "";
      const effect = onlyNegated ? ", so its negation always holds" : "";
      const advice =
        supply.hasData || suggestion ? "" : " If data supplies it, check the data too.";
      const message = `the class ${shown(name)} is tested${where} but never made${effect}.${advice}`;
      return { message, suggestion };
    });
  }
}

/** A value that is merely absent from the data is no mistake: a rule must set the field, or it must look like a slip. */
export function warnOfValuesNeverSet(rule: Rule, supply: Supply, findings: Findings): void {
  if (!supply.knowsValues) return;
  for (const [at, { className, tests, negated }] of rule.conditions.entries()) {
    const ofClass = className === undefined ? undefined : supply.classes.get(className);
    if (className === undefined || !ofClass || !supply.isMade(className)) continue;
    for (const test of tests) {
      const wanted = test.field > 0 ? valuesNamedBy(test) : undefined;
      const known = wanted && ofClass.valuesOf(test.field);
      if (!wanted?.length || !known) continue;
      if (wanted.some((value) => value === "NIL" || known.has(value))) continue;
      const suggestion = slipFor(wanted[0], [...known]);
      const isSetByRules = ofClass.given > 0 && ofClass.setByRules.has(test.field);
      if (!suggestion && (negated || !isSetByRules)) continue;
      findings.warn("cannot-match", rule.source, test.span, () => {
        const who = negated ? "this negated condition" : `rule ${rule.label}`;
        const what = `${testedField(rule, at, test.field)} ${excerpt(rule, test.span, 40)}`;
        const only = suggestion ? "" : ` It is only ever ${listed([...known].map(shown))}.`;
        const message = `${who} cannot match: nothing gives any ${shown(className)} ${what}.${only}`;
        return { message, suggestion };
      });
    }
  }
}
