// Reads a program, and obeys its directives.
import { clip, describeAt } from "../../support/errors.js";
import { brief } from "../syntax/messages.js";
import { QUOTINGS } from "../syntax/operators.js";
import { Reader, type ReadTerm } from "../syntax/reader.js";
import { errorAt, placeOf, type Source } from "../syntax/source.js";
import {
  argumentsIf,
  argumentsOf,
  deref,
  functorNamed,
  functorOf,
  isCallable,
  type Struct,
  type Term,
} from "../terms/terms.js";
import { compileGoal } from "./compile.js";
import { Engine, type EngineOptions } from "./engine.js";
import { missingFeature, withFaults } from "./faults.js";
import { GRAMMAR_RULE, grammarClause } from "./grammar.js";
import { Program } from "./program.js";

export interface LoadOptions extends EngineOptions {
  onWarning?(message: string): void;
}

export interface Loaded {
  program: Program;
  /** The goals of its initialization directives, which have not been run. */
  initializations: ReadTerm[];
}

const DIRECTIVES = [functorNamed(":-", 1), functorNamed("?-", 1)];
/** They only advise a compiler. */
const SKIPPED = new Set(["mode", "public", "discontiguous", "multifile", "style_check"]);
/** What these hold is always there. */
const KNOWN_LIBRARY = /^use_module\(library\((lists|apply|between|aggregate|pairs)\)/;
const MOST_WARNINGS = 20;

/** Starts an engine on a goal that was read. */
export function startGoal(
  engine: Engine,
  program: Program,
  { term, spot, offsets }: ReadTerm,
): void {
  withFaults(
    program,
    () => spot,
    () => engine.start(compileGoal(program, term, spot, offsets)),
  );
}

export function nextAnswer(engine: Engine, program: Program): boolean {
  return withFaults(
    program,
    () => engine.spot,
    () => engine.run() === "answer",
  );
}

/** Warns if it fails. */
export function obey(
  engine: Engine,
  program: Program,
  goal: ReadTerm,
  { onWarning }: LoadOptions,
): void {
  startGoal(engine, program, goal);
  if (nextAnswer(engine, program)) return;
  onWarning?.(describeAt("warning: this directive fails.", placeOf(goal.spot)));
}

function directiveIn(term: Term): Term | undefined {
  return DIRECTIVES.map((functor) => argumentsIf(term, functor)?.[0]).find(
    (goal) => goal !== undefined,
  );
}

export function loadProgram(source: Source, options: LoadOptions = {}): Loaded {
  const program = new Program();
  const engine = new Engine(program, options);
  const reader = new Reader(source, program.operators);
  const initializations: ReadTerm[] = [];
  let warningsLeft = MOST_WARNINGS;
  const warnOfSingletons = ({ singletons }: ReadTerm): void => {
    for (const [name, offset] of singletons) {
      if (warningsLeft-- <= 0) return;
      const warning = `warning: ${clip(name)} appears only once. If that is meant, write _.`;
      options.onWarning?.(describeAt(warning, placeOf({ source, offset })));
    }
  };
  const take = (read: ReadTerm): void => {
    const { term, offsets, spot } = read;
    const directive = directiveIn(term);
    if (directive === undefined) {
      program.add(
        argumentsIf(term, GRAMMAR_RULE) ? grammarClause(term as Struct, offsets) : term,
        read,
      );
      warnOfSingletons(read);
      return;
    }
    const goal = deref(directive);
    const name = isCallable(goal) ? functorOf(goal).atom.name : "";
    if (SKIPPED.has(name) || KNOWN_LIBRARY.test(brief(goal))) {
      if (brief(goal) === "style_check(-singleton)") warningsLeft = 0;
      return;
    }
    const quoting = QUOTINGS.find((one) => brief(goal) === `set_prolog_flag(double_quotes,${one})`);
    if (quoting) {
      program.operators.doubleQuotes = quoting;
      return;
    }
    if (/^use_module\(library\(clp/.test(brief(goal)))
      throw errorAt(spot, `${missingFeature("label")}`);
    if (name === "initialization" && isCallable(goal))
      initializations.push({ ...read, term: argumentsOf(goal)[0] ?? goal });
    else obey(engine, program, { ...read, term: goal }, options);
  };
  for (let read = reader.next(); read; read = reader.next()) {
    const taken = read;
    withFaults(
      program,
      () => taken.spot,
      () => take(taken),
    );
  }
  return { program, initializations };
}
