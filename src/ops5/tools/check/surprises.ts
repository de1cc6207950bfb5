// Where OPS5 does what it should, and a newcomer expects something else.
import { constantIn } from "../../semantics/right-side.js";
import type { Rule } from "../../semantics/rule.js";
import { shown } from "../../syntax/atoms.js";
import type { Compute, Operator } from "../../syntax/tree.js";
import { callsOf } from "../writes.js";
import type { Findings } from "./findings.js";
import { allParts, type Part } from "./terms.js";
import { usesIn } from "./variables.js";

/** Whether `a first b second c` is the same from the right as by the usual precedence. */
function groupsAsUsual(first: Operator, second: Operator): boolean {
  if (first === "+") return true;
  return first === "-" ? second !== "+" && second !== "-" : first === "*" && second === "*";
}

function isSurprising({ operators }: Compute): boolean {
  return operators.some((first, at) =>
    operators.slice(at + 1).some((second) => !groupsAsUsual(first, second)),
  );
}

/** Only in an application's rules: classic programs are written knowing this. */
function warnOfPrecedence({ conditions, source, syntax }: Rule, findings: Findings): void {
  if (!source.spelling.keepsCase) return;
  const inConditions = conditions.flatMap(({ tests }) =>
    tests.flatMap((test) => (test.kind === "computed" ? test.syntax : [])),
  );
  const isCompute = (part: Part): part is Compute => part.kind === "compute";
  for (const compute of allParts([...inConditions, ...syntax.actions]).filter(isCompute)) {
    if (!isSurprising(compute)) continue;
    const message = "compute has no precedence, and works from right to left. Add parentheses.";
    findings.warn("right-to-left", source, compute, () => ({ message }));
  }
}

function warnOfSecondModify(rule: Rule, findings: Findings): void {
  const modified = new Set<unknown>();
  for (const call of callsOf(rule)) {
    const [target] = call.terms;
    // After a cbind, a variable may name another element.
    if (call.name === "CBIND") return;
    if (call.name !== "MODIFY" || !target) continue;
    const element =
      target.kind === "variable"
        ? rule.elementVariables.get(target.name)
        : Number(constantIn(target)) - 1;
    if (element !== undefined && modified.has(element)) {
      const message =
        "a second modify of one element makes a second copy of it. Put all the changes in one.";
      findings.warn("modified-twice", rule.source, call, () => ({ message }));
    }
    modified.add(element);
  }
}

/** A variable that a negation names once, before the condition that binds it, matches anything there. */
function warnOfLateBindings({ conditions, bindings, source }: Rule, findings: Findings): void {
  for (const [at, { negated, syntax }] of conditions.entries()) {
    const variables = negated ? usesIn(syntax).map(({ variable }) => variable) : [];
    for (const variable of variables) {
      const binder = bindings.get(variable.name)?.condition ?? -1;
      if (binder < at || variables.filter(({ name }) => name === variable.name).length > 1)
        continue;
      const message = `${shown(variable.name)} is not bound yet, so here it matches anything. Put this negation after condition ${binder + 1}.`;
      findings.warn("bound-later", source, variable, () => ({ message }));
    }
  }
}

export function warnOfSurprises(rule: Rule, findings: Findings): void {
  warnOfPrecedence(rule, findings);
  warnOfSecondModify(rule, findings);
  warnOfLateBindings(rule, findings);
}
