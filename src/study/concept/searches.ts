// The seeded searches that a study runs, and the gain from pruning that they show.
import { pruningGain } from "../../concept/formulas.js";
import type { Search } from "../../concept/parallel/job.js";
import type { SearchOutcome } from "../../concept/parallel/program.js";
import { Random } from "../../support/random.js";
import { mean } from "../../support/statistics.js";

/** As many as in the thesis's experiment (5.2.5). */
export const USUAL_SEARCHES: number = 50;
/** λ in the thesis's base. */
export const THESIS_MEAN_PLAIN: number = 0.05;

/** Keys and viewpoints picked at random, as in that experiment. */
export function randomSearches(concepts: number, count: number, seed: number): Search[] {
  const random = new Random(seed);
  return Array.from({ length: count }, () => ({
    key: random.below(concepts),
    viewpoint: random.below(concepts),
  }));
}

/** Candidates over the mean number that the busiest PE evaluated (eq. 5.23 and 5.24). */
export function countedGain(concepts: number, outcomes: readonly SearchOutcome[]): number {
  const busiest = outcomes[0].evaluated.map((_, search) =>
    outcomes.reduce((most, { evaluated }) => Math.max(most, evaluated[search]), 1),
  );
  return (concepts - 1) / mean(busiest);
}

/** The formula's V for a set of searches. The work is averaged, not the gains (eq. 5.23). */
export function formulaGain(bestScores: number[], meanPlain: number, modulation: number): number {
  return (
    1 / mean(bestScores.map((bestScore) => 1 / pruningGain({ meanPlain, bestScore, modulation })))
  );
}

/** Evenly spaced values for a curve, both ends included. */
export function steps(first: number, last: number, step: number): number[] {
  const count = Math.round((last - first) / step) + 1;
  return Array.from({ length: count }, (_, at) => Number((first + at * step).toFixed(6)));
}
