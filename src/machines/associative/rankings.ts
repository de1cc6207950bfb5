// The best k of some scores. The PE rounds each to a level, the array retrieves the k highest, and
// the PE orders those by their exact scores. More scores than words take several loads.
import type { Ranking, SearchStep } from "../search-steps.js";
import { type ArraySetting, type ArrayUse, disagreement } from "./use.js";

/** One instruction set's routines. */
export interface RankingRoutines {
  readonly levelBits: number;
  /** Replaces all that the array holds. */
  load(levels: readonly number[]): void;
  /** Retires the highest level, or the first of several, and gives its place in the load. */
  takeBest(): number;
  /** Whether a word that is not retired has this level. */
  holds(level: number): boolean;
}

export class Rankings implements ArrayUse {
  wordsNeeded = 0;

  constructor(
    private readonly setting: ArraySetting,
    private readonly routines: RankingRoutines,
  ) {}

  run(step: SearchStep): number {
    if (step.kind !== "ranking" || step.best.length === 0) return 0;
    const { prices } = this.setting;
    this.wordsNeeded = Math.max(this.wordsNeeded, step.scores.length);
    const rounding = step.scores.length * (prices.floatMultiply + prices.integer);
    return rounding + this.rank(step) * prices.floatAdd;
  }

  /** Says how many scores the PE compares. */
  private rank({ scores, best }: Ranking): number {
    const { words, clock } = this.setting;
    const { routines } = this;
    const highest = 2 ** routines.levelBits - 1;
    const levels = scores.map((score) => Math.round(Math.min(1, Math.max(0, score)) * highest));
    const finalists = new Set<number>();
    const tiedLevels = new Set<number>();
    for (let start = 0; start < levels.length; start += words) {
      const load = levels.slice(start, start + words);
      const before = clock.time;
      routines.load(load);
      clock.loadedSince(before);
      let last = 0;
      for (let left = Math.min(best.length, load.length); left > 0; left--) {
        last = routines.takeBest();
        finalists.add(start + last);
      }
      if (load.length > best.length && routines.holds(load[last])) tiedLevels.add(load[last]);
    }

    const bestOfFinalists = (): number[] =>
      [...finalists].sort((a, b) => scores[b] - scores[a] || a - b).slice(0, best.length);
    let compared = finalists.size;
    let found = bestOfFinalists();
    // Rounding may have hidden a better score at the last level, so the PE looks through them all.
    const lastLevel = levels[found[found.length - 1]];
    if (tiedLevels.has(lastLevel)) {
      for (const [place, level] of levels.entries()) if (level === lastLevel) finalists.add(place);
      compared += levels.length;
      found = bestOfFinalists();
    }
    if (best.some((place, rank) => place !== found[rank])) throw disagreement("the best scores");
    return compared;
  }
}
