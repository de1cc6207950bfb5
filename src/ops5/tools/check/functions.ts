import { clip } from "../../../support/errors.js";
import { nearest } from "../../diagnostics.js";
import type { Plan } from "../../semantics/plan.js";
import { constantIn } from "../../semantics/right-side.js";
import { ACTIONS, FUNCTIONS } from "../../semantics/vocabulary.js";
import { atomText, shown } from "../../syntax/atoms.js";
import { prefixArithmetic } from "./arithmetic.js";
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
  isInApplication: boolean,
  findings: Findings,
): void {
  const remedy = isInApplication
    ? "Give it in the functions option."
    : "Export it from the module that --functions names.";
  const known = (exported ?? declaredExternal(plan)).map((name) => name.toUpperCase());
  const settled = new Set([...known, ...FUNCTIONS.keys(), ...ACTIONS.keys()]);
  for (const { syntax, source } of plan.rules) {
    const actions = new Set<object>(syntax.actions);
    for (const part of allParts(syntax.actions)) {
      if (part.kind !== "call" || (actions.has(part) && part.name !== "CALL")) continue;
      if (prefixArithmetic(part, source)) continue;
      const name = part.name === "CALL" ? constantIn(part.terms[0]) : part.name;
      if (typeof name !== "string") continue;
      const key = atomText(name).toUpperCase();
      if (settled.has(key)) continue;
      settled.add(key);
      const at = part.name === "CALL" ? part.terms[0] : part.nameSpan;
      findings.warn("unknown-function", source, at, () => {
        const suggestion = nearest(name, [...known, ...FUNCTIONS.keys()]);
        const advice = suggestion ? "" : ` ${remedy}`;
        const typed = source.spelling.keepsCase ? clip(source.slice(at)) : shown(name);
        return { message: `there is no function ${typed}.${advice}`, suggestion };
      });
    }
  }
}
