import { availableParallelism } from "node:os";
import type { Piscina } from "piscina";
import {
  addressSpaceLeft,
  isAddressSpaceLimited,
  MEGABYTE,
  outOfMemory,
} from "../support/address-space.js";
import { builtModule } from "../support/package.js";
import { counted } from "../support/phrases.js";
import type { Job } from "./runtime.js";
import { errorOf, lossOf } from "./threads/failure.js";
import type { Outcome } from "./threads/worker.js";

/** V8 would reserve up to 512 MB for each worker's machine code, of which ours fills a few. */
const LIMITED_CODE_MEGABYTES = 32;
/** The address space that a worker takes to start: its code, stack, heap and malloc arena. */
const WORKER_BYTES: number = 192 * MEGABYTE;
/** The same for a worker with a large job, such as a simulation of thousands of PEs. */
const BUSY_WORKER_BYTES: number = 1536 * MEGABYTE;

/** How many workers `ulimit -v` leaves room for. V8 ends the process if one more is started. */
function roomForWorkers(bytesEach: number = WORKER_BYTES): number {
  return Math.floor(addressSpaceLeft() / bytesEach);
}

function poolSize(): number {
  return Math.max(1, Math.min(availableParallelism(), roomForWorkers(BUSY_WORKER_BYTES)));
}

/** Piscina is loaded here and only now, so that a one-thread run never pays for it. */
export async function createPiscina(
  least: number,
  most: number,
  heapMegabytes?: number,
): Promise<Piscina> {
  const { Piscina } = await import("piscina");
  const room = roomForWorkers();
  if (room < most) {
    const wayRound = room > 0 ? `${room + 1} threads at most` : "a run on one thread";
    throw outOfMemory(counted(most, "worker thread"), wayRound);
  }
  const piscina = new Piscina({
    filename: builtModule("machines/threads/worker.js"),
    minThreads: least,
    maxThreads: most,
    // Keeps a warmed-up worker between jobs. An idle one does not keep the process alive.
    idleTimeout: Number.POSITIVE_INFINITY,
    recordTiming: false,
    resourceLimits: {
      maxOldGenerationSizeMb: heapMegabytes,
      codeRangeSizeMb: isAddressSpaceLimited() ? LIMITED_CODE_MEGABYTES : undefined,
    },
  });
  // An error with a task rejects that task. One in an idle worker harms nothing.
  piscina.on("error", () => {});
  return piscina;
}

/** Runs independent jobs side by side. Workers start as jobs need them. */
export class JobPool {
  private piscina: Promise<Piscina> | undefined;

  constructor(readonly threads: number = poolSize()) {}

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
