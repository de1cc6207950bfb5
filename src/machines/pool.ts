import { availableParallelism } from "node:os";
import type { Piscina } from "piscina";
import { builtModule } from "../support/package.js";
import { errorOf, lossOf } from "./threads/failure.js";
import type { Outcome } from "./threads/worker.js";

/** A function for a worker to call. */
export interface Job {
  /** A URL, as `builtModule` gives. */
  readonly module: string;
  readonly export: string;
  /** Cloned for the worker. */
  readonly input?: unknown;
}

/** Piscina is loaded here and only now, so that a one-thread run never pays for it. */
export async function createPiscina(
  least: number,
  most: number,
  heapMegabytes?: number,
): Promise<Piscina> {
  const { Piscina } = await import("piscina");
  const piscina = new Piscina({
    filename: builtModule("machines/threads/worker.js"),
    minThreads: least,
    maxThreads: most,
    // Keeps a warmed-up worker between jobs. An idle one does not keep the process alive.
    idleTimeout: Number.POSITIVE_INFINITY,
    recordTiming: false,
    resourceLimits: heapMegabytes ? { maxOldGenerationSizeMb: heapMegabytes } : undefined,
  });
  // An error with a task rejects that task. One in an idle worker harms nothing.
  piscina.on("error", () => {});
  return piscina;
}

/** Runs independent jobs side by side. Workers start as jobs need them. */
export class JobPool {
  private piscina: Promise<Piscina> | undefined;

  constructor(readonly threads: number = availableParallelism()) {}

  /** Calls `export(input)`, which may be async. An abort stops it even in mid-computation. */
  async run<Result>(job: Job, signal?: AbortSignal): Promise<Result> {
    this.piscina ??= createPiscina(0, this.threads);
    const piscina = await this.piscina;
    const outcome: Outcome = await piscina.run(job, { name: "runJob", signal }).catch((error) => {
      signal?.throwIfAborted();
      return { failure: lossOf(error) };
    });
    if ("failure" in outcome) throw errorOf(outcome.failure, "A worker thread");
    return outcome.result as Result;
  }

  /** Stops the workers. Jobs that are not done fail. */
  async close(): Promise<void> {
    const { piscina } = this;
    this.piscina = undefined;
    await (await piscina)?.destroy();
  }
}
