// A program as data, and an engine for it. Reading one from files is program.ts's job.
import type { Strategy } from "../rete/matcher.js";
import type { Diagnostic } from "./diagnostics.js";
import { Engine, type EngineOptions } from "./engine.js";
import type { ExternalFunctions } from "./run/externals.js";
import type { FactTable } from "./semantics/facts.js";
import type { Plan } from "./semantics/plan.js";
import type { Source } from "./syntax/source.js";

/** All that decides what a run does, but for its input. Plain data, which can go to a worker. */
export interface Program {
  /** Clean text, as `readText` gives it. */
  sources: Source[];
  facts?: FactTable[];
  /** Forms from the command line, which come after the files and the facts. */
  commands?: Source[];
  /** The path of the module of external functions. */
  functions?: string;
  strategy?: Strategy;
  maxCycles?: number;
  integerDivision?: boolean;
  /** Folders that `openfile` and `load` may use besides the working directory. */
  allowFiles?: string[];
  /** For the files that it loads and opens, on whichever thread. By default it is detected. */
  encoding?: string;
  /** Warnings from the reading of the sources. */
  doubts?: Diagnostic[];
}

/** A program that is parsed and checked. It can be started any number of times. */
export interface PreparedProgram {
  program: Program;
  /** Its diagnostics are all warnings. */
  plan: Plan;
  functions: ExternalFunctions;
}

/**
 * An engine with the program's opening rules in its matcher, and all else queued: `finish` makes
 * the elements and runs. With `implicitRun`, a program that never says `run` runs once at its end.
 */
export function startProgram(
  { program, plan, functions }: PreparedProgram,
  options: Pick<EngineOptions, "store" | "matcher" | "io" | "watch">,
  implicitRun: boolean = true,
): Engine {
  const { strategy, maxCycles, integerDivision } = program;
  const engine = new Engine({ ...options, functions, strategy, maxCycles, integerDivision });
  engine.load(plan);
  if (implicitRun && !plan.saysRun) engine.queueRun();
  return engine;
}
