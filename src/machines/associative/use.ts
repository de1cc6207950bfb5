import type { Machine } from "../machine.js";
import type { SearchStep } from "../search-steps.js";
import type { ArrayClock } from "./clock.js";

/** What a use of one PE's array sees of its machine. */
export interface ArraySetting {
  readonly words: number;
  readonly clock: ArrayClock;
  readonly prices: Machine["seconds"];
  /** The value of one of the machine's numbers. */
  number(name: string): number;
}

/** A program for the PE that takes over one kind of search with the array. */
export interface ArrayUse {
  /** The most words that it has wanted at once. */
  readonly wordsNeeded: number;
  /** Whether it has met data for which a word is too narrow. */
  readonly isTooNarrow?: boolean;
  /**
   * Runs one step, on which the software spent `count` operations. Gives the PE's own seconds,
   * without those of the array's instructions.
   */
  run(step: SearchStep, count: number): number;
}

/** A fault of the model, never of a user's input. */
export function disagreement(about: string): Error {
  return new Error(`The array and the software disagree about ${about}.`);
}
