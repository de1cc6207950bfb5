import { secondsSince } from "../../support/clock.js";

export const ROUNDS = 8;
const LEAST_ROUNDS = 4;
const ENOUGH_SECONDS = 3;

/** Counts the rounds of some probes. A slow or busy computer gets fewer, so that nobody waits long. */
export function* rounds(): Generator<number> {
  const start = performance.now();
  for (let round = 0; round < ROUNDS; round++) {
    if (round >= LEAST_ROUNDS && secondsSince(start) > ENOUGH_SECONDS) return;
    yield round;
  }
}

/** The lower quartile, since the compiler, the collector and other programs only slow a run down. */
export function typical(times: readonly number[]): number {
  return times.toSorted((a, b) => a - b)[(times.length - 1) >> 2];
}

/** How many repeats of a probe take the `wanted` seconds, if `count` took `seconds`. */
export function lengthened(count: number, seconds: number, wanted: number): number {
  return Math.ceil(count * Math.min(10, wanted / seconds));
}
