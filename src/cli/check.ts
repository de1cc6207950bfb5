import type { Command } from "commander";
import { type Diagnostic, formatDiagnostic } from "../ops5/diagnostics.js";
import { planProgram } from "../ops5/program.js";
import { loadFunctions } from "../ops5/run/load-functions.js";
import { type CheckResult, checkPlan, summaryOf } from "../ops5/tools/check/check.js";
import { InputError } from "../support/errors.js";
import { formatJson, JSON_VERSION } from "./json-output.js";
import { nameList } from "./options.js";
import {
  addProgramOptions,
  PROGRAM_ARGUMENT,
  type ProgramOptions,
  readProgram,
  requireProgram,
} from "./program-options.js";
import { writeOutput } from "./terminal-io.js";

interface CheckOptions extends ProgramOptions {
  json?: boolean;
  strict?: boolean;
  ignore?: string[];
}

function entryFor({ severity, code, place, message, suggestion }: Diagnostic): object {
  const { file, line = null, column = null, width = 1 } = place;
  const endColumn = column === null ? null : column + width;
  return { severity, code, file, line, column, endColumn, message, suggestion: suggestion ?? null };
}

function printFindings({ errors, warnings, diagnostics }: CheckResult): void {
  const report = {
    version: JSON_VERSION,
    errors,
    warnings,
    diagnostics: diagnostics.map(entryFor),
  };
  writeOutput(formatJson(report));
}

async function checkProgram(names: string[], options: CheckOptions): Promise<CheckResult> {
  const program = await readProgram(names, options);
  const plan = planProgram(program);
  const functions =
    program.functions === undefined
      ? undefined
      : Object.keys(await loadFunctions(program.functions));
  const result = checkPlan(plan, { functions, ignore: options.ignore });
  if (options.json) printFindings(result);
  else {
    const lines = [
      ...result.diagnostics.map(formatDiagnostic),
      summaryOf(result, plan.rules.length),
    ];
    writeOutput(`${lines.join("\n")}\n`);
  }
  return result;
}

async function check(names: string[], options: CheckOptions): Promise<void> {
  requireProgram(names, options);
  try {
    const { errors, warnings } = await checkProgram(names, options);
    if (errors > 0 || (options.strict && warnings > 0)) process.exitCode = 1;
  } catch (error) {
    // An editor must get JSON even for a file that cannot be read.
    if (!options.json || !(error instanceof InputError)) throw error;
    const { place = { file: names[0] }, reason: message } = error;
    const diagnostics: Diagnostic[] = [{ severity: "error", code: "unreadable", place, message }];
    printFindings({ diagnostics, errors: 1, warnings: 0, unlisted: 0 });
    process.exitCode = 1;
  }
}

export function define(command: Command): void {
  addProgramOptions(command.argument("[program...]", PROGRAM_ARGUMENT))
    .option("--json", "print the findings as JSON, for an editor")
    .option("--strict", "exit with 1 on warnings too")
    .option("--ignore <codes>", "warnings to leave out, such as variable-used-once", nameList)
    .action(check);
}
