import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { type Command, Option } from "commander";
import { entryNamed } from "../../workloads/index.js";
import { benchText } from "../report/bench-text.js";
import { PAGE_FILE } from "../report/manifest.js";
import { RESULTS_FILE } from "../report/saved.js";
import { CLIPS_ADVICE, clipsVersion } from "../study/bench/clips.js";
import { measureJob, nodeMegabytes } from "../study/bench/measure.js";
import { GNU_TIME, GNU_TIME_ADVICE, ProcessFailure } from "../study/bench/process.js";
import { type BenchResult, summarize } from "../study/bench/result.js";
import { InputError, messageOf, UsageError } from "../support/errors.js";
import type { ReportProgress } from "../support/progress.js";
import { chooseJobs, type JobChoice, type PlannedJob } from "./bench-jobs.js";
import { clipsFunctionsOption } from "./clips-functions.js";
import { JSON_VERSION, printJson } from "./json-output.js";
import { addMatcherOptions } from "./matcher-options.js";
import { wholeNumber } from "./options.js";
import { addProgramOptions } from "./program-options.js";
import { withProgress } from "./progress.js";
import { provenance } from "./provenance.js";
import { claimReport, folderName } from "./report-folder.js";
import { writeOutput } from "./terminal-io.js";

interface BenchOptions extends JobChoice {
  runs: number;
  json?: boolean;
  out?: string;
}

/** Gives the work a new folder, which is removed however it ends. */
async function inScratch<Result>(
  work: (folder: string) => Result | Promise<Result>,
): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), "twinlab-bench-"));
  const remove = (): void => rmSync(folder, { recursive: true, force: true });
  const interrupt = (): void => {
    remove();
    process.kill(process.pid, "SIGINT");
  };
  process.once("SIGINT", interrupt);
  try {
    return await work(folder);
  } finally {
    process.off("SIGINT", interrupt);
    remove();
  }
}

/** A wrong option of `run` is wrong for every program. */
function refuseWrongUsage(error: unknown): void {
  const cause = error instanceof Error ? error.cause : undefined;
  if (cause instanceof ProcessFailure && cause.status === 2)
    throw new UsageError(cause.output.stderr.trimEnd());
}

async function measureAll(
  jobs: readonly PlannedJob[],
  { runs, against }: BenchOptions,
  report: ReportProgress,
): Promise<Pick<BenchResult, "rows" | "faults">> {
  const found: Pick<BenchResult, "rows" | "faults"> = { rows: [], faults: [] };
  for (const [at, { name, prepare }] of jobs.entries()) {
    const reportRuns = (done: number): void => report(at + done / runs, jobs.length, name);
    reportRuns(0);
    await inScratch(async (folder) => {
      const job = await prepare(folder);
      try {
        const settings = { runs, againstClips: against !== undefined, folder };
        const { row, fault } = await measureJob(job, settings, reportRuns);
        found.rows.push(row);
        if (fault) found.faults.push({ name, message: fault });
      } catch (error) {
        refuseWrongUsage(error);
        found.faults.push({ name, message: messageOf(error) });
      }
    });
  }
  return found;
}

async function bench(names: string[], options: BenchOptions, runArgs: string[]): Promise<void> {
  const { runs, out } = options;
  if (out !== undefined) claimReport(out, [PAGE_FILE, RESULTS_FILE, "results.csv"]);
  const version = options.against && clipsVersion();
  if (options.against && version === undefined) throw new InputError(CLIPS_ADVICE);
  const jobs = await chooseJobs(names, options, runArgs);
  if (!GNU_TIME) console.error(GNU_TIME_ADVICE);
  const { rows, faults } = await withProgress("Timing", (report) =>
    measureAll(jobs, options, report),
  );
  const isOutlier = (name: string): boolean =>
    jobs.length > 1 && entryNamed(name)?.benchmark?.isOutlier === true;
  const result: BenchResult = {
    version: JSON_VERSION,
    runs,
    nodeMegabytes: await inScratch(nodeMegabytes),
    clipsVersion: version,
    rows,
    summary: summarize(rows, isOutlier),
    faults,
    provenance: provenance(),
  };
  if (rows.length > 0) {
    if (options.json) printJson(result);
    else writeOutput(benchText(result));
    if (out !== undefined) {
      const { writeBenchReport } = await import("../report/bench-page.js");
      console.error(`Report: ${resolve(writeBenchReport(out, result))}`);
    }
  }
  if (faults.length > 0)
    throw new InputError(faults.map(({ name, message }) => `${name}: ${message}`).join("\n"));
}

/** The options that were typed, in a form that `run` reads again. */
function retyped(command: Command, options: readonly Option[]): string[] {
  return options.flatMap((option) => {
    const key = option.attributeName();
    if (command.getOptionValueSource(key) !== "cli") return [];
    const values: unknown[] = [command.getOptionValue(key)].flat();
    return values.map((value) =>
      option.isBoolean() ? `${option.long}` : `${option.long}=${value}`,
    );
  });
}

export function define(command: Command): void {
  command
    .argument("[program...]", "one program's files, or bundled names (default: the whole suite)")
    .addOption(new Option("--against <engine>", "time this engine too").choices(["clips"]))
    .option("--runs <n>", "timed runs of each engine on each program", wholeNumber(1, 1000), 3)
    .option("--json", "print the result as JSON")
    .option("--out <dir>", "also write a page, with its charts and data, there", folderName)
    .option("--input <file>", "what the program reads with accept and acceptline")
    .addOption(clipsFunctionsOption());
  const own = command.options.length;
  addMatcherOptions(addProgramOptions(command));
  const ofRun = command.options.slice(own);
  command.action((names: string[], options: BenchOptions) =>
    bench(names, options, retyped(command, ofRun)),
  );
}
