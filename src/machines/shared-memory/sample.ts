// When the simulation of accesses may skip ahead, and at what pace each PE then goes.
//
// While the same PEs stay in the same stretches of work, their waits are alike throughout. So once
// enough accesses have been played, each PE is moved on at the mean wait that it has had. The longer
// the skip, the larger the sample must be: it grows as the cube root of what is skipped.

/** A first sample stands for so many times its own size. */
const REACH = 4;
/** One that has grown by this factor stands for any number of accesses. */
const AMPLE = 64;
/** It starts again when more than one in so many of the busy PEs have come or gone. */
const TURNOVER = 32;

export class Sample {
  /** Whether enough has been played to try a skip. */
  isDue = false;
  private readonly waits: Float64Array;
  private readonly counts: Float64Array;
  /** The sample to which each PE's two sums belong. */
  private readonly stamps: Float64Array;
  private stamp = 0;
  private waited = 0;
  private played = 0;
  private skipped = 0;
  private changes = 0;
  private firstSize = 0;
  private dueAt = 0;

  constructor(
    pes: number,
    /** Accesses for each busy PE before the first skip. */
    private readonly perPe: number,
  ) {
    this.waits = new Float64Array(pes);
    this.counts = new Float64Array(pes);
    this.stamps = new Float64Array(pes);
  }

  /** A PE has begun or ended a stretch, which leaves so many busy. */
  noteChange(rank: number, busy: number): void {
    this.stamps[rank] = -1;
    if (++this.changes * TURNOVER < busy) return;
    this.stamp++;
    this.waited = this.played = this.skipped = this.changes = 0;
    this.firstSize = this.dueAt = this.perPe * Math.max(1, busy);
    this.isDue = false;
  }

  noteAccess(rank: number, wait: number): void {
    if (this.stamps[rank] !== this.stamp) {
      this.stamps[rank] = this.stamp;
      this.waits[rank] = this.counts[rank] = 0;
    }
    this.waits[rank] += wait;
    this.counts[rank]++;
    this.waited += wait;
    this.isDue = ++this.played >= this.dueAt;
  }

  has(rank: number): boolean {
    return this.stamps[rank] === this.stamp;
  }

  /** That of all PEs, for one that has made no access yet. */
  meanWait(rank: number): number {
    return this.has(rank) ? this.waits[rank] / this.counts[rank] : this.waited / this.played;
  }

  /** How many more accesses it may stand for. */
  get room(): number {
    const growth = this.played / this.firstSize;
    if (growth >= AMPLE) return Number.POSITIVE_INFINITY;
    return REACH * this.played * growth ** 2 - this.skipped;
  }

  noteSkip(accesses: number, busy: number): void {
    // A skip takes about as long as playing two accesses of each PE.
    const isUsedUp = accesses >= this.room * 0.99;
    this.dueAt = this.played + (isUsedUp ? this.played : 2 * busy);
    this.skipped += accesses;
    this.isDue = false;
  }
}
