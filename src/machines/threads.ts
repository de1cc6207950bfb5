// The calling thread is PE 0, and piscina supplies up to 63 others. Each pair has a ring in shared
// memory. A waiting thread spins for up to 5 ms and then sleeps, but never spins when there are
// more threads than cores. A worker that throws, exits or runs out of memory ends the run with an
// error.
import { setImmediate as eventLoopTurn } from "node:timers/promises";
import type { Piscina } from "piscina";
import { UsageError } from "../support/errors.js";
import { counted } from "../support/phrases.js";
import { MAX_THREADS } from "./machine.js";
import { createPiscina } from "./pool.js";
import type { Run, Wait } from "./port.js";
import type { Group, GroupOptions, Runtime } from "./runtime.js";
import { Exchange } from "./threads/exchange.js";
import { lossOf } from "./threads/failure.js";
import { createLog, reportOfLogs, Stopwatch, sharedClock, startLog } from "./threads/stopwatch.js";
import { ThreadPort } from "./threads/thread-port.js";
import type { ProcessorTask } from "./threads/worker.js";
import type { TimeReport } from "./timeline.js";

interface ThreadOptions<Result> extends GroupOptions<Result> {
  /** A limit on each worker's JavaScript heap. */
  readonly heapMegabytes?: number;
}

class Threads<Result> implements Group<Result> {
  result!: Result;
  private readonly exchange: Exchange;
  private readonly logs: Float64Array[];
  private readonly program: Wait<void>;
  private piscina: Piscina | undefined;
  private tasks: Promise<unknown>[] = [];
  private startedAt: number | undefined;
  private endedAt: number | undefined;
  private failure: { error: unknown } | undefined;
  private closing: Promise<void> | undefined;

  constructor(private readonly options: ThreadOptions<Result>) {
    const { size, timeline } = options;
    this.exchange = new Exchange(size);
    this.logs = Array.from({ length: timeline ? size : 0 }, () => createLog(size));
    const stopwatch = timeline ? new Stopwatch(this.logs[0]) : undefined;
    this.program = this.lead(new ThreadPort(this.exchange, 0, stopwatch), stopwatch);
  }

  /** The tasks wait for each other, so the pool has exactly one worker for each. */
  async startWorkers(): Promise<void> {
    const { size, worker: job, heapMegabytes } = this.options;
    const { exchange } = this;
    const piscina = await createPiscina(size - 1, size - 1, heapMegabytes);
    this.piscina = piscina;
    this.options.onLaunch?.();
    await new Promise<void>((resolve) => {
      let ready = 0;
      piscina.on("message", (message) => message === "ready" && ++ready === size - 1 && resolve());
      for (let rank = 1; rank < size; rank++) {
        const { buffer } = exchange;
        const task: ProcessorTask = { job, rank, size, buffer, log: this.logs[rank] };
        const running = piscina.run(task, { name: "runProcessor" });
        this.tasks.push(running);
        running.catch((error: unknown) => {
          exchange.fail(rank, lossOf(error));
          resolve();
        });
      }
    });
    exchange.throwIfFailed();
  }

  advance(): "paused" | "waiting" | "done" {
    if (this.failure) throw this.failure.error;
    if (this.endedAt !== undefined) return "done";
    try {
      this.exchange.throwIfFailed();
      const { done, value } = this.program.next();
      return done ? "done" : (value as "paused" | "waiting");
    } catch (error) {
      this.failure = { error };
      void this.close();
      throw error;
    }
  }

  workerResults(): Promise<unknown[]> {
    return Promise.all(this.tasks);
  }

  report(): TimeReport | undefined {
    if (this.logs.length === 0 || this.startedAt === undefined) return undefined;
    const elapsed = (this.endedAt ?? sharedClock()) - this.startedAt;
    return reportOfLogs(
      this.logs,
      elapsed,
      `host, ${counted(this.logs.length, "thread")}, measured`,
    );
  }

  close(): Promise<void> {
    this.endedAt ??= sharedClock();
    this.closing ??= this.piscina?.destroy() ?? Promise.resolve();
    return this.closing;
  }

  private *lead(port: ThreadPort, stopwatch: Stopwatch | undefined): Wait<void> {
    this.startedAt = sharedClock();
    for (const log of this.logs) startLog(log, this.startedAt);
    this.exchange.start();
    stopwatch?.resumeWork();
    this.result = yield* this.options.leader(port);
    yield* port.finish();
    this.endedAt = sharedClock();
  }
}

/** Starts a group of threads, and resolves once all are ready to begin. Always `close` it. */
export async function startThreads<Result>(options: ThreadOptions<Result>): Promise<Group<Result>> {
  const { size } = options;
  if (!Number.isInteger(size) || size < 1 || size > MAX_THREADS) {
    throw new UsageError(`A run takes from 1 to ${MAX_THREADS} threads, not ${size}.`);
  }
  const threads = new Threads(options);
  try {
    if (size > 1) await threads.startWorkers();
    return threads;
  } catch (error) {
    await threads.close();
    throw error;
  }
}

export const THREADS: Runtime = { sharesMemory: true, start: startThreads };

/** Advances to the next pause or to the end, giving the event loop its turns. */
export async function advanceToPause(run: Run, signal?: AbortSignal): Promise<"paused" | "done"> {
  for (;;) {
    signal?.throwIfAborted();
    const state = run.advance();
    if (state !== "waiting") return state;
    await eventLoopTurn();
  }
}

/** Advances to the end, passing over any pauses. It does not close the run. */
export async function advanceToEnd(run: Run, signal?: AbortSignal): Promise<void> {
  while ((await advanceToPause(run, signal)) !== "done");
}
