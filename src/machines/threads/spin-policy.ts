/**
 * Longer than a turn of the compiler or the collector on the awaited thread's core. The system often
 * wakes a sleeper on its waker's core, and moves neither away unless both stay busy about this long.
 */
const SPIN_MILLISECONDS = 5;
const FULL_CREDIT = 8;
const SHORTEST_REST = 8;
const LONGEST_REST = 1024;

/**
 * Decides whether a waiting thread spins before it sleeps. Spinning answers in under a
 * microsecond, but on a busy computer it holds the core that the awaited thread needs. So a thread
 * spins while that pays, and otherwise only tries again at growing intervals.
 */
export class SpinPolicy {
  private credit = FULL_CREDIT;
  private rest = SHORTEST_REST;
  private waitsUntilTrial = 0;

  constructor(private readonly coreEach: boolean) {}

  /** For how many milliseconds to spin in the wait that begins. */
  allowance(): number {
    if (!this.coreEach) return 0;
    return this.credit > 0 || this.waitsUntilTrial-- <= 0 ? SPIN_MILLISECONDS : 0;
  }

  paidOff(): void {
    this.credit = Math.min(FULL_CREDIT, this.credit + 1);
    if (this.credit === FULL_CREDIT) this.rest = SHORTEST_REST;
  }

  wasInVain(): void {
    this.credit = Math.max(0, this.credit - 1);
    if (this.credit > 0) return;
    this.waitsUntilTrial = this.rest;
    this.rest = Math.min(LONGEST_REST, this.rest * 2);
  }
}
