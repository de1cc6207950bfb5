import { Random } from "../../support/random.js";
import type { AccessSimulation } from "./access-simulation.js";

/** How a waiter tries again and again. */
export interface Spinning {
  readonly memory: AccessSimulation;
  /** From one try to the next, on an idle memory. */
  readonly seconds: number;
  onTries(count: number): void;
}

interface Waiter {
  readonly rank: number;
  readonly enter: () => void;
  isChosen: boolean;
}

/** Any more wait their turn to spin, or the time to simulate a lock would grow as their square. */
const MOST_SPINNERS = 16;
const TRIES = 2 ** 30;
const SEED = 2;

/**
 * A ticket lock, whose waiters are silent and enter in order of arrival. With `spinning` it is a
 * test-and-set lock, whose waiters keep its bank busy, and enter in no order.
 */
export class Lock {
  private isHeld = false;
  private readonly queue: Waiter[] = [];
  private readonly spinners: Waiter[] = [];
  private readonly random = new Random(SEED);

  constructor(private readonly spinning?: Spinning) {}

  take(rank: number, enter: () => void): void {
    if (this.isHeld) {
      this.queue.push({ rank, enter, isChosen: false });
      this.admitSpinner();
    } else {
      this.isHeld = true;
      enter();
    }
  }

  release(): void {
    const { spinning, spinners, queue } = this;
    if (spinning && spinners.length > 0) {
      const [next] = spinners.splice(this.random.below(spinners.length), 1);
      next.isChosen = true;
      spinning.onTries(TRIES - spinning.memory.stop(next.rank));
      this.admitSpinner();
    } else {
      this.isHeld = queue.length > 0;
      queue.shift()?.enter();
    }
  }

  private admitSpinner(): void {
    const { spinning, spinners, queue } = this;
    if (!spinning || spinners.length === MOST_SPINNERS || queue.length === 0) return;
    const waiter = queue.shift() as Waiter;
    spinners.push(waiter);
    const tries = { seconds: TRIES * spinning.seconds, reads: TRIES, writes: 0, isHotSpot: true };
    const spin = (): void =>
      spinning.memory.start(waiter.rank, tries, () => {
        if (waiter.isChosen) return waiter.enter();
        spinning.onTries(TRIES);
        spin();
      });
    spin();
  }
}
