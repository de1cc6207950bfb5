import { Random } from "../support/random.js";
import { inOrder, type TrainingJob } from "./trainer.js";
import { randomConnections, sharedFloats } from "./weights.js";

/** Enough that no sample is learnt by heart, few enough to stay in the cache. */
const MOST_SAMPLES = 64;

/** A job of `length` random samples. No input is zero, so the kernel can skip no work. */
export function generatedJob(layers: readonly number[], length: number, seed: number): TrainingJob {
  const random = new Random(seed);
  const connections = randomConnections(layers, random);
  const count = Math.min(length, MOST_SAMPLES);
  const inputs = sharedFloats(count * layers[0]);
  const targets = sharedFloats(count * layers[layers.length - 1]);
  for (let at = 0; at < inputs.length; at++) inputs[at] = random.next() - 0.5 || 0.5;
  for (let at = 0; at < targets.length; at++) targets[at] = 0.1 + 0.8 * random.next();
  const order = inOrder(length);
  for (let at = count; at < length; at++) order[at] = at % count;
  // A wide net at a higher rate overshoots, and then rounding alone leads two runs apart.
  const rate = Math.min(0.3, 16 / Math.max(...layers));
  return { connections, samples: { count, inputs, targets }, order, rate };
}
