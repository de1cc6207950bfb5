import { nearest } from "../../diagnostics.js";
import type { Plan } from "../../semantics/plan.js";
import { constantIn } from "../../semantics/right-side.js";
import { ACTIONS, FUNCTIONS } from "../../semantics/vocabulary.js";
import { shown } from "../../syntax/atoms.js";
import type { Findings } from "./findings.js";
import { allParts } from "./terms.js";

function declaredExternal({ sources }: Plan): string[] {
  const forms = sources.flatMap(({ text }) => [...text.matchAll(/\(\s*external\s([^()]*)\)/gi)]);
  return forms.flatMap(([, names]) => names.trim().split(/\s+/));
}

/** Without a module's names to go by, a function that the program declares is trusted to come. */
export function warnOfUnknownFunctions(
  plan: Plan,
  exported: readonly string[] | undefined,
  findings: Findings,
): void {
  const known = (exported ?? declaredExternal(plan)).map((name) => name.toUpperCase());
  const settled = new Set([...known, ...FUNCTIONS.keys(), ...ACTIONS.keys()]);
  for (const { syntax, source } of plan.rules) {
    const actions = new Set<object>(syntax.actions);
    for (const part of allParts(syntax.actions)) {
      if (part.kind !== "call" || (actions.has(part) && part.name !== "CALL")) continue;
      const name = part.name === "CALL" ? constantIn(part.terms[0]) : part.name;
      if (typeof name !== "string" || settled.has(name.toUpperCase())) continue;
      settled.add(name.toUpperCase());
      const at = part.name === "CALL" ? part.terms[0] : part.nameSpan;
      findings.warn("unknown-function", source, at, () => {
        const suggestion = nearest(name, [...known, ...FUNCTIONS.keys()]);
        const advice = suggestion ? "" : " Export it from the module that --functions names.";
        return { message: `there is no function ${shown(name)}.${advice}`, suggestion };
      });
    }
  }
}
