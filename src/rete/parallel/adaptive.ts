import type { ElementId, ElementStore } from "../elements.js";
import {
  type Instantiation,
  type Matcher,
  PENDING,
  type Pending,
  type RulePattern,
  type Strategy,
} from "../matcher.js";
import { Network, type NetworkOptions } from "../network/network.js";
import { type KeyedPlan, planFromTrial } from "../partition/keyed-plan.js";
import { Trial } from "../partition/trial.js";
import type { PartitionedMatcher } from "./partitioned.js";

/** The effort before the first trial: about what it costs to start threads. Each wait doubles. */
const FIRST_WAIT = 1_000_000;
const TRIAL_STEPS = 10_000;
/** What a cycle's messages are assumed to cost, as effort. Lighter cycles cannot pay for them. */
const ROUND_TRIP = 100;
const SLICE = 50_000;

/**
 * Starts on one thread, and moves to a `keyed` partition once a trial on the running program shows
 * a gain. A program whose cycles are too light to share never pays for threads, and one whose
 * cycles turn light comes back to one thread for good.
 */
export class AdaptiveMatcher implements Matcher {
  hasComeBack = false;
  private current: Matcher;
  /** Until the move to threads. */
  private network: Network | undefined;
  /** While on threads: the partition, and what a network would need to take over from it. */
  private away: { partition: PartitionedMatcher; elements: Set<ElementId> } | undefined;
  private readonly rules = new Map<number, RulePattern>();
  private strategy: Strategy = "lex";
  private trial: Trial | undefined;
  private nextLook = FIRST_WAIT;
  private cycles = 0;
  /** The most that sharing had saved at any time. */
  private bestSaving = 0;
  private mustComeBack = false;

  constructor(
    private readonly store: ElementStore,
    private readonly options: NetworkOptions,
    private readonly pes: number,
    private readonly partition: (plan: KeyedPlan) => PartitionedMatcher,
  ) {
    this.current = this.network = new Network(store, options);
  }

  addRule(rule: RulePattern): void {
    this.rules.set(rule.id, rule);
    this.current.addRule(rule);
  }

  removeRule(rule: number): void {
    this.rules.delete(rule);
    this.current.removeRule(rule);
  }

  setStrategy(strategy: Strategy): void {
    this.strategy = strategy;
    this.current.setStrategy(strategy);
  }

  add(element: ElementId): void {
    this.review();
    this.away?.elements.add(element);
    this.current.add(element);
  }

  remove(element: ElementId): void {
    this.away?.elements.delete(element);
    this.current.remove(element);
  }

  best(): Instantiation | null | Pending {
    if (this.mustComeBack && !this.comeBack()) return PENDING;
    // Short slices let a trial start and end within one long match.
    for (let slices = 0; slices < 10; slices++) {
      this.review();
      if (!this.network) return this.current.best();
      const best = this.network.best(SLICE);
      if (best !== PENDING) return best;
    }
    return PENDING;
  }

  markFired(): void {
    this.cycles++;
    this.current.markFired();
    if (!this.away) return;
    // Coming back means matching everything again, so it waits until as much has been lost.
    const { effort, rounds } = this.away.partition.desk;
    const saving = effort - ROUND_TRIP * rounds;
    this.bestSaving = Math.max(this.bestSaving, saving);
    this.mustComeBack ||= this.bestSaving - saving > FIRST_WAIT + effort / 2;
  }

  restore(instantiation: Instantiation): void {
    this.current.restore(instantiation);
  }

  conflictSet(): Instantiation[] | Pending {
    return this.current.conflictSet();
  }

  /** Leaves the calling thread's network for a partition that starts in the same state. */
  handOver(plan: KeyedPlan): void {
    const network = this.network;
    if (!network) return;
    const elements = new Set(network.alpha.everything.elements());
    this.away = { partition: this.partition(plan), elements };
    this.moveTo(this.away.partition, elements, network.fired());
    this.network = this.trial = undefined;
  }

  /** The other way. False while the threads have yet to say what has fired. */
  comeBack(): boolean {
    if (!this.away) return true;
    const fired = this.away.partition.fired();
    if (fired === PENDING) return false;
    this.moveTo(new Network(this.store, this.options), this.away.elements, fired);
    this.away = undefined;
    this.mustComeBack = false;
    this.hasComeBack = true;
    return true;
  }

  private moveTo(
    next: Network | PartitionedMatcher,
    elements: Set<ElementId>,
    fired: Instantiation[],
  ): void {
    next.setStrategy(this.strategy);
    for (const rule of this.rules.values()) next.addRule(rule);
    for (const element of elements) next.add(element);
    next.retire(fired);
    this.current = next;
  }

  private review(): void {
    const { network, trial } = this;
    if (!network) return;
    const effort = network.effort();
    if (effort < this.nextLook && !trial?.finished) return;
    this.nextLook = 2 * effort + 1;
    this.trial = undefined;
    network.listen(undefined);
    if (trial) {
      const plan = planFromTrial(trial);
      if (plan.paysOnThreads) this.handOver(plan);
    } else if (effort >= ROUND_TRIP * this.cycles) {
      this.trial = new Trial(network, this.pes, TRIAL_STEPS);
      this.nextLook = effort + Math.min(effort, FIRST_WAIT);
    }
  }
}
