// The rules for every JavaScript contender. contest.h has the same ones for those in C.
import { generatedJob } from "../../src/neural/generated.js";
import type { TrainingJob } from "../../src/neural/trainer.js";
import { secondsSince } from "../../src/support/clock.js";
import { sumOf } from "../../src/support/statistics.js";

export const SAMPLES = 64;
const WARM_UP_SECONDS = 0.7;
const TIMED_SECONDS = 1;

export interface Outcome {
  samplesPerSecond: number;
  lossBefore: number;
  lossAfter: number;
}

interface Learner {
  /** Learns each sample once, with an update after each. */
  learnAll(): unknown;
  /** The squared error over all samples, in any unit. */
  loss(): number | Promise<number>;
}

/** The job for the layers that the first argument gives. */
export function jobAsked(): TrainingJob {
  return generatedJob(process.argv[2].split(",").map(Number), SAMPLES, 1);
}

/** Each sample's part of `values`. */
export function perSample(values: Float32Array): Float32Array[] {
  const width = values.length / SAMPLES;
  return Array.from({ length: SAMPLES }, (_, at) => values.slice(at * width, (at + 1) * width));
}

export function squaredError(outputs: ArrayLike<number>, targets: Float32Array): number {
  return sumOf(targets, (target, at) => (target - outputs[at]) ** 2);
}

async function samplesPerSecond(learner: Learner, seconds: number): Promise<number> {
  const started = performance.now();
  for (let passes = 1; ; passes++) {
    await learner.learnAll();
    const elapsed = secondsSince(started);
    if (elapsed >= seconds) return (passes * SAMPLES) / elapsed;
  }
}

export async function compete(learner: Learner): Promise<void> {
  const lossBefore = await learner.loss();
  await samplesPerSecond(learner, WARM_UP_SECONDS);
  const speed = await samplesPerSecond(learner, TIMED_SECONDS);
  const outcome: Outcome = { samplesPerSecond: speed, lossBefore, lossAfter: await learner.loss() };
  console.log(JSON.stringify(outcome));
}
