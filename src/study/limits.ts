// What holds a speed-up back, by a formula's own terms.
import { type Machine, secondsWith } from "../machines/machine.js";
import type { Operation } from "../machines/port.js";

/** How much is lost, in seconds or as a factor, and to what. */
export type Loss = readonly [amount: number, text: string];

/** The text of the largest. */
export function largestLoss(losses: readonly Loss[]): string {
  return losses.reduce((worst, next) => (next[0] > worst[0] ? next : worst))[1];
}

export const CROWDED = "It leaves out that threads slow each other down.";

/** The share of an operation's time on `pes` PEs that comes of their slowing each other down. */
export function crowdingShare(machine: Machine, pes: number, operation: Operation): number {
  return Math.max(0, 1 - machine.seconds[operation] / secondsWith(machine, pes)[operation]) || 0;
}

export const ONLY_PES = "Only the number of PEs limits it.";
/** A loss must add this share to the time to be worth naming. */
export const NOTABLE_LOSS = 0.1;

/** A sentence on the largest loss, if it is notable beside the `ideal` seconds. */
export function limitOf(ideal: number, whole: number, losses: readonly Loss[]): string {
  const sentences = losses.map(
    ([seconds, what]): Loss => [
      seconds,
      `${what} limits it most, with ${Math.round((100 * seconds) / whole)}% of the time.`,
    ],
  );
  return largestLoss([[ideal * NOTABLE_LOSS, ONLY_PES], ...sentences]);
}
