import { setImmediate } from "node:timers/promises";
import { messageOf } from "../../support/errors.js";
import { NO_PROGRESS, type ReportProgress } from "../../support/progress.js";
import { median } from "../../support/statistics.js";
import { type Output, type ProcessOptions, type Run, runProcess } from "./process.js";

/** One way of doing a piece of work, as a process of its own. */
export interface Contender extends ProcessOptions {
  name: string;
  /** The program and its arguments. */
  command: string[];
  /** Sees the output of every run, and throws if the work was not done right. */
  check?(output: Output): void | Promise<void>;
  /** The process's own timing, where whole processes are not compared. */
  seconds?(output: Output): number;
}

/** A contender's medians, with the output of its last run. */
export interface Timing extends Run {
  name: string;
  /** The seconds of every run. */
  times: number[];
  outputs: Output[];
}

/** An error names the contender, and has the first error as its cause. */
export async function runOnce(contender: Contender, folder: string): Promise<Run> {
  try {
    const run = runProcess(contender.command, folder, contender);
    await contender.check?.(run);
    return { ...run, seconds: contender.seconds?.(run) ?? run.seconds };
  } catch (cause) {
    throw new Error(`${contender.name}: ${messageOf(cause)}`, { cause });
  } finally {
    // A Ctrl-C during the run is heard only in a whole turn of the event loop.
    await setImmediate();
    await setImmediate();
  }
}

/** Runs the contenders in turn, so that a change in the computer's speed falls on all alike. */
export async function race(
  contenders: Contender[],
  rounds: number,
  folder: string,
  report: ReportProgress = NO_PROGRESS,
): Promise<Timing[]> {
  const runs = contenders.map((): Run[] => []);
  for (let round = 0; round < rounds; round++) {
    report(round, rounds);
    for (const [index, contender] of contenders.entries()) {
      runs[index].push(await runOnce(contender, folder));
    }
  }
  return runs.map((own, index) => ({
    ...own[rounds - 1],
    name: contenders[index].name,
    times: own.map((run) => run.seconds),
    outputs: own,
    seconds: median(own.map((run) => run.seconds)),
    cpuSeconds: median(own.map((run) => run.cpuSeconds)),
    megabytes: median(own.map((run) => run.megabytes)),
  }));
}
