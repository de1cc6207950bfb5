// The time of some searches on P PEs by our formula, from the base and one sequential run.
//
// - Where one PE would prune to e candidates, each takes e/P, and 2(1 − 1/P) more before it hears
//   of a better one. The busiest has the most of e that fall at random. Every PE broadcasts its
//   best.
// - Under `markers` the busiest PE is the one with most links, and under `exhaustive` the one with
//   most weights. Both end with two reductions.

import { type Machine, secondsWith } from "../machines/machine.js";
import {
  allGatherSeconds,
  broadcastSeconds,
  cpuSeconds,
  gapSeconds,
  reductionSeconds,
} from "../machines/message-times.js";
import { RandomDeal } from "../support/random-deal.js";
import { expectedLargest, maxOf, mean, sumOf } from "../support/statistics.js";
import { inverted } from "./inverted.js";
import { markerTraffic, type Sent } from "./marker-traffic.js";
import {
  BOUND,
  LOOK,
  MARKER,
  PRODUCT,
  SCORE,
  SIFT,
  SPREAD,
  TIGHT_BOUND,
  WEIGHT,
} from "./parallel/costs.js";
import type { Search, SearchJob } from "./parallel/job.js";
import type { Effort } from "./search/effort.js";
import { METHODS } from "./search/methods.js";
import { batchesToTake, levelsSifted } from "./search/plain-order.js";
import { rowCount, rowLength } from "./sparse.js";
import { categoriesOf } from "./unit-rows.js";

/** The seconds of the mean search. They follow one another. */
export interface SearchTime {
  /** A Pth of what one PE would do alone, beside laying out the key. */
  shared: number;
  /** Laying out the key and the viewpoint, which every PE does. */
  repeated: number;
  /** The mean PE's further work: candidates that one PE would prune, or sending markers. */
  added: number;
  /** The busiest PE's work beyond the mean. */
  uneven: number;
  /** Broadcasting the key and the viewpoint. */
  announcing: number;
  /** Carrying markers, and agreeing on the answer. */
  exchanging: number;
}

type MethodTime = Omit<SearchTime, "repeated" | "announcing">;

/** A score is a double, and so is the number of the concept that goes with it. */
const VALUE_WORDS = 2;
const FIND_WORDS = 2 * VALUE_WORDS;

class SearchModel {
  private readonly prices: Machine["seconds"];
  /** Threads read the key from the memory that they share, and do not wait after each search. */
  private readonly sharesMemory: boolean;

  constructor(
    private readonly job: SearchJob,
    private readonly machine: Machine,
    private readonly pes: number,
  ) {
    this.prices = secondsWith(machine, pes);
    this.sharesMemory = machine.medium === "memory";
  }

  time(efforts: readonly Effort[]): SearchTime {
    const { job, machine, pes } = this;
    const lengthOf = (concept: number): number => (concept < 0 ? 0 : rowLength(job.rows, concept));
    const key = mean(job.searches.map((search) => lengthOf(search.key)));
    const viewpoint = mean(job.searches.map((search) => lengthOf(search.viewpoint)));
    const announced = pes === 1 || this.sharesMemory ? [] : [key, key * VALUE_WORDS, viewpoint];
    return {
      repeated: (key + viewpoint) * this.price(SPREAD),
      announcing: sumOf(announced, (words) => broadcastSeconds(machine, words, pes)),
      ...this.methodTime(efforts),
    };
  }

  private methodTime(efforts: readonly Effort[]): MethodTime {
    const { bound, sendsMarkers } = METHODS[this.job.method];
    if (sendsMarkers) return this.markers();
    return bound ? this.pruned(efforts) : this.exhaustive();
  }

  private price(step: typeof SPREAD): number {
    return sumOf(step, ([operation, count]) => count * this.prices[operation]);
  }

  /** One reduction finds the best score, and another its concept. */
  private collecting(): number {
    return this.pes > 1 ? 2 * reductionSeconds(this.machine, this.pes) : 0;
  }

  private exhaustive(): MethodTime {
    const {
      job: { rows },
      pes,
    } = this;
    const [weight, score] = [this.price(WEIGHT), this.price(SCORE)];
    const loads = new Float64Array(pes);
    for (let row = 0; row < rowCount(rows); row++)
      loads[row % pes] += rowLength(rows, row) * weight + score;
    const shared = sumOf(loads) / pes;
    return {
      shared,
      added: 0,
      uneven: maxOf(loads, Number) - shared,
      exchanging: this.collecting(),
    };
  }

  private pruned(efforts: readonly Effort[]): MethodTime {
    const { job, machine, pes } = this;
    const concepts = rowCount(job.rows);
    const bound = this.price(METHODS[job.method].bound === "tighter" ? TIGHT_BOUND : BOUND);
    const deal = new RandomDeal(pes);
    const most = Math.ceil(concepts / pes);
    // In lock-step every candidate takes as long as the longest that any PE has in hand.
    const lengths = Array.from({ length: concepts }, (_, row) => rowLength(job.rows, row));
    const masked = machine.lockStep
      ? (expectedLargest(lengths, pes) - mean(lengths)) * this.price(WEIGHT)
      : 0;
    const times = efforts.map(({ evaluated, weights }, turn) => {
      const each = bound + this.price(SCORE) + (weights / evaluated) * this.price(WEIGHT);
      const seconds = (depth: number): number =>
        depth * each + bound + this.ordering(job.searches[turn], depth);
      // The PE with the best concept stops after it and its share of the rest. The others cannot
      // know before that, and are in the middle of one more when they hear.
      const finder = 1 + (evaluated - 1) / pes;
      const usual = Math.min(most, finder + (1 - 1 / pes));
      const deepest = this.sharesMemory
        ? usual
        : Math.min(most, Math.max(usual, deal.mostPieces(evaluated)));
      return {
        shared: seconds(evaluated / pes),
        usual: seconds(usual),
        deepest: seconds(deepest) + deepest * masked,
      };
    });
    const [shared, usual, deepest] = (["shared", "usual", "deepest"] as const).map((key) =>
      mean(times.map((time) => time[key])),
    );
    const onCpu =
      cpuSeconds(machine, "send", FIND_WORDS) + cpuSeconds(machine, "receive", FIND_WORDS);
    const exchanging =
      this.sharesMemory || pes === 1
        ? (pes - 1) * onCpu
        : allGatherSeconds(machine, FIND_WORDS, pes);
    return { shared, added: usual - shared, uneven: deepest - usual, exchanging };
  }

  /** A PE's making of its part of the key's list, as far as `depth`, unless that is stored. */
  private ordering({ key }: Search, depth: number): number {
    const { rows, storedLists } = this.job;
    if (storedLists) return 0;
    const index = inverted(rows);
    const products = sumOf(categoriesOf(rows, key), (category) => rowLength(index, category));
    const own = rowCount(rows) / this.pes;
    const sorting = sumOf(batchesToTake(depth + 1), (wanted) => {
      const batch = Math.min(wanted, own);
      // In random order, the i-th row is among the best so far with chance batch / i.
      const offers = batch * (1 + Math.log(own / batch));
      return own * this.price(LOOK) + levelsSifted(offers, batch) * this.price(SIFT);
    });
    return (products * this.price(PRODUCT)) / this.pes + sorting;
  }

  private markers(): MethodTime {
    const { job, machine, pes } = this;
    const traffic = markerTraffic(job, pes);
    const { linksByCategory, all, hottest, senders } = traffic;
    const product = this.price(PRODUCT);
    const links = sumOf(linksByCategory) / job.searches.length;
    const scoring = rowCount(job.rows) * this.price(SCORE);
    const shared = (links * product + scoring) / pes;
    if (pes === 1) return { shared, added: 0, uneven: 0, exchanging: 0 };
    const added = (all.markers * this.price(MARKER)) / pes;
    const marking = hottest[0].markers * this.price(MARKER);
    const cpu = (end: "send" | "receive", sent: Sent): number =>
      sent.messages * cpuSeconds(machine, end, wordsOf(sent));
    const carrying = (sent: Sent, ranks: number[]): number =>
      sent.messages * gapSeconds(machine, wordsOf(sent), pes, ranks);
    // The network goes at the pace of its whole, or of the part round the busiest neighbours.
    const network = Math.max(
      carrying(
        all,
        Array.from({ length: senders }, (_, at) => Math.floor((at * pes) / senders)),
      ),
      ...hottest.map((sent) =>
        carrying(
          sent,
          Array.from({ length: sent.pes }, (_, rank) => rank),
        ),
      ),
    );
    if (machine.lockStep) {
      // A PE does not wait for its own categories, and so gets ahead. A step is then as long as the
      // longest of the several categories in it, and PEs that end apart score their concepts in turn.
      const categories = linksByCategory.length / job.searches.length;
      const apart = Math.min(
        pes,
        1 + new RandomDeal(pes).mostPieces(categories) - categories / pes,
      );
      const adding = (categories * expectedLargest(linksByCategory, apart) - links) * product;
      const masked = (adding + (apart - 1) * scoring) / pes;
      return {
        shared,
        added,
        uneven: marking - added + masked,
        exchanging: network + this.collecting(),
      };
    }
    const onCpu = cpu("send", hottest[0]) + cpu("receive", all) / pes;
    const exchanging = Math.max(onCpu, network - marking) + this.collecting();
    return { shared, added, uneven: marking - added, exchanging };
  }
}

function wordsOf({ markers, messages }: Sent): number {
  return (VALUE_WORDS * markers) / messages;
}

/** `efforts` has one for each of the job's searches, by the job's bound if it prunes. */
export function searchTime(
  job: SearchJob,
  efforts: readonly Effort[],
  machine: Machine,
  pes: number,
): SearchTime {
  return new SearchModel(job, machine, pes).time(efforts);
}
