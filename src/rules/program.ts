// Reads an application's rules, and settles all that its sessions share.
import { type Diagnostic, Diagnostics, Reporter } from "../ops5/diagnostics.js";
import type { Externals } from "../ops5/run/externals.js";
import { makePlan, type Plan, type Step } from "../ops5/semantics/plan.js";
import { constantIn } from "../ops5/semantics/right-side.js";
import { COMMANDS, FREE_ACTIONS } from "../ops5/semantics/vocabulary.js";
import { atomText, shown } from "../ops5/syntax/atoms.js";
import { SourceText } from "../ops5/syntax/source.js";
import { KEPT } from "../ops5/syntax/spelling.js";
import type { Strategy } from "../rete/matcher.js";
import { cleanText } from "../support/clean-text.js";
import { UsageError } from "../support/errors.js";
import { Classes } from "./classes.js";
import { allFunctions, externalsOf } from "./functions.js";
import { branchesOf } from "./shape.js";
import type { CompileOptions, Functions } from "./types.js";

/** These change nothing, and a program that was written for the command line often has them. */
const SKIPPED = ["RUN", "EXIT", "WATCH", "WM", "PPWM", "PM", "CS", "MATCHES", "WRITE"];

function checkCommands({ steps }: Plan, diagnostics: Diagnostics): void {
  for (const step of steps) {
    if (step.kind !== "command" || /^(MAKE|STRATEGY)$/.test(step.call.name)) continue;
    const { name, nameSpan } = step.call;
    const report = new Reporter(diagnostics, step.source);
    const why = "outside its rules, a session carries out only make and strategy.";
    if (SKIPPED.includes(name))
      report.warn("command-skipped", nameSpan, `skipped ${shown(name)}: ${why}`);
    else if (COMMANDS.has(name) || FREE_ACTIONS.has(name)) {
      report.error("unknown-command", nameSpan, `${shown(name)} cannot stand here: ${why}`);
    }
  }
}

function checkNesting({ declarations }: Plan, source: SourceText, diagnostics: Diagnostics): void {
  for (const [className, attributes] of declarations.classes) {
    const paths = new Set(attributes.map(atomText));
    for (const path of paths) {
      const branch = branchesOf(path).find((one) => paths.has(one));
      if (branch === undefined) continue;
      const message = `${shown(className)} declares both ${branch} and ${path}, but ${branch} cannot be a value and an object too.`;
      const start = Math.max(0, source.text.indexOf(path));
      new Reporter(diagnostics, source).error(
        "bad-declaration",
        { start, end: start + path.length },
        message,
      );
    }
  }
}

/** Its mistakes are in the plan's diagnostics. */
export function planRules(text: string, name: string = "<rules>"): Plan {
  if (typeof text !== "string") {
    throw new UsageError('The rules must be a string. Read a file with the encoding "utf8".');
  }
  const source = new SourceText(name, cleanText(text), KEPT);
  const plan = makePlan({ sources: [source] });
  const diagnostics = new Diagnostics();
  checkCommands(plan, diagnostics);
  checkNesting(plan, source, diagnostics);
  const byPlace = ({ place: a }: Diagnostic, { place: b }: Diagnostic): number =>
    (a.line ?? Number.MAX_VALUE) - (b.line ?? Number.MAX_VALUE);
  return { ...plan, diagnostics: [...plan.diagnostics, ...diagnostics.found].sort(byPlace) };
}

/** Rules without errors. */
export class Program {
  readonly classes: Classes;
  readonly functions: Functions;
  readonly externals: Externals;
  readonly strategy: Strategy = "lex";
  /** The elements that every session starts with. */
  readonly makes: Step[] = [];
  /** The plan with its rules as its only steps. */
  readonly rulesAlone: Plan;

  constructor(
    readonly plan: Plan,
    readonly options: CompileOptions,
  ) {
    this.classes = new Classes(plan, options.ignoreUnknown ?? false);
    this.functions = allFunctions(options.functions);
    this.externals = externalsOf(this.functions);
    this.rulesAlone = { ...plan, steps: plan.steps.filter(({ kind }) => kind === "rule") };
    for (const step of plan.steps) {
      if (step.kind !== "command") continue;
      const first = constantIn(step.call.terms[0]);
      if (step.call.name === "MAKE") this.makes.push(step);
      else if (step.call.name === "STRATEGY" && first !== undefined) {
        this.strategy = atomText(first).toLowerCase() as Strategy;
      }
    }
    this.strategy = options.strategy ?? this.strategy;
  }
}
