import { existsSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import type { Strategy } from "../rete/matcher.js";
import type { FactTable } from "./check/facts.js";
import { makePlan, type Plan } from "./check/plan.js";
import { refuseErrors } from "./diagnostics.js";
import { Engine, type EngineOptions } from "./engine.js";
import { diskAccess } from "./run/disk.js";
import { type ExternalFunctions, loadFunctions } from "./run/externals.js";
import type { FileAccess } from "./run/io.js";
import { type Source, SourceText } from "./syntax/source.js";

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
}

/** A program that is parsed and checked. It can be started any number of times. */
export interface PreparedProgram {
  program: Program;
  /** Its diagnostics are all warnings. */
  plan: Plan;
  functions: ExternalFunctions;
}

/** Parses and checks a program. Its mistakes are in the plan's diagnostics. */
export function planProgram(program: Program): Plan {
  const { sources, facts, commands = [], allowFiles = [] } = program;
  const textOf = ({ name, text }: Source): SourceText => new SourceText(name, text);
  // A loaded file is looked for beside the one that names it, and then in the working directory.
  const readSource = (path: string, from: string): SourceText => {
    const beside = join(dirname(from), path);
    const name = !isAbsolute(path) && existsSync(beside) ? beside : path;
    const folders = [...allowFiles, ...sources.map((source) => dirname(source.name))];
    return new SourceText(name, filesFor({ ...program, allowFiles: folders }).read(name));
  };
  return makePlan({
    sources: sources.map(textOf),
    facts,
    commands: commands.map(textOf),
    readSource,
  });
}

/** Throws a ProgramError that holds all the program's mistakes. */
export async function prepareProgram(program: Program): Promise<PreparedProgram> {
  const plan = planProgram(program);
  refuseErrors(plan.diagnostics);
  const functions = program.functions === undefined ? {} : await loadFunctions(program.functions);
  return { program, plan, functions };
}

/** The real files that a program may open. */
export function filesFor({ allowFiles = [] }: Program): FileAccess {
  return diskAccess(process.cwd(), allowFiles, "Allow its folder with --allow-files.");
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
