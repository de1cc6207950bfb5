// What the arguments of `bench` name: bundled rule bases one by one, or one program of the user's.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { entryNamed, fullName, SUITE } from "../../workloads/index.js";
import { refuseErrors } from "../ops5/diagnostics.js";
import { translateToClips } from "../ops5/export/clips.js";
import { MAX_FILE_BYTES } from "../ops5/limits.js";
import { planProgram } from "../ops5/program.js";
import { bundledJob, type Job } from "../study/bench/job.js";
import { UsageError } from "../support/errors.js";
import { isFile, readText } from "../support/files.js";
import { type ClipsFunctionsChoice, readClipsFunctions } from "./clips-functions.js";
import { textOptions } from "./encoding-option.js";
import { type ProgramOptions, printDiagnostics, readProgram } from "./program-options.js";

export interface JobChoice extends ProgramOptions, ClipsFunctionsChoice {
  against?: "clips";
  input?: string;
}

export interface PlannedJob {
  name: string;
  /** Writes the files that it needs into the folder. */
  prepare(folder: string): Promise<Job>;
}

/** With one of these, a bundled rule base is no longer what its checker knows. */
const CHANGING = [
  "eval",
  "facts",
  "keepText",
  "readAmounts",
  "readDates",
  "functions",
  "clipsFunctions",
  "strategy",
  "maxCycles",
  "integerDivision",
  "input",
] as const;

/** Gives a name without its N the size that it has in the suite. */
function withSize(name: string): string {
  const size = isFile(name) || name.includes(":") ? undefined : entryNamed(name)?.benchmark?.size;
  return size === undefined ? name : `${name}:${size}`;
}

/** Finds every mistake that can be found without a run. */
async function usersJob(
  names: string[],
  choice: JobChoice,
  runArgs: string[],
): Promise<PlannedJob> {
  const program = await readProgram(names, choice);
  const clipsFunctions = readClipsFunctions(names, choice);
  const diagnostics = choice.against
    ? translateToClips(program, { functions: clipsFunctions }).warnings
    : planProgram(program).diagnostics;
  refuseErrors(diagnostics);
  printDiagnostics(diagnostics);
  const typed =
    choice.input === undefined ? "" : readText(choice.input, MAX_FILE_BYTES, textOptions(choice));
  const name = names.join(" ") || "-e";
  const prepare = async (folder: string): Promise<Job> => {
    const input = join(folder, "input");
    writeFileSync(input, typed);
    const args = [...runArgs, "--", ...names];
    return { name, args, program, clipsFunctions, cwd: process.cwd(), input };
  };
  return { name, prepare };
}

/** `runArgs` are the options for `twinlab run`. */
export async function chooseJobs(
  typed: readonly string[],
  choice: JobChoice,
  runArgs: string[],
): Promise<PlannedJob[]> {
  const names = typed.map(withSize);
  const isChanged = CHANGING.some((key) => choice[key] !== undefined);
  if (isChanged && names.length === 0 && !choice.eval)
    throw new UsageError("The suite runs as it is. Name a program for options that change a run.");
  if (isChanged || names.some((name) => isFile(name) || !entryNamed(name)))
    return [await usersJob(names, choice, runArgs)];
  const suite = SUITE.map(({ name, benchmark }) => `${name}:${benchmark.size}`);
  return [...new Set(names.length > 0 ? names.map(fullName) : suite)].map((name) => ({
    name,
    prepare: (folder: string): Promise<Job> => bundledJob(name, folder, runArgs),
  }));
}
