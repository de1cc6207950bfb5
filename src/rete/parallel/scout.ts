// Watches a run on one thread for a reason to share it. There are two: much data that waits to be
// matched, and cycles so heavy that a trial promises a gain. All costs are assumed, and are in the
// units of `Network.weight`.
//
// There are two reasons to move to threads:
// - Much data waits to be matched, and few elements are being removed. A sample of the waiting
//   joins foretells the work. From 400,000 elements on, the threads start while the program loads.
// - The cycles are heavy. The program is then its own trial, repeated each time the work has
//   doubled.
import { sumOf } from "../../support/statistics.js";
import type { Network } from "../network/network.js";
import { planForBulk } from "../partition/bulk-plan.js";
import { type KeyedPlan, planFromTrial } from "../partition/keyed-plan.js";
import { Trial } from "../partition/trial.js";

export const STARTING_THREADS = 12_000_000;
/** The messages of one cycle. */
export const ROUND_TRIP = 1000;
/** Sending an element and putting it into new memories; the same for a condition; a token made again. */
const ELEMENT = 30;
const CONDITION = 8000;
const TOKEN = 30;
/** A move must be expected to save this many times its cost, since shares are never even. */
const MARGIN = 1.5;
/** Firings that change nothing are fetched together, and each costs this part of a round trip. */
const QUIET_FIRING: number = 1 / 4;

/** The weight before the first forecast. Each wait doubles, and a forecast may add as much. */
const FIRST_WAIT = 1_000_000;
const LARGEST_SAMPLE = 8_000_000;
/** With less weight than this for each removal, waiting tokens may well die unjoined. */
const WEIGHT_PER_REMOVAL = 20_000;
/** So many new elements between two cycles are new data, and the waits start again. */
const BULK_ELEMENTS = 1000;
const TRIAL_STEPS = 10_000;
const TRIAL_WEIGHT = 2_000_000;

export class Scout {
  private cycles = 0;
  private cyclesWithChanges = 0;
  private changesInCycle = 0;
  private removals = 0;
  private wait = FIRST_WAIT;
  private nextForecast = FIRST_WAIT;
  private nextTrial = STARTING_THREADS;
  private trial: Trial | undefined = undefined;

  constructor(
    private readonly network: Network,
    private readonly pes: number,
    private readonly areThreadsUp: boolean,
  ) {}

  noteChange(isRemoval: boolean): void {
    this.changesInCycle++;
    if (isRemoval) this.removals++;
  }

  noteFiring(): void {
    this.cycles++;
  }

  /** Before the search for a best. */
  noteSearch(): void {
    if (this.changesInCycle === 0) return;
    if (this.cyclesWithChanges < this.cycles) this.cyclesWithChanges++;
    if (this.changesInCycle > BULK_ELEMENTS) this.waitFor(FIRST_WAIT);
    this.changesInCycle = 0;
  }

  /** A plan, if the run should move to threads now. */
  look(): KeyedPlan | undefined {
    const weight = this.network.weight();
    if (this.trial) return this.judgeTrial(this.trial, weight);
    if (weight >= this.nextForecast && this.changesInCycle === 0 && this.isBulkAhead()) {
      return planForBulk(this.network, this.pes);
    }
    if (weight < this.nextTrial) return undefined;
    this.nextTrial = 1.5 * weight;
    // The run is taken to be half done.
    if (this.repays(weight, this.roundsFor(this.cycles))) {
      this.trial = new Trial(this.network, this.pes, TRIAL_STEPS);
      this.nextTrial = weight + TRIAL_WEIGHT;
    }
    return undefined;
  }

  private judgeTrial(trial: Trial, weight: number): KeyedPlan | undefined {
    if (!trial.finished && weight < this.nextTrial) return undefined;
    this.network.listen(undefined);
    this.trial = undefined;
    this.nextTrial = 2 * weight;
    const plan = planFromTrial(trial);
    return plan.paysOnThreads ? plan : undefined;
  }

  private isBulkAhead(): boolean {
    const { network } = this;
    const mostLive = this.removals * WEIGHT_PER_REMOVAL < this.wait;
    const ahead = mostLive ? network.forecast(Math.min(this.wait, LARGEST_SAMPLE)) : undefined;
    this.waitFor(2 * this.wait);
    if (!ahead || !this.repays(ahead.weight, this.roundsFor(ahead.matches))) return false;
    // A better join order may leave too little to share.
    return !network.reviewAllOrders(ahead.weight);
  }

  private waitFor(wait: number): void {
    this.wait = wait;
    this.nextForecast = this.network.weight() + wait;
    this.removals = 0;
  }

  private roundsFor(firings: number): number {
    return firings * Math.max(QUIET_FIRING, (this.cyclesWithChanges + 1) / (this.cycles + 1));
  }

  /** Whether sharing so much matching repays its messages, and bringing threads to this state. */
  private repays(weight: number, rounds: number): boolean {
    const { network, pes } = this;
    const saving = weight * (1 - 1 / pes) - ROUND_TRIP * rounds;
    if (saving <= 0) return false;
    const cost =
      (this.areThreadsUp ? 0 : STARTING_THREADS) +
      ELEMENT * network.alpha.everything.size +
      CONDITION * sumOf([...network.rules.values()], (rule) => rule.conditions.length) +
      (TOKEN * network.tokensGranted) / pes;
    return saving > MARGIN * cost;
  }
}
