// The options that name a rule program, for every command that takes one.

import { type Command, InvalidArgumentError, Option } from "commander";
import { type Diagnostic, formatDiagnostic } from "../ops5/diagnostics.js";
import type { Program } from "../ops5/start.js";
import { type ProgramOptions, readProgram as read } from "../study/rules/read-program.js";
import { UsageError } from "../support/errors.js";
import { encodingOption } from "./encoding-option.js";
import { nameList, repeated, wholeNumber } from "./options.js";
import { guardOutputStream } from "./terminal-io.js";

export type { ProgramOptions };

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
    .option("--keep-text <columns>", "keep these columns of the facts as written, or all", nameList)
    .option("--read-amounts", "read $1,250.00 in the facts as a number")
    .option("--read-dates", "read ISO dates in the facts as milliseconds since 1970")
    .option("--functions <file>", "a JavaScript module of external functions")
    .addOption(new Option("--strategy <lex|mea>", "how to choose a rule").argParser(strategyName))
    .option("--max-cycles <n>", "stop after this many firings", wholeNumber(0))
    .option("--integer-division", "make // truncate, as some dialects do")
    .option("--allow-files <dir>", "let openfile use this folder too (repeatable)", repeated)
    .option("--match-limit <n>", "the most partial matches to hold", wholeNumber(1))
    .addOption(encodingOption());
}

/** Reads all that the arguments and options name. With no names and no -e, it is empty. */
export function readProgram(names: readonly string[], options: ProgramOptions): Promise<Program> {
  if (options.functions !== undefined) guardOutputStream();
  return read(names, options);
}

/** For a command that can do nothing without a program. */
export function requireProgram(names: readonly string[], options: ProgramOptions): void {
  if (names.length > 0 || options.eval) return;
  throw new UsageError(`Name a program: ${PROGRAM_ARGUMENT}. Add --help for the options.`);
}

export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  for (const diagnostic of diagnostics) console.error(formatDiagnostic(diagnostic));
}
