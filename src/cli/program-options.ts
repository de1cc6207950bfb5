// The options that name a rule program, for every command that takes one.

import { existsSync } from "node:fs";
import { type Command, InvalidArgumentError, Option } from "commander";
import { loadWorkload, namePattern, WORKLOADS, type Workload } from "../../workloads/index.js";
import { type Diagnostic, formatDiagnostic } from "../ops5/diagnostics.js";
import { MAX_FILE_BYTES } from "../ops5/limits.js";
import { encodingWarnings, type Program } from "../ops5/program.js";
import type { Strategy } from "../rete/matcher.js";
import { InputError, UsageError } from "../support/errors.js";
import { isFile, readBytes } from "../support/files.js";
import { nearSpellings } from "../support/spelling.js";
import { cleanText, decode } from "../support/text.js";
import { type EncodingChoice, encodingOption } from "./encoding-option.js";
import { repeated, wholeNumber } from "./options.js";
import { guardOutputStream } from "./terminal-io.js";

export interface ProgramOptions extends EncodingChoice {
  eval?: string[];
  facts?: string[];
  functions?: string;
  strategy?: Strategy;
  maxCycles?: number;
  integerDivision?: boolean;
  allowFiles?: string[];
  /** For the matcher, as its `tokenLimit`. */
  matchLimit?: number;
  /** For a bundled rule base's data, where a command has the option. */
  seed?: number;
}

export const PROGRAM_ARGUMENT = "OPS5 files, or a bundled name such as manners:128";

function strategyName(text: string): string {
  const name = text.toLowerCase();
  if (name === "lex" || name === "mea") return name;
  throw new InvalidArgumentError("Choose lex or mea.");
}

/** Adds the options. The command declares the PROGRAM argument itself, wherever it wants it. */
export function addProgramOptions(command: Command): Command {
  return command
    .option("-e, --eval <forms>", "OPS5 forms to carry out after the files", repeated)
    .option("--facts <file>", "elements from CSV, JSON or JSON Lines (repeatable)", repeated)
    .option("--functions <file>", "a JavaScript module of external functions")
    .addOption(new Option("--strategy <lex|mea>", "how to choose a rule").argParser(strategyName))
    .option("--max-cycles <n>", "stop after this many firings", wholeNumber(0))
    .option("--integer-division", "make // truncate, as some dialects do")
    .option("--allow-files <dir>", "let openfile use this folder too (repeatable)", repeated)
    .option("--match-limit <n>", "the most partial matches to hold", wholeNumber(1))
    .addOption(encodingOption());
}

type Part = Workload & Pick<Program, "doubts">;

/** A file, or failing that a bundled rule base. */
async function readPart(name: string, { seed, encoding }: ProgramOptions): Promise<Part> {
  // A folder that `twinlab workloads --out` made may well have the workload's own name.
  if (!isFile(name)) {
    const workload = await loadWorkload(name, seed);
    if (workload) return workload;
  }
  if (!existsSync(name) && !/[./\\]/.test(name)) {
    const [near] = nearSpellings(
      name.split(":")[0],
      WORKLOADS.map((one) => one.name),
    );
    const meant = WORKLOADS.find((one) => one.name === near);
    const hint = meant ? `Did you mean ${namePattern(meant)}?` : "twinlab workloads lists those.";
    throw new InputError(`no such file or bundled rule base. ${hint}`, { file: name });
  }
  const { text, doubt } = decode(readBytes(name, MAX_FILE_BYTES), name, encoding);
  return { name, sources: [{ name, text }], doubts: encodingWarnings(name, doubt) };
}

/** Reads all that the arguments and options name. With no names and no -e, it is empty. */
export async function readProgram(
  names: readonly string[],
  options: ProgramOptions,
): Promise<Program> {
  const parts: Part[] = [];
  for (const name of names) parts.push(await readPart(name, options));
  const sources = parts.flatMap((part) => part.sources);
  const forms = options.eval ?? [];
  const commands = forms.map((text, at) => ({
    name: forms.length === 1 ? "-e" : `-e#${at + 1}`,
    text: cleanText(text),
  }));
  const { strategy, maxCycles, integerDivision, allowFiles, encoding } = options;
  if (options.functions !== undefined) guardOutputStream();
  const functions = options.functions ?? parts.find((part) => part.functions)?.functions;
  const program = {
    sources,
    commands,
    functions,
    strategy,
    maxCycles,
    integerDivision,
    allowFiles,
    encoding,
    doubts: parts.flatMap((part) => part.doubts ?? []),
  };
  if (!options.facts) return program;
  const { readFacts } = await import("../ops5/data/read-facts.js");
  return { ...program, facts: options.facts.map((file) => readFacts(file, sources, encoding)) };
}

/** For a command that can do nothing without a program. */
export function requireProgram(names: readonly string[], options: ProgramOptions): void {
  if (names.length > 0 || options.eval) return;
  throw new UsageError(`Name a program: ${PROGRAM_ARGUMENT}. Add --help for the options.`);
}

export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  for (const diagnostic of diagnostics) console.error(formatDiagnostic(diagnostic));
}
