// A program in CLIPS 6.30's language, rule for rule and condition for condition.
//
// A class becomes a template, and functions named `ops-…` supply what CLIPS lacks. Negations of
// `ops-never` always hold, and make CLIPS break ties as OPS5 does.
import { InputError, UsageError } from "../../support/errors.js";
import { type Diagnostic, Diagnostics, Reporter, refuseErrors } from "../diagnostics.js";
import { planProgram } from "../program.js";
import { constantIn } from "../semantics/right-side.js";
import type { Rule } from "../semantics/rule.js";
import type { Program } from "../start.js";
import { translateCommand } from "./commands.js";
import { type Stage, stagesOf } from "./data.js";
import { libraryFor } from "./library.js";
import { translateRule } from "./rules.js";
import { Schema } from "./schema.js";
import { Scope, type Setting } from "./scope.js";
import { identifier, isUnspellable, UNSPELLABLE } from "./spelling.js";
import { paddingFor } from "./ties.js";

export type ClipsStrategy = "depth" | "breadth" | "lex" | "mea";

export interface ClipsOptions {
  /** The program's external functions, as deffunctions. */
  functions?: string;
  /** In the place of the program's own. The firings may then differ. */
  strategy?: ClipsStrategy;
  /** Rules that get a low salience, for a strategy that does not go by recency. */
  waiting?: readonly string[];
}

/** A program in the order in which CLIPS is to take it. */
export interface ClipsProgram {
  /** The one that it starts with. */
  strategy: string;
  opensFiles: boolean;
  settings: string[];
  constructs: string[];
  /** The facts that it opens with. */
  facts: string[];
  commands: string[];
  warnings: Diagnostic[];
}

/** CLIPS's time to read a command grows with the square of its lines. */
const FACTS_PER_FORM = 20;

function inForms(facts: readonly string[], head: (index: number) => string): string[] {
  return Array.from({ length: Math.ceil(facts.length / FACTS_PER_FORM) }, (_, index) => {
    const own = facts.slice(index * FACTS_PER_FORM, (index + 1) * FACTS_PER_FORM);
    return `(${head(index)}\n  ${own.join("\n  ")})`;
  });
}

export function deffacts(facts: readonly string[]): string[] {
  return inForms(facts, (index) => `deffacts elements-${index + 1}`);
}

/** One pass over the program. It is right only if the schema learns nothing from it. */
class Translation {
  readonly diagnostics = new Diagnostics();
  readonly rules: string[] = [];
  readonly facts: string[][] = [];
  readonly commands: string[] = [];
  strategy: string;
  private runs = 0;

  constructor(
    private readonly setting: Setting,
    private readonly program: Program,
    private readonly options: ClipsOptions,
    private readonly padding: ReadonlyMap<Rule, number>,
  ) {
    this.strategy = options.strategy ?? "lex";
  }

  private get isOpening(): boolean {
    return this.commands.length === 0;
  }

  add(stage: Stage): void {
    const { setting, diagnostics } = this;
    if (stage.kind === "rule") this.addRule(stage.rule);
    else if (stage.kind === "settings") this.setStrategy(this.program.strategy);
    else if (stage.kind === "data") this.addData(stage);
    else {
      const { call, source } = stage;
      const first = constantIn(call.terms[0]);
      if (call.name === "RUN") this.addRun(first as number | undefined);
      else if (call.name === "STRATEGY" && first) this.setStrategy(String(first).toLowerCase());
      else if (!(this.isOpening && call.name === "WATCH" && first === 0)) {
        const command = translateCommand(
          new Scope(setting, new Reporter(diagnostics, source)),
          call,
        );
        if (command) this.commands.push(command);
      }
    }
  }

  addRun(cycles: number = Infinity): void {
    const { maxCycles = Infinity } = this.program;
    if (++this.runs > 1 && maxCycles < Infinity) {
      throw new UsageError(
        "CLIPS cannot hold several runs to one --max-cycles. Give each run its own limit, as in (run 100).",
      );
    }
    const most = Math.min(cycles, maxCycles);
    this.commands.push(most < Infinity ? `(run ${most})` : "(run)");
  }

  private addRule(rule: Rule): void {
    const waits = this.options.waiting?.some((name) => name.toUpperCase() === rule.name);
    const text = translateRule(this.setting, this.diagnostics, rule, {
      waits,
      padding: this.padding.get(rule),
    });
    if (this.isOpening) this.rules.push(text);
    else this.commands.push(text);
    if (!this.isOpening && text.includes("(ops-excised"))
      this.commands.push(`(ops-revive ${identifier(rule.name)})`);
  }

  private addData({ elements, file }: Extract<Stage, { kind: "data" }>): void {
    const { schema } = this.setting;
    if (elements.some((atoms) => atoms.some(isUnspellable)))
      throw new InputError(UNSPELLABLE, { file });
    const facts = elements.map((atoms) => schema.templateOf(atoms[0]).factOf(atoms));
    if (this.isOpening) this.facts.push(facts);
    else for (const form of inForms(facts, () => "assert")) this.commands.push(form);
  }

  private setStrategy(strategy: string | undefined): void {
    if (strategy === undefined || this.options.strategy) return;
    if (this.isOpening) this.strategy = strategy;
    else this.commands.push(`(set-strategy ${strategy})`);
  }
}

/** Throws a ProgramError that names all that is wrong with the program, or cannot be translated. */
export function translateToClips(program: Program, options: ClipsOptions = {}): ClipsProgram {
  const plan = planProgram(program);
  refuseErrors(plan.diagnostics);
  const { functions = "", strategy = "lex" } = options;
  const defined = [...functions.matchAll(/^\s*\(deffunction\s+([^\s()]+)/gm)];
  const schema = new Schema(plan.declarations);
  const setting: Setting = {
    plan,
    schema,
    integerDivision: program.integerDivision ?? false,
    functions: new Map(defined.map(([, name]) => [name.toUpperCase(), name])),
  };
  const stages = stagesOf(plan);
  const padding = paddingFor(strategy === "lex" || strategy === "mea" ? plan.rules : []);
  let translation: Translation;
  let before: string;
  do {
    before = schema.state;
    translation = new Translation(setting, program, options, padding);
    for (const stage of stages) translation.add(stage);
  } while (schema.state !== before);
  if (!plan.saysRun) translation.addRun();

  const diagnostics = translation.diagnostics.sorted(plan.sources.map(({ name }) => name));
  refuseErrors(diagnostics);
  const { rules, facts, commands } = translation;
  const own = [...schema.definitions(), ...(functions ? [functions.trim()] : []), ...rules];
  return {
    strategy: translation.strategy,
    opensFiles: [...rules, ...commands].some((text) => text.includes("(ops-openfile")),
    settings: [
      `(set-strategy ${translation.strategy})`,
      // As in OPS5, and it saves CLIPS a look-up for each new fact.
      "(set-fact-duplication TRUE)",
      // In OPS5 a rule that can never match is no mistake.
      "(set-static-constraint-checking FALSE)",
    ],
    constructs: [...libraryFor(plan, [...own, ...commands]), ...own],
    facts: facts.flat(),
    commands,
    warnings: [...plan.diagnostics, ...diagnostics],
  };
}

/** The program as one file, for `clips -f2 FILE`. */
export function batchFile({ settings, constructs, facts, commands }: ClipsProgram): string {
  const parts = [
    "; Translated from OPS5 by twinlab, for CLIPS 6.30. To run it: clips -f2 FILE",
    settings.join("\n"),
    ...constructs,
    ...deffacts(facts),
    ["(reset)", ...commands, "(exit)"].join("\n"),
  ];
  return `${parts.join("\n\n")}\n`;
}
