import { parentPort } from "node:worker_threads";
import type { Port, Wait } from "../port.js";
import { type Job, loadJob } from "../runtime.js";
import { Exchange } from "./exchange.js";
import { type Failure, failureOf } from "./failure.js";
import { Stopwatch } from "./stopwatch.js";
import { ThreadPort } from "./thread-port.js";

// What piscina's workers run.

export type Outcome = { readonly result: unknown } | { readonly failure: Failure };

export interface ProcessorTask {
  readonly job: Job;
  readonly rank: number;
  readonly size: number;
  readonly buffer: SharedArrayBuffer;
  readonly log: Float64Array | undefined;
}

function complete(program: Wait<unknown>): unknown {
  for (;;) {
    const { done, value } = program.next();
    if (done) return value;
  }
}

export async function runJob(job: Job): Promise<Outcome> {
  try {
    const run = await loadJob<(input: unknown) => unknown>(job);
    return { result: await run(job.input) };
  } catch (error) {
    return { failure: failureOf(error) };
  }
}

export async function runProcessor(task: ProcessorTask): Promise<unknown> {
  const { job, rank, size, buffer, log } = task;
  const exchange = new Exchange(size, buffer);
  const onExit = (code: number): void =>
    exchange.fail(rank, { kind: "other", message: `it exited with code ${code}.` });
  process.once("exit", onExit);
  try {
    const stopwatch = log && new Stopwatch(log);
    const port = new ThreadPort(exchange, rank, stopwatch);
    const processor = await loadJob<(port: Port, input: unknown) => Wait<unknown>>(job);
    const program = await processor(port, job.input);
    parentPort?.postMessage("ready");
    exchange.awaitStart();
    stopwatch?.resumeWork();
    const result = complete(program);
    complete(port.finish());
    return result;
  } catch (error) {
    exchange.fail(rank, failureOf(error));
    throw error;
  } finally {
    process.off("exit", onExit);
  }
}
