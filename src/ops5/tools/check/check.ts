import { formatPlace } from "../../../support/errors.js";
import { counted, grouped } from "../../../support/phrases.js";
import type { Diagnostic } from "../../diagnostics.js";
import { MAX_DIAGNOSTICS } from "../../limits.js";
import type { Plan } from "../../semantics/plan.js";
import type { Rule } from "../../semantics/rule.js";
import { warnOfActionSlips } from "./action-slips.js";
import { warnOfBorrowedAttributes } from "./borrowed.js";
import { warnOfCodesAsNumbers } from "./codes-as-numbers.js";
import { warnOfConditionSlips } from "./condition-slips.js";
import { contradictionIn } from "./contradictions.js";
import { warnOfCrossProduct } from "./cross-products.js";
import { warnOfEndlessRules } from "./endless-rules.js";
import { Findings } from "./findings.js";
import { warnOfUnknownFunctions } from "./functions.js";
import { warnOfLiterals } from "./literals.js";
import { warnOfClassesNeverMade, warnOfValuesNeverSet } from "./never-made.js";
import { Supply } from "./supply.js";
import { warnOfSurprises } from "./surprises.js";
import { Symbols } from "./symbols.js";
import { warnOfLoneVariables } from "./variables.js";

export interface CheckOptions {
  /** The names of the external functions, if their module is at hand. */
  functions?: readonly string[];
  /** Codes of warnings to leave out. */
  ignore?: readonly string[];
  /** An application makes the elements, so every declared class is made and may hold anything. */
  hasOutsideData?: boolean;
}

export interface CheckResult {
  /** In the order of the text. */
  diagnostics: Diagnostic[];
  errors: number;
  warnings: number;
  /** Warnings that are counted but not listed, since their kind had too many. */
  unlisted: number;
}

/** These give the cause of whatever else `run` warns of at their place. */
const EXPLAINING = ["missing-caret", "missing-compute"];

/** An attribute without a field is given a wrong one, and its tests would mislead. */
function hasKnownFields({ conditions, declarations }: Rule): boolean {
  return conditions.every(({ syntax, className }) =>
    syntax.items.every(
      (item) =>
        item.kind !== "attribute" ||
        (item.name.kind === "constant" &&
          declarations.fieldOf(item.name.value, className) !== undefined),
    ),
  );
}

function findWarnings(plan: Plan, { functions, hasOutsideData = false }: CheckOptions): Findings {
  const findings = new Findings();
  const supply = new Supply(plan, hasOutsideData);
  warnOfClassesNeverMade(plan.rules, supply, findings);
  warnOfBorrowedAttributes(plan, findings);
  warnOfUnknownFunctions(plan, functions, hasOutsideData, findings);
  warnOfCodesAsNumbers(plan, findings);
  const symbols = new Symbols(plan);
  warnOfActionSlips(plan, symbols, findings);
  // What else is odd about a rule with a slip most likely follows from it.
  const rules = plan.rules.filter(
    (rule) =>
      !warnOfConditionSlips(rule, symbols, findings) && !warnOfLiterals(rule, symbols, findings),
  );
  const mayMatch: Rule[] = [];
  for (const rule of rules) {
    warnOfSurprises(rule, findings);
    // A misspelt variable breaks its join too, and one warning is enough.
    if (!warnOfLoneVariables(rule, findings)) warnOfCrossProduct(rule, supply, findings);
    if (!hasKnownFields(rule)) continue;
    const contradiction = contradictionIn(rule);
    if (contradiction) {
      const message = `rule ${rule.label} cannot match: ${contradiction.reason}`;
      findings.warn("cannot-match", rule.source, contradiction.at, () => ({ message }));
    } else {
      warnOfValuesNeverSet(rule, supply, findings);
      mayMatch.push(rule);
    }
  }
  // An action with an error may be the one that was meant to end the loop.
  const isSound = plan.diagnostics.every(({ severity }) => severity !== "error");
  if (isSound) warnOfEndlessRules(plan, mayMatch, findings);
  return findings;
}

/** A plan's own diagnostics, and the warnings that are too dear or too doubtful for every run. */
export function checkPlan(plan: Plan, options: CheckOptions = {}): CheckResult {
  const { ignore = [] } = options;
  const { found, counts } = findWarnings(plan, options);
  const files = plan.sources.map(({ name }) => name);
  const rank = ({ place, code }: Diagnostic): number =>
    code === "too-many-errors" || !files.includes(place.file)
      ? files.length
      : files.indexOf(place.file);
  const slips = new Set(
    found
      .filter(({ code }) => EXPLAINING.includes(code) && !ignore.includes(code))
      .map(({ place }) => formatPlace(place)),
  );
  const own = plan.diagnostics.filter(
    ({ severity, place }) => severity === "error" || !slips.has(formatPlace(place)),
  );
  const diagnostics = [...own, ...found]
    .filter(({ severity, code }) => severity === "error" || !ignore.includes(code))
    .sort(
      (a, b) =>
        rank(a) - rank(b) ||
        (a.place.line ?? 0) - (b.place.line ?? 0) ||
        (a.place.column ?? 0) - (b.place.column ?? 0),
    );
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  let unlisted = 0;
  for (const [code, count] of counts) {
    if (!ignore.includes(code)) unlisted += Math.max(0, count - MAX_DIAGNOSTICS);
  }
  return { diagnostics, errors, warnings: diagnostics.length - errors + unlisted, unlisted };
}

/** What `check` prints after the diagnostics. */
export function summaryOf({ errors, warnings, unlisted }: CheckResult, rules: number): string {
  const more = unlisted > 0 ? ` (${grouped(unlisted)} not listed)` : "";
  const found = `${counted(errors, "error")}, ${counted(warnings, "warning")}${more}`;
  return `${counted(rules, "rule")} checked: ${errors + warnings === 0 ? "no problems" : found}.`;
}
