import { listed } from "../../../support/phrases.js";
import { nearest } from "../../diagnostics.js";
import type { Rule } from "../../semantics/rule.js";
import { shown } from "../../syntax/atoms.js";
import type { ConditionSyntax, Variable } from "../../syntax/tree.js";
import type { Findings } from "./findings.js";
import { allParts } from "./terms.js";

interface Use {
  variable: Variable;
  /** It steps over a field, to reach the value that follows. */
  isPlaceholder: boolean;
  mayBind: boolean;
}

/** Suggestions compare each variable with all the others, so a huge rule gets none. */
const MOST_VARIABLES = 200;

export function usesIn({ items }: ConditionSyntax): Use[] {
  return items.flatMap((item, at) => {
    if (item.kind === "attribute") return [];
    const isPlaceholder = at + 1 < items.length && items[at + 1].kind !== "attribute";
    return (item.kind === "conjunction" ? item.tests : [item]).flatMap((test) => {
      if (test.kind !== "comparison") return [];
      const { operand, predicate } = test;
      if (operand.kind === "variable")
        return [{ variable: operand, isPlaceholder, mayBind: predicate === "=" }];
      return allParts(operand.kind === "compute" ? [operand] : [])
        .filter((part) => part.kind === "variable")
        .map((variable) => ({ variable, isPlaceholder, mayBind: false }));
    });
  });
}

/** Another variable that this may be a slip for. <x> and <y>, or <p1> and <p2>, are meant to differ. */
function slipFor(name: string, names: readonly string[]): string | undefined {
  const inner = (one: string): string => one.slice(1, -1);
  if (inner(name).length < 3) return undefined;
  const stem = (one: string): string => one.replace(/\d+|-\w(?=>)|(?<=<)\w-/g, "");
  const others = names.filter((other) => stem(other) !== stem(name) && inner(other).length >= 3);
  const letters = (one: string): string => [...one].sort().join("");
  const close = others.filter(
    (other) => name.length > 6 || other.length !== name.length || letters(other) === letters(name),
  );
  const meant = nearest(inner(name), close.map(inner));
  return meant && `<${meant}>`;
}

/**
 * Many programs name fields that they never use, so a rule gets one warning for all but slips.
 * True if there is a slip.
 */
export function warnOfLoneVariables(rule: Rule, findings: Findings): boolean {
  const uses = rule.conditions.flatMap(({ syntax }) => usesIn(syntax));
  const names = uses.map(({ variable }) => variable.name);
  const counts = new Map<string, number>();
  for (const part of allParts(rule.syntax.actions)) {
    if (part.kind === "variable") counts.set(part.name, 1);
  }
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);

  const unused: Variable[] = [];
  let hasSlip = false;
  for (const [at, { variable, isPlaceholder, mayBind }] of uses.entries()) {
    const { name } = variable;
    // One that is only tested has been reported as an error.
    if (counts.get(name) !== 1 || name.startsWith("<_") || !mayBind) continue;
    // Of two that are each used once, the later is taken for the slip.
    const rivals =
      names.length > MOST_VARIABLES
        ? []
        : names.filter((other, place) => place < at || counts.get(other) !== 1);
    const suggestion = slipFor(name, rivals);
    if (suggestion) {
      hasSlip = true;
      const message = `${shown(name)} is used only once, so it matches anything.`;
      findings.warn("variable-used-once", rule.source, variable, () => ({ message, suggestion }));
    } else if (!isPlaceholder) unused.push(variable);
  }
  if (unused.length === 0) return hasSlip;
  findings.warn("variable-used-once", rule.source, unused[0], () => {
    const subject = listed(unused.map(({ name }) => shown(name)));
    const rest =
      unused.length === 1
        ? "is used only once, so it matches"
        : "are each used only once, so they match";
    return { message: `${subject} ${rest} anything.` };
  });
  return hasSlip;
}
