// Times one job, alone or against CLIPS.
import {
  type ClipsOptions,
  type ClipsStrategy,
  translateToClips,
} from "../../ops5/export/clips.js";
import { grouped } from "../../support/phrases.js";
import type { ReportProgress } from "../../support/progress.js";
import { readClips } from "./clips.js";
import type { Job } from "./job.js";
import { type Output, runProcess } from "./process.js";
import { type Contender, race, runOnce, type Timing } from "./race.js";
import type { BenchRow, EngineFigures } from "./result.js";
import { Trial } from "./trial.js";

export interface BenchSettings {
  runs: number;
  againstClips: boolean;
  /** An empty folder for the engines' files. */
  folder: string;
}

/** These spare CLIPS the sorting of its agenda by recency. */
const QUICK_STRATEGIES: readonly ClipsStrategy[] = ["depth", "breadth"];

const orNull = (value: number): number | null => (Number.isFinite(value) ? value : null);

function haveSameLines(one: string, other: string): boolean {
  const [a, b] = [one, other].map((text) => text.trimEnd().split(/ *\n/).sort().join("\n"));
  return a === b;
}

function figuresOf(firings: number, timing: Timing): EngineFigures {
  const { seconds, times, cpuSeconds, megabytes } = timing;
  return { firings, seconds, times, cpuSeconds: orNull(cpuSeconds), megabytes: orNull(megabytes) };
}

interface ClipsChoice {
  strategy: string;
  contender: Contender;
}

/** The program's own strategy, unless another does the same work sooner. */
async function fastestClips(trial: Trial, folder: string): Promise<ClipsChoice> {
  const { program, clipsFunctions: functions } = trial.job;
  const { strategy, opensFiles } = translateToClips(program, { functions });
  // Firings that differ are a finding here, and the times are still of use.
  const contender = {
    ...trial.clips("CLIPS", {}),
    check: (output: Output): void => void readClips(output),
  };
  let best: ClipsChoice = { strategy, contender };
  // What another order of firings would write to a file cannot be compared, or undone.
  if (opensFiles) return best;
  const first = await runOnce(contender, folder);
  let limitSeconds = first.seconds;
  for (const quick of QUICK_STRATEGIES) {
    const rival = trial.clips("CLIPS", { strategy: quick });
    // It may go wrong in any way, or never end.
    const run = await runOnce({ ...rival, limitSeconds }, folder).catch(() => undefined);
    if (!run || !haveSameLines(readClips(run).text, trial.work.text)) continue;
    best = { strategy: quick, contender: rival };
    limitSeconds = run.seconds;
  }
  return best;
}

function knownClips(trial: Trial, settings: ClipsOptions): ClipsChoice {
  return { strategy: String(settings.strategy), contender: trial.clips("CLIPS", settings) };
}

/** Throws if an engine fails or is wrong. `fault` says why a row that was timed has no ratio. */
export async function measureJob(
  job: Job,
  { runs, againstClips, folder }: BenchSettings,
  report: ReportProgress,
): Promise<{ row: BenchRow; fault?: string }> {
  const trial = await Trial.prepare(job, folder);
  const { clipsSettings, reporting } = job;
  let clips: ClipsChoice | undefined;
  if (againstClips)
    clips = clipsSettings ? knownClips(trial, clipsSettings) : await fastestClips(trial, folder);
  if (reporting) {
    const reported = await Trial.prepare(reporting, folder);
    if (clips) await runOnce(reported.clips("CLIPS", clipsSettings ?? {}), folder);
  }
  // twinlab runs last, so the files that a program leaves are those of `twinlab run`.
  const contenders = [...(clips ? [clips.contender] : []), trial.ours("twinlab")];
  const [ours, theirs] = (await race(contenders, runs, folder, report)).reverse();
  const { firings, text } = trial.work;
  const checked = (reporting ?? job).check !== undefined;
  const row: BenchRow = { name: job.name, ...figuresOf(firings, ours), checked, peers: {} };
  if (!clips) return { row };

  const work = readClips(theirs);
  const agrees = work.firings === firings;
  row.peers.clips = {
    ...figuresOf(work.firings, theirs),
    strategy: clips.strategy,
    ratio: agrees ? theirs.seconds / ours.seconds : null,
    // GNU time counts in hundredths of a second, so a short run may have none.
    cpuRatio: agrees && theirs.cpuSeconds > 0 ? orNull(theirs.cpuSeconds / ours.cpuSeconds) : null,
    sameOutput: haveSameLines(work.text, text),
  };
  const fault = `twinlab fired ${grouped(firings)} times and CLIPS ${grouped(work.firings)}, so their times cannot be compared. See "Where CLIPS differs" in docs/benchmarks.md.`;
  return { row, fault: agrees ? undefined : fault };
}

export function nodeMegabytes(folder: string): number | null {
  return orNull(runProcess([process.execPath, "-e", "0"], folder).megabytes);
}
