import { NO_NOMINATION, type Nomination, Referee } from "./nomination.js";

export const ALL: number = 2 ** 30;

/**
 * Where the engine and the processors meet. The engine leaves a round's commands here and advances
 * the run; the processors leave the answer and pause it.
 */
export class Desk {
  batch: Int32Array = new Int32Array(0);
  /** How many actions the rule had whose firing made the batch, or 0 if none did. */
  actions = 0;
  /** How many of each PE's best are wanted beside the winner: 0, some, or ALL. */
  listed = 0;
  readonly referee: Referee = new Referee();

  answered = false;
  winner: Nomination = NO_NOMINATION;
  all: Nomination[] = [];
}
