export const ROUNDS = 8;

/** The lower quartile, since the compiler, the collector and other programs only slow a run down. */
export function typical(times: readonly number[]): number {
  return times.toSorted((a, b) => a - b)[(times.length - 1) >> 2];
}

/** How many repeats of a probe take the `wanted` seconds, if `count` took `seconds`. */
export function lengthened(count: number, seconds: number, wanted: number): number {
  return Math.ceil(count * Math.min(10, wanted / seconds));
}
