// Times a program on real processors, which are kept from run to run.
import { ANY, type Port, type Processor, type Wait } from "../machines/port.js";
import { reportSince } from "../machines/report-since.js";
import type { Group, Job, Runtime } from "../machines/runtime.js";
import { advanceToPause } from "../machines/threads.js";
import type { TimeReport } from "../machines/timeline.js";
import { secondsSince } from "../support/clock.js";

/** The highest that a program may use. */
export const HIGHEST_TAG: number = 2 ** 30;
const END_OF_RUN: number = HIGHEST_TAG + 1;
const NOTHING: Int32Array = new Int32Array(0);

/** Throws away the messages that nobody received, which the next run would take for its own. */
function* clearMessages(port: Port): Wait<void> {
  port.broadcast(NOTHING, END_OF_RUN);
  port.send(port.rank, NOTHING, END_OF_RUN);
  for (let left = port.size; left > 0; ) {
    if ((yield* port.receive(ANY)).tag === END_OF_RUN) left--;
  }
}

/** Rank 0 pauses before each run and after it, and hands over its answer. */
export function* runAgainAndAgain(
  processor: Processor<unknown>,
  port: Port,
  onAnswer?: (answer: unknown) => void,
): Wait<void> {
  for (;;) {
    yield* port.barrier();
    if (port.rank === 0) yield* port.pause();
    yield* port.barrier();
    const answer = yield* processor(port);
    yield* port.barrier();
    onAnswer?.(answer);
    if (port.rank === 0) yield* port.pause();
    yield* port.barrier();
    yield* clearMessages(port);
  }
}

export interface Ranks {
  /** What rank 0 runs. */
  processor: Processor<unknown>;
  /** For the others: it gives `runAgainAndAgain` of the same. */
  worker: Job;
}

export interface Timed {
  seconds: number;
  answer: unknown;
  report?: TimeReport;
}

/** Always `close` them. */
class TimedRanks {
  private constructor(
    private readonly run: Group<void>,
    private readonly last: { answer?: unknown },
  ) {}

  static async start(
    runtime: Runtime,
    { worker, processor }: Ranks,
    size: number,
    watch: boolean,
  ): Promise<TimedRanks> {
    const last: { answer?: unknown } = {};
    const keep = (answer: unknown): void => {
      last.answer = answer;
    };
    const run = await runtime.start({
      size,
      timeline: watch,
      worker,
      leader: (port: Port): Wait<void> => runAgainAndAgain(processor, port, keep),
    });
    return new TimedRanks(run, last);
  }

  /** From the start of all ranks until the last has ended. */
  async time(): Promise<Timed> {
    const { run } = this;
    await advanceToPause(run);
    const earlier = run.report();
    const start = performance.now();
    await advanceToPause(run);
    const seconds = secondsSince(start);
    const whole = run.report();
    return {
      seconds,
      answer: this.last.answer,
      report: whole && earlier && reportSince(whole, earlier),
    };
  }

  close(): Promise<void> {
    return this.run.close();
  }
}

/** Keeps a group for each size, until `close`. */
export class Stopwatch {
  private readonly groups = new Map<string, TimedRanks>();

  constructor(
    private readonly runtime: Runtime,
    private readonly ranks: Ranks,
  ) {}

  async time(size: number, watch: boolean): Promise<Timed> {
    const key = `${size} ${watch}`;
    const known = this.groups.get(key);
    const group = known ?? (await TimedRanks.start(this.runtime, this.ranks, size, watch));
    this.groups.set(key, group);
    // The study warms up for timed runs only.
    if (watch && !known) await group.time();
    return group.time();
  }

  async close(): Promise<void> {
    await Promise.all([...this.groups.values()].map((group) => group.close()));
    this.groups.clear();
  }
}
