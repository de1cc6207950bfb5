import { clip, formatPlace } from "../../support/errors.js";
import { type Diagnostic, Diagnostics, Reporter } from "../diagnostics.js";
import type { Atom } from "../syntax/atoms.js";
import type { SourceText } from "../syntax/source.js";
import type { Call, PlainMakes, RuleSyntax } from "../syntax/tree.js";
import type { Checking } from "./attributes.js";
import { checkCommand, checkPlainMakes } from "./commands.js";
import { Declarations } from "./declarations.js";
import { DECLARATIONS, declare } from "./declare.js";
import { type Entry, entriesOf } from "./entries.js";
import { type CheckedFacts, checkFacts, type FactTable } from "./facts.js";
import { checkLeftSide } from "./left-side.js";
import { Loader, type ReadSource } from "./loads.js";
import { constantIn, RightSideChecker } from "./right-side.js";
import { classesTestedBy, type Rule } from "./rule.js";

export type Step =
  | { kind: "rule"; rule: Rule }
  | { kind: "makes"; makes: PlainMakes; source: SourceText }
  | { kind: "command"; call: Call; source: SourceText }
  | { kind: "facts"; facts: CheckedFacts }
  /** Where the caller's own strategy and watch level replace those that the files have set. */
  | { kind: "settings" };

/** Checked text, ready for any engine that is in the state it was checked against. */
export interface Plan {
  sources: SourceText[];
  declarations: Declarations;
  /** Every rule, in the order of the text, those that get replaced included. */
  rules: Rule[];
  steps: Step[];
  testedClasses: Set<Atom>;
  saysRun: boolean;
  /** A plan with errors is good for further checks, but must not be run. */
  diagnostics: Diagnostic[];
}

/** What an engine already holds when more text comes. */
export interface Loaded {
  declarations: Declarations;
  fieldsInUse: boolean;
  testedClasses: ReadonlySet<Atom>;
  ruleNamed(name: string): Rule | undefined;
}

export interface PlanInput {
  sources: readonly SourceText[];
  facts?: readonly FactTable[];
  /** Text that comes after the sources' `startup` forms and after the facts. */
  commands?: readonly SourceText[];
  /** Without it, `load` is an error. */
  readSource?: ReadSource;
}

const NOTHING_LOADED: Loaded = {
  declarations: new Declarations(),
  fieldsInUse: false,
  testedClasses: new Set(),
  ruleNamed: (): undefined => undefined,
};

/** Commands that neither see nor touch the rules, the conflict set or working memory. */
const SETTING_UP = ["MAKE", "STRATEGY", "WATCH", "OPENFILE", "CLOSEFILE", "DEFAULT"];

function ruleOf(checking: Checking, syntax: RuleSyntax): Rule {
  const { source } = checking.report;
  const { declarations } = checking;
  const label = clip(source.slice(syntax.nameSpan));
  const { conditions, bindings, elementVariables } = checkLeftSide(checking, syntax);
  const { name } = syntax;
  return { name, label, syntax, source, declarations, conditions, bindings, elementVariables };
}

function stepOf({ form, report }: Entry, declarations: Declarations): Step[] {
  const checking = { declarations, report };
  const { source } = report;
  if (report.all.full) return [];
  if (form.kind === "rule") return [{ kind: "rule", rule: ruleOf(checking, form) }];
  if (form.kind === "makes") {
    checkPlainMakes(checking, form);
    return [{ kind: "makes", makes: form, source }];
  }
  if (DECLARATIONS.includes(form.name)) return [];
  checkCommand(checking, form);
  return [{ kind: "command", call: form, source }];
}

function checkActions(rule: Rule, report: Reporter, isTested: (name: Atom) => boolean): void {
  const checker = new RightSideChecker({ declarations: rule.declarations, report }, rule, isTested);
  for (const action of rule.syntax.actions) if (!report.all.full) checker.action(action);
}

function warnOfReplacement(rule: Rule, earlier: Rule, diagnostics: Diagnostics): void {
  const where = formatPlace(earlier.source.place(earlier.syntax.nameSpan));
  const message = `rule ${rule.label} replaces the rule of that name at ${where}.`;
  new Reporter(diagnostics, rule.source).warn("rule-replaced", rule.syntax.nameSpan, message);
}

/** Checks a rule that `build` wrote, as `makePlan` would check its text. */
export function checkBuiltRule(syntax: RuleSyntax, report: Reporter, loaded: Loaded): Rule {
  const rule = ruleOf({ declarations: loaded.declarations, report }, syntax);
  const isTested = (name: Atom): boolean =>
    loaded.testedClasses.has(name) || classesTestedBy(rule).includes(name);
  checkActions(rule, report, isTested);
  const earlier = loaded.ruleNamed(rule.name);
  if (earlier) warnOfReplacement(rule, earlier, report.all);
  return rule;
}

function warnOfReplacedRules(steps: Step[], loaded: Loaded, diagnostics: Diagnostics): void {
  const current = new Map<string, Rule | undefined>();
  for (const step of steps) {
    if (step.kind === "command" && step.call.name === "EXCISE") {
      for (const term of step.call.terms) current.set(String(constantIn(term)), undefined);
    }
    if (step.kind !== "rule") continue;
    const { name } = step.rule;
    const earlier = current.has(name) ? current.get(name) : loaded.ruleNamed(name);
    current.set(name, step.rule);
    if (earlier) warnOfReplacement(step.rule, earlier, diagnostics);
  }
}

const setsUp = (step: Step): boolean =>
  step.kind !== "command" || SETTING_UP.includes(step.call.name);

/** Rules go before the makes that open a program: the result is the same, and matching is cheaper. */
function rulesFirst(steps: Step[]): Step[] {
  const firstOther = steps.findIndex((step) => !setsUp(step));
  const opening = firstOther < 0 ? steps : steps.slice(0, firstOther);
  return opening
    .filter(({ kind }) => kind === "rule")
    .concat(
      opening.filter(({ kind }) => kind !== "rule"),
      steps.slice(opening.length),
    );
}

/** Parses and checks text, and finds all its mistakes. Nothing runs, and nothing is changed. */
export function makePlan(input: PlanInput, loaded: Loaded = NOTHING_LOADED): Plan {
  const { facts = [], commands = [] } = input;
  const diagnostics = new Diagnostics();
  const loader = new Loader(input.readSource);
  const parts = [input.sources, commands].map((sources) => entriesOf(sources, loader, diagnostics));
  const declaring = parts
    .flat()
    .flatMap(({ form: call, report }) =>
      call.kind === "call" && DECLARATIONS.includes(call.name) ? [{ call, report }] : [],
    );
  const declarations = declare(loaded.declarations, declaring, loaded.fieldsInUse);
  const [main, last] = parts.map((part) => part.flatMap((entry) => stepOf(entry, declarations)));

  const rules = main.concat(last).flatMap((step) => (step.kind === "rule" ? [step.rule] : []));
  const testedClasses = new Set(rules.flatMap(classesTestedBy));
  const isTested = (name: Atom): boolean =>
    testedClasses.has(name) || loaded.testedClasses.has(name);
  for (const rule of rules) checkActions(rule, new Reporter(diagnostics, rule.source), isTested);

  // Facts must be there by the time that anything runs or looks at working memory.
  const looks = (step: Step): boolean =>
    step.kind === "command" && /^(RUN|WM|PPWM|CS|MATCHES|EXIT)$/.test(step.call.name);
  const firstLook = main.findIndex(looks);
  const given = facts.map(
    (table): Step => ({
      kind: "facts",
      facts: checkFacts(table, declarations, rules, testedClasses, diagnostics),
    }),
  );
  const steps = main
    .toSpliced(firstLook < 0 ? main.length : firstLook, 0, ...given, { kind: "settings" })
    .concat(last);
  warnOfReplacedRules(steps, loaded, diagnostics);

  const sources = [...input.sources, ...loader.loaded, ...commands];
  return {
    sources,
    declarations,
    rules,
    steps: rulesFirst(steps),
    testedClasses,
    saysRun: steps.some((step) => step.kind === "command" && step.call.name === "RUN"),
    diagnostics: diagnostics.sorted([
      ...sources.map(({ name }) => name),
      ...facts.map(({ file }) => file),
    ]),
  };
}
