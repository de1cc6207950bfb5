// How far a result's checks move with the seed, and with what the paper leaves open.
import type { Check, CheckRange } from "../support/published.js";

/** The other values that one part of a set-up is likely to have had. */
export interface Variation<Setup> {
  /** All its values, the chosen one included: "3 to 10 copies". */
  over: string;
  changes: readonly Partial<Setup>[];
}

/** The same checks, in the same order, for any set-up. */
export type ChecksOf<Setup> = (setup: Setup) => Check[] | Promise<Check[]>;

export function varied<Key extends string, Value>(
  key: Key,
  values: readonly Value[],
  over: string,
): Variation<Record<Key, Value>> {
  return { over, changes: values.map((value) => ({ [key]: value }) as Record<Key, Value>) };
}

export const OTHER_SEEDS: Variation<{ seed: number }> = varied(
  "seed",
  [2, 3, 4, 5],
  "seeds 1 to 5",
);

/** None if the figure does not depend on what was varied. */
function rangeOf(over: string, outcomes: readonly Check[]): CheckRange[] {
  const values = outcomes.flatMap(({ value }) => value ?? []);
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const held = outcomes.filter(({ holds }) => holds).length;
  return high - low > 1e-9 * Math.abs(high)
    ? [{ over, low, high, held, tried: outcomes.length }]
    : [];
}

/** The checks of the chosen set-up, which alone decide the verdict, with their ranges. */
export async function checksWithRanges<Setup>(
  checksOf: ChecksOf<Setup>,
  chosen: Setup,
  variations: readonly Variation<NoInfer<Setup>>[],
): Promise<Check[]> {
  const checks = await checksOf(chosen);
  const ranges = checks.map((): CheckRange[] => []);
  for (const { over, changes } of variations) {
    const tried = [checks];
    for (const change of changes) tried.push(await checksOf({ ...chosen, ...change }));
    for (const [at, found] of ranges.entries()) {
      found.push(
        ...rangeOf(
          over,
          tried.map((outcomes) => outcomes[at]),
        ),
      );
    }
  }
  return checks.map((check, at) =>
    ranges[at].length > 0 ? { ...check, ranges: ranges[at] } : check,
  );
}
