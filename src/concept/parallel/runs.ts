// The two ways to run the searches' program.
import type { Machine } from "../../machines/machine.js";
import type { Port, Wait } from "../../machines/port.js";
import { reportSince } from "../../machines/report-since.js";
import { type Group, meetForRequest, type Runtime } from "../../machines/runtime.js";
import { simulate } from "../../machines/simulation.js";
import { advanceToEnd, advanceToPause, THREADS } from "../../machines/threads.js";
import type { TimeReport } from "../../machines/timeline.js";
import { secondsSince } from "../../support/clock.js";
import { builtModule } from "../../support/package.js";
import type { SearchJob } from "./job.js";
import { type SearchOutcome, searchProgram } from "./program.js";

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
  // A model of shared memory runs the very program that threads run.
  const onThreads = machine.medium === "memory";
  const program = (port: Port): Wait<SearchOutcome> => searchProgram(job, port, onThreads)(port);
  const report = simulate(machine, pes, program, { timeline });
  return { seconds: report.elapsed, outcomes: report.results, report };
}

/** A timed run repeats the searches for this long at least, so that it outlasts waking a thread. */
const LEAST_SECONDS = 0.02;

// Slots of the request array, in which the calling thread says what to do next.
const PASSES = 0;
/** 1 if the threads are to end. */
const IS_OVER = 1;
const SLOTS = 2;

/** What each thread runs. Rank 0 pauses after each request, with its outcome in `last`. */
export function searchOnThread(
  port: Port,
  job: SearchJob,
  request: Float64Array = new Float64Array(SLOTS),
  last: SearchOutcome[] = [],
): Wait<SearchOutcome> {
  const program = searchProgram(job, port, true);
  return (function* (): Wait<SearchOutcome> {
    for (;;) {
      const asked = yield* meetForRequest(port, request);
      if (asked[IS_OVER]) return last[0];
      for (let left = asked[PASSES]; left > 0; left--) {
        last[0] = yield* program(port);
        // The next pass uses the same tags, so none may start it early.
        yield* port.barrier();
      }
      if (port.rank === 0) yield* port.pause();
    }
  })();
}

/** Threads that do the same searches as often as they are asked to. Always `close` them. */
export class SearchThreads {
  private constructor(
    private readonly run: Group<SearchOutcome>,
    private readonly request: Float64Array,
    private readonly last: SearchOutcome[],
  ) {}

  /** Give the job shared rows, or each thread gets a copy of the base. */
  static async start(
    job: SearchJob,
    size: number,
    watch: boolean,
    runtime: Runtime = THREADS,
  ): Promise<SearchThreads> {
    const request = new Float64Array(SLOTS);
    request[PASSES] = 1;
    const last: SearchOutcome[] = [];
    const run = await runtime.start({
      size,
      worker: {
        module: builtModule("concept/parallel/runs.js"),
        export: "searchOnThread",
        input: job,
      },
      leader: (port: Port): Wait<SearchOutcome> => searchOnThread(port, job, request, last),
      timeline: watch,
    });
    return new SearchThreads(run, request, last);
  }

  /** New threads are slow until their loops are compiled. */
  async warmUp(seconds: number): Promise<void> {
    const start = performance.now();
    do await this.time();
    while (secondsSince(start) < seconds);
  }

  /** The seconds of one pass through the searches, and rank 0's outcome. `report` is of one too. */
  async time(): Promise<SearchRun> {
    const { run, request } = this;
    const earlier = run.report();
    const start = performance.now();
    await advanceToPause(run);
    const seconds = secondsSince(start) / request[PASSES];
    const whole = run.report();
    if (!whole) request[PASSES] = Math.ceil(LEAST_SECONDS / seconds);
    const report = whole && earlier ? reportSince(whole, earlier) : whole;
    return { seconds, outcomes: [this.last[0]], report };
  }

  /** Ends the threads, and gives each one's last outcome. */
  async finish(): Promise<SearchOutcome[]> {
    this.request[IS_OVER] = 1;
    await advanceToEnd(this.run);
    return [this.run.result, ...((await this.run.workerResults()) as SearchOutcome[])];
  }

  close(): Promise<void> {
    return this.run.close();
  }
}
