// The two ways to run the searches' program.
import type { Machine } from "../../machines/machine.js";
import type { Port, Wait } from "../../machines/port.js";
import { reportSince } from "../../machines/report-since.js";
import { simulate } from "../../machines/simulation.js";
import { advanceToEnd, advanceToPause, startThreads } from "../../machines/threads.js";
import type { TimeReport } from "../../machines/timeline.js";
import { secondsSince } from "../../support/clock.js";
import { builtModule } from "../../support/package.js";
import { type SearchJob, type SearchOutcome, searchProgram } from "./program.js";

export interface SearchRun {
  seconds: number;
  /** By rank. */
  outcomes: readonly SearchOutcome[];
  /** Where the time went: always in a simulation, and on threads if they were watched. */
  report?: TimeReport;
}

export function simulateSearches(
  job: SearchJob,
  machine: Machine,
  pes: number,
  timeline: boolean = false,
): SearchRun {
  const program = (port: Port): Wait<SearchOutcome> => searchProgram(job, port, false)(port);
  const report = simulate(machine, pes, program, { timeline });
  return { seconds: report.elapsed, outcomes: report.results, report };
}

/** What each thread runs. A first pass, which is not timed, lets a new thread compile its loops. */
export function searchOnThread(port: Port, job: SearchJob): Wait<SearchOutcome> {
  const program = searchProgram(job, port, true);
  return (function* (): Wait<SearchOutcome> {
    yield* program(port);
    yield* port.barrier();
    if (port.rank === 0) yield* port.pause();
    yield* port.barrier();
    return yield* program(port);
  })();
}

/** Give the job shared rows, or each thread gets a copy of the base. */
export async function measureSearches(
  job: SearchJob,
  size: number,
  watch: boolean = false,
): Promise<SearchRun> {
  const run = await startThreads({
    size,
    worker: {
      module: builtModule("concept/parallel/runs.js"),
      export: "searchOnThread",
      input: job,
    },
    leader: (port: Port): Wait<SearchOutcome> => searchOnThread(port, job),
    timeline: watch,
  });
  try {
    await advanceToPause(run);
    const warmUp = run.report();
    const start = performance.now();
    await advanceToEnd(run);
    const seconds = secondsSince(start);
    const whole = run.report();
    const outcomes = [run.result, ...((await run.workerResults()) as SearchOutcome[])];
    return { seconds, outcomes, report: whole && warmUp && reportSince(whole, warmUp) };
  } finally {
    await run.close();
  }
}
