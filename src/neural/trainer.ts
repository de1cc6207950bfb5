import type { TimeReport } from "../machines/timeline.js";
import type { Connection, Samples } from "./weights.js";

/** What a trainer works on. All its arrays are shared, so every thread sees the same ones. */
export interface TrainingJob {
  readonly connections: readonly Connection[];
  readonly samples: Samples;
  /** The samples in the order of learning. It may be changed between calls of `learn`. */
  readonly order: Uint32Array;
  /** The learning rate, unless `learn` is given another. */
  readonly rate: number;
}

/** Trains a copy of the job's weights, on one thread or on several. */
export interface Trainer {
  /** Learns from `order[from]` up to `order[to]`, and returns the sum of their losses. */
  learn(from: number, to: number, rate?: number): Promise<number>;
  /** Writes the weights back to the job's. */
  store(): Promise<void>;
  /** What the threads have done so far, if they were started with `timeline`. */
  report?(): TimeReport | undefined;
  close(): Promise<void>;
}

/** 0, 1, 2 and so on, for `TrainingJob.order`. */
export function inOrder(count: number): Uint32Array {
  const order = new Uint32Array(new SharedArrayBuffer(count * 4));
  for (let at = 0; at < count; at++) order[at] = at;
  return order;
}
