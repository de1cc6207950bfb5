// What runs programs against the Port by the clock: this computer's threads, or the ranks of MPI.
import type { Port, Processor, Run, Wait } from "./port.js";
import type { TimeReport } from "./timeline.js";

/** A function for another thread or process to call. */
export interface Job {
  /** A URL, as `builtModule` gives. */
  readonly module: string;
  readonly export: string;
  /** Cloned for the callee. */
  readonly input?: unknown;
}

export interface GroupOptions<Result> {
  /** How many processors, the calling one included. */
  readonly size: number;
  /**
   * What ranks 1 and up run: the export is `(port, input) => Wait<unknown>`. It is called during
   * start-up, and may be async; the generator that it gives begins at the first `advance`.
   */
  readonly worker: Job;
  /** What rank 0 runs, on the calling thread. */
  readonly leader: Processor<Result>;
  /** Whether to clock what each processor does, for `report`. It slows small messages a little. */
  readonly timeline?: boolean;
  /** Called when the workers have begun to start, long before they are ready. */
  readonly onLaunch?: () => void;
}

/** Real processors under way. The calling thread is rank 0. */
export interface Group<Result> extends Run {
  /** The leader's, once `advance` has returned "done". */
  readonly result: Result;
  /** What ranks 1 and up returned. Ask after "done" and before `close`. */
  workerResults(): Promise<unknown[]>;
  /** The time from the first `advance` to the end, or to now. Only with `timeline`. */
  report(): TimeReport | undefined;
}

/** Where a launcher has put a job's processors. */
export interface Placement {
  /** What carries their messages, with its version. */
  readonly software: string;
  /** Rank 0's is the first. */
  readonly computers: readonly { name: string; pes: number; cores: number }[];
}

export interface Runtime {
  /** Whether workers see the SharedArrayBuffers in their input. If not, each gets a copy. */
  readonly sharesMemory: boolean;
  /**
   * Resolves once all processors are ready to begin. Always `close` the group. A runtime with a
   * fixed set of processors takes them from the last group of more than one, which it closes.
   */
  start<Result>(options: GroupOptions<Result>): Promise<Group<Result>>;
  // These two are for processors that are processes of their own.
  readonly placement?: Placement;
  /** The CPU time so far of the others that are on this computer. */
  neighbourSeconds?(): number;
}

/** A barrier that gives every processor rank 0's `request`. The others bring as many zeros. */
export function meetForRequest(port: Port, request: Float64Array): Wait<Float64Array> {
  return port.reduce("sum", request);
}

/** The function that a job names. */
export async function loadJob<Exported>(job: Job): Promise<Exported> {
  const exported = (await import(job.module))[job.export];
  if (typeof exported !== "function") throw new Error(`${job.module} exports no ${job.export}.`);
  return exported;
}
