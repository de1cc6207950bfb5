import { NO_NOMINATION, type Nomination, Referee } from "./nomination.js";

/**
 * Where the engine and the processors meet. The engine leaves a round's commands here and advances
 * the run; the processors leave the answer and pause it.
 */
export class Desk {
  batch: Int32Array = new Int32Array(0);
  /** How many actions the rule had whose firing made the batch, or 0 if none did. */
  actions = 0;
  /** Whether the whole conflict set is wanted too. */
  wantsAll = false;
  readonly referee: Referee = new Referee();

  answered = false;
  winner: Nomination = NO_NOMINATION;
  all: Nomination[] = [];
}
