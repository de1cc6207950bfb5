import { type Command, Option } from "commander";
import { batchFile, translateToClips } from "../ops5/export/clips.js";
import {
  type ClipsFunctionsChoice,
  clipsFunctionsOption,
  readClipsFunctions,
} from "./clips-functions.js";
import { claimOption } from "./destinations.js";
import {
  addProgramOptions,
  PROGRAM_ARGUMENT,
  type ProgramOptions,
  printDiagnostics,
  readProgram,
  requireProgram,
} from "./program-options.js";
import { writeOutput } from "./terminal-io.js";

interface ExportOptions extends ProgramOptions, ClipsFunctionsChoice {
  out?: string;
}

async function exportProgram(names: string[], options: ExportOptions): Promise<void> {
  requireProgram(names, options);
  const write = claimOption("--out", options.out) ?? writeOutput;
  const program = await readProgram(names, options);
  const translated = translateToClips(program, { functions: readClipsFunctions(names, options) });
  printDiagnostics(translated.warnings);
  write(batchFile(translated));
}

export function define(command: Command): void {
  const to = new Option("--to <language>", "the language to write").choices(["clips"]);
  command
    .argument("[program...]", PROGRAM_ARGUMENT)
    .addOption(to.makeOptionMandatory())
    .option("--out <file>", "write this file, and not to standard output")
    .addOption(clipsFunctionsOption());
  addProgramOptions(command).action(exportProgram);
}
