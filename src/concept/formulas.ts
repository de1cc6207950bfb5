import { sumOf } from "../support/statistics.js";
import { emphasisOf } from "./search/bounds.js";
import { rowCount } from "./sparse.js";
import type { UnitRows } from "./unit-rows.js";

interface PruningTerms {
  /** λ: the mean plain similarity of two concepts. */
  meanPlain: number;
  /** Sx: the best score that the search finds. */
  bestScore: number;
  modulation: number;
}

/** V: concepts over concepts evaluated by UB-FSR, if S0 is exponential (Yukawa, eq. 5.26 to 5.28). */
export function pruningGain({ meanPlain, bestScore, modulation }: PruningTerms): number {
  const leastPlain = bestScore / (1 + (1 - bestScore) * emphasisOf(modulation));
  return 1 / (Math.exp(-leastPlain / meanPlain) - Math.exp(-1 / meanPlain));
}

/** λ, exactly: the inner products of all pairs add up to the squared length of the rows' sum. */
export function meanPlainSimilarity(rows: UnitRows): number {
  const count = rowCount(rows);
  if (count < 2) return 0;
  const sums = new Float64Array(rows.width);
  const { starts, columns, values, scales } = rows;
  for (let row = 0; row < count; row++) {
    for (let at = starts[row]; at < starts[row + 1]; at++)
      sums[columns[at]] += values[at] * scales[row];
  }
  const allPairs = sumOf(sums, (sum) => sum * sum);
  return Math.max(0, allPairs - count) / (count * (count - 1));
}
