import { JobPool } from "../machines/pool.js";
import { builtModule } from "../support/package.js";
import type * as worker from "./worker.js";

type Jobs = typeof worker;
type Outcome<Name extends keyof Jobs> = Awaited<ReturnType<Jobs[Name]>>;

/**
 * Runs the jobs of worker.ts in the order given. Piscina's own queue sends a job to the back
 * whenever no worker is free, which would put off baselines and long results.
 */
export class JobQueue {
  private readonly pool: JobPool = new JobPool();
  private waiting: (() => void)[] = [];
  private free: number = this.pool.threads;

  async run<Name extends keyof Jobs>(
    name: Name,
    input: Parameters<Jobs[Name]>[0],
  ): Promise<Outcome<Name>> {
    if (this.free > 0) this.free--;
    else await new Promise<void>((start) => this.waiting.push(start));
    try {
      return await this.pool.run<Outcome<Name>>({
        module: builtModule("study/worker.js"),
        export: name,
        input,
      });
    } finally {
      // Later, so that a failure can close the queue before another job starts.
      setImmediate(() => this.startNext());
    }
  }

  /** Stops the workers. Jobs that are still waiting never start. */
  close(): Promise<void> {
    this.waiting = [];
    return this.pool.close();
  }

  private startNext(): void {
    const next = this.waiting.shift();
    if (next) next();
    else this.free++;
  }
}
