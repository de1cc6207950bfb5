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
/** Cycles lighter than this cannot pay for their messages, so they get no trial. */
const LEAST_EFFORT_PER_CYCLE = 100;
const SLICE = 50_000;

/**
 * Starts on one thread, and moves to a `keyed` partition once a trial on the running program shows
 * a gain. A program whose cycles are too light to share never pays for threads.
 */
export class AdaptiveMatcher implements Matcher {
  private current: Matcher;
  private network: Network | undefined;
  private strategy: Strategy = "lex";
  private trial: Trial | undefined;
  private lastLook = 0;
  private nextLook = FIRST_WAIT;
  private cyclesSinceLook = 0;

  constructor(
    store: ElementStore,
    options: NetworkOptions,
    private readonly pes: number,
    private readonly partition: (plan: KeyedPlan) => PartitionedMatcher,
  ) {
    this.current = this.network = new Network(store, options);
  }

  addRule(rule: RulePattern): void {
    this.current.addRule(rule);
  }

  removeRule(rule: number): void {
    this.current.removeRule(rule);
  }

  setStrategy(strategy: Strategy): void {
    this.strategy = strategy;
    this.current.setStrategy(strategy);
  }

  add(element: ElementId): void {
    this.review();
    this.current.add(element);
  }

  remove(element: ElementId): void {
    this.current.remove(element);
  }

  best(): Instantiation | null | Pending {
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
    this.cyclesSinceLook++;
    this.current.markFired();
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
    const next = this.partition(plan);
    next.setStrategy(this.strategy);
    for (const rule of network.rules.values()) next.addRule(rule);
    for (const element of network.alpha.everything.elements()) next.add(element);
    next.retire(network.fired());
    this.current = next;
    this.network = this.trial = undefined;
  }

  private review(): void {
    const { network, trial } = this;
    if (!network) return;
    const effort = network.effort();
    if (effort < this.nextLook && !trial?.finished) return;
    const heavy = effort - this.lastLook >= LEAST_EFFORT_PER_CYCLE * this.cyclesSinceLook;
    this.lastLook = effort;
    this.nextLook = 2 * effort + 1;
    this.cyclesSinceLook = 0;
    this.trial = undefined;
    network.listen(undefined);
    if (trial) {
      const plan = planFromTrial(trial);
      if (plan.paysOnThreads) this.handOver(plan);
    } else if (heavy) {
      this.trial = new Trial(network, this.pes, TRIAL_STEPS);
      this.nextLook = effort + Math.min(effort, FIRST_WAIT);
    }
  }
}
