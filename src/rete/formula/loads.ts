// A PE's work in a cycle has three parts:
// - taking in each change, with its constant tests, which every PE does;
// - entering a node whose opposite memory is spread over the copies, which every copy does;
// - its pieces. A piece is all the work that follows from one stored token of a top node.
// The first two make Q, and the pieces make TWIN's γ. Pieces are assumed to fall on the copies at
// random. Unequal ones count as (Σw)²/Σw² equal ones, and the busiest copy has at least the largest
// and its share of the rest.
import { RandomDeal } from "../../support/random-deal.js";
import type { Holder, PeAssignment } from "./pe-assignment.js";
import type { CycleProfile, Prices, SubnetLoad } from "./profile.js";

/** The seconds of one cycle's work on the PEs. */
export interface CycleLoad {
  /** The matching of all PEs together. */
  total: number;
  /** The matching that the busiest can expect. */
  busiest: number;
  /** The matching of the one that can expect least. */
  lightest: number;
  /** The ranking of instantiations on the PE with most of it. */
  ranking: number;
}

/** The pieces of one cycle that may fall on one PE, in seconds. */
class Pool {
  /** What it does whichever way they fall. */
  certain = 0;
  rankingShare = 0;
  whole = 0;
  squares = 0;
  largest = 0;
  private largestOwner = 0;
  private largestCopy = 0;

  clear(certain: number): void {
    this.certain = certain;
    this.rankingShare = this.whole = this.squares = this.largest = 0;
  }

  add(load: SubnetLoad, seconds: number, copy: number): void {
    const piece = load.largest * seconds;
    this.whole += seconds;
    this.squares += load.concentration * seconds * seconds;
    if (load.largestOwner === this.largestOwner && copy === this.largestCopy) {
      // One element's pieces in two subnets come to this PE together or not at all.
      this.squares += 2 * piece * this.largest;
      this.largest += piece;
    } else if (piece > this.largest) {
      this.largest = piece;
      this.largestOwner = load.largestOwner;
      this.largestCopy = copy;
    }
  }
}

const NO_HOLDERS: readonly Holder[] = [];

/** Works out cycle by cycle what the PEs of a static partition can expect to do. */
export class LoadModel {
  private readonly pools: Pool[];
  private readonly deal: RandomDeal;

  constructor(
    private readonly assignment: PeAssignment,
    private readonly copies: number,
    private readonly prices: Prices,
  ) {
    this.pools = Array.from({ length: assignment.pes }, () => new Pool());
    this.deal = new RandomDeal(copies);
  }

  of(cycle: CycleProfile): CycleLoad {
    this.takeIn(cycle);
    for (const load of cycle.subnets) this.join(load);
    let total = 0;
    let busiest = 0;
    let lightest = Number.POSITIVE_INFINITY;
    let rankingShare = 0;
    for (const pool of this.pools) {
      const { certain, whole, squares, largest } = pool;
      const mean = certain + whole / this.copies;
      const share = whole > 0 ? this.deal.busiestShare(squares / whole ** 2, largest / whole) : 0;
      total += mean;
      busiest = Math.max(busiest, certain + whole * share);
      lightest = Math.min(lightest, mean);
      rankingShare = Math.max(rankingShare, pool.rankingShare);
    }
    return { total, busiest, lightest, ranking: this.ranking(cycle, rankingShare) };
  }

  private takeIn({ changes, arrivals }: CycleProfile): void {
    const { pools, prices } = this;
    for (const pool of pools) pool.clear(changes * prices.change);
    for (const { kind, added, removed } of arrivals) {
      const { tests, tokens } = this.assignment.intakes[kind];
      for (let pe = 0; pe < pools.length; pe++) {
        pools[pe].certain +=
          added * tests[pe] * prices.test + (added + removed) * tokens[pe] * prices.token;
      }
    }
  }

  private join(load: SubnetLoad): void {
    const { activation, comparison, token } = this.prices;
    const repeated = load.repeatedActivations * activation;
    const divided =
      load.activations * activation + load.comparisons * comparison + load.tokens * token;
    const holders = this.assignment.holders.get(load.subnet) ?? NO_HOLDERS;
    for (const { pe, copy, copies, share } of holders) {
      const pool = this.pools[pe];
      pool.certain += share * (copies === 1 ? repeated + divided : repeated);
      if (copies > 1) pool.add(load, share * divided, copy);
      // Instantiations are made as unevenly as the rest. A winner's place is on one PE.
      const coarseness =
        copies > 1 && divided > 0 ? this.deal.busiestShare(load.concentration, load.largest) : 1;
      pool.rankingShare += load.rankingShare * share * coarseness;
    }
  }

  /** A PE's heap of instantiations is smaller than the whole one, and so less deep. */
  private ranking({ rankings, instantiations, changes }: CycleProfile, share: number): number {
    const seconds = rankings * this.prices.ranking * Math.min(1, share || 1);
    if (changes > 0 || instantiations < 2) return seconds;
    const heaps = Math.min(this.assignment.pes, this.copies * this.assignment.holders.size);
    return (seconds * Math.log1p(instantiations / heaps)) / Math.log1p(instantiations);
  }
}
