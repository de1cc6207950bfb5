/** Beyond this many pieces for each PE, the fullest PE's excess grows as their square root. */
const MANY = 50;

/** What the busiest of some PEs can expect when each piece of work goes to one of them at random. */
export class RandomDeal {
  private readonly fullest: Float64Array;

  constructor(private readonly pes: number) {
    this.fullest = new Float64Array(MANY * pes + 1);
  }

  /** Unequal pieces count as the number of equal ones that would vary as much. */
  busiestShare(concentration: number, largest: number): number {
    const { pes } = this;
    if (pes === 1) return 1;
    const pieces = Math.max(1, 1 / concentration);
    const most = MANY * pes;
    let share: number;
    if (pieces >= most) share = 1 / pes + (this.ofEqual(most) - MANY) / Math.sqrt(most * pieces);
    else {
      const fewer = Math.floor(pieces);
      const low = this.ofEqual(fewer);
      share = (low + (pieces - fewer) * (this.ofEqual(fewer + 1) - low)) / pieces;
    }
    return Math.max(share, largest + (1 - largest) / pes);
  }

  /** The most of some equal pieces that one PE gets. */
  mostPieces(pieces: number): number {
    return pieces > 0 ? pieces * this.busiestShare(1 / pieces, 0) : 0;
  }

  /** The most pieces on one PE, taking each PE's number as a Poisson variable. */
  private ofEqual(pieces: number): number {
    if (this.fullest[pieces] > 0) return this.fullest[pieces];
    const mean = pieces / this.pes;
    let chance = Math.exp(-mean);
    let atMost = chance;
    let most = 1;
    for (let count = 1; count < pieces && atMost < 1 - 1e-12; count++) {
      chance *= mean / count;
      atMost += chance;
      most += count < mean ? 1 : 1 - atMost ** this.pes;
    }
    this.fullest[pieces] = most;
    return most;
  }
}
