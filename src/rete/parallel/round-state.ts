import type { MatchLimitError } from "../matcher.js";
import { type Candidate, CandidateOrder, NO_CANDIDATE } from "./candidate.js";

/** In place of a number of candidates: the whole conflict set, or each PE's refraction. */
export const ALL: number = 2 ** 30;
export const REFRACTION: number = ALL + 1;

/**
 * Where the engine and the processors meet. The engine leaves a round's commands here and advances
 * the run; the processors leave the answer and pause it.
 */
export class RoundState {
  batch: Int32Array = new Int32Array(0);
  /** How many actions the rule had whose firing made the batch, or 0 if none did. */
  actions = 0;
  /** How many elements come or go in the batch. */
  changes = 0;
  /** How many of each PE's best are wanted beside the winner: 0, some, ALL or REFRACTION. */
  listed = 0;
  readonly order: CandidateOrder = new CandidateOrder();

  answered = false;
  /** The weight of rank 0's matching and the number of rounds so far, on shared memory. */
  weight = 0;
  rounds = 0;
  winner: Candidate = NO_CANDIDATE;
  /** Set once a PE has shed tokens. Only a round for REFRACTION is of any use after that. */
  overLimit: MatchLimitError | undefined = undefined;
  /** One from each PE, best first. */
  lists: Candidate[][] = [];

  /** Merges the PEs' lists, stopping where an unlisted candidate could rank higher. */
  merged(): Candidate[] {
    const { lists, order } = this;
    const floor = lists.map((list) => list[list.length - 1]).reduce((a, b) => order.better(a, b));
    const sorted = lists.flat().sort((a, b) => order.compare(b, a));
    return sorted.slice(0, sorted.indexOf(floor) + 1).filter(({ length }) => length > 0);
  }
}
