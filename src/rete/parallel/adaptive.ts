import { ElementSet } from "../element-set.js";
import type { ElementId, ElementStore } from "../elements.js";
import {
  type Instantiation,
  type Loss,
  type Matcher,
  PENDING,
  type Pending,
  type Refraction,
  type RulePattern,
  type Strategy,
  UNDO_DEPTH,
} from "../matcher.js";
import { Network, type NetworkOptions } from "../network/network.js";
import type { KeyedPlan } from "../partition/keyed-plan.js";
import type { PartitionedMatcher } from "./partitioned.js";
import { ROUND_TRIP, Scout, STARTING_THREADS } from "./scout.js";

const SLICE = 50_000;
/** A look crosses into the kernel, so light cycles have one only after so many steps. */
const STEPS_PER_LOOK = 64;

export type ReturnCause = "light cycles" | "match limit";

/**
 * Starts on one thread, and moves to a `keyed` partition once its scout sees a gain.
 * A program whose cycles are too light to share never pays for threads, and one whose
 * cycles turn light comes back to one thread for good. So does one on which a thread passes the
 * limit on tokens, since each finds its own best and may need joins that one thread would put off.
 */
export class AdaptiveMatcher implements Matcher {
  /** Why it has come back to one thread, if it has. */
  cameBack: ReturnCause | undefined = undefined;
  private current: Matcher;
  /** Until the move to threads. */
  private home: { network: Network; scout: Scout } | undefined;
  /** While on threads: the partition, and what a network would need to take over from it. */
  private away: { partition: PartitionedMatcher; elements: ElementSet } | undefined;
  private readonly rules = new Map<number, RulePattern>();
  private strategy: Strategy = "lex";
  private stepsToLook = STEPS_PER_LOOK;
  private cycles = 0;
  /** The most that sharing had saved at any time. */
  private bestSaving = 0;
  private mustComeBack: ReturnCause | undefined = undefined;
  /**
   * What the partition was told has fired, until it answers. One that is past its limit cannot mark
   * them, and then this list stands in for its own, unless an element has come or gone since.
   */
  private unconfirmed: { fired: Instantiation[]; isStale: boolean } | undefined = undefined;
  private isPinned = false;
  /** What earlier matchers had lost, each with the number of cycles before its loss. */
  private readonly earlierLosses: { loss: Loss; cycles: number }[] = [];

  constructor(
    private readonly store: ElementStore,
    private readonly options: NetworkOptions,
    pes: number,
    private readonly partition: (plan?: KeyedPlan) => PartitionedMatcher,
    areThreadsUp: boolean = false,
  ) {
    const network = new Network(store, options);
    this.home = { network, scout: new Scout(network, pes, areThreadsUp) };
    this.current = network;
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
    if (--this.stepsToLook <= 0) this.look();
    this.home?.scout.noteChange(false);
    if (this.unconfirmed) this.unconfirmed.isStale = true;
    this.away?.elements.add(element);
    this.current.add(element);
  }

  remove(element: ElementId): void {
    this.home?.scout.noteChange(true);
    if (this.unconfirmed) this.unconfirmed.isStale = true;
    this.away?.elements.delete(element);
    this.current.remove(element);
  }

  best(): Instantiation | null | Pending {
    this.home?.scout.noteSearch();
    if (--this.stepsToLook <= 0) this.look();
    // Short slices let the scout look within one long match.
    for (let slices = 0; slices < 10; slices++) {
      if (!this.home) return this.ask(() => this.current.best());
      const best = this.home.network.best(SLICE);
      if (best !== PENDING) return best;
      this.look();
    }
    return PENDING;
  }

  mayFire(): boolean | Pending {
    return this.ask(() => this.current.mayFire());
  }

  markFired(): void {
    this.cycles++;
    this.home?.scout.noteFiring();
    this.current.markFired();
    if (!this.away || this.isPinned) return;
    // Coming back means matching everything again, so it waits until as much has been lost.
    const { weight, rounds } = this.away.partition.round;
    const saving = weight - ROUND_TRIP * rounds;
    this.bestSaving = Math.max(this.bestSaving, saving);
    if (this.bestSaving - saving > STARTING_THREADS + weight / 2)
      this.mustComeBack = "light cycles";
  }

  refraction(): Refraction | Pending {
    const refraction = this.ask(() => this.current.refraction());
    if (refraction === PENDING) return PENDING;
    const earlier = this.earlierLosses
      .map(({ loss, cycles }) => ({ ...loss, age: this.cycles - cycles }))
      .filter(({ age }) => age < UNDO_DEPTH);
    return { fired: refraction.fired, losses: [...earlier, ...refraction.losses] };
  }

  setFired(fired: readonly Instantiation[]): void {
    if (this.away) this.unconfirmed = { fired: [...fired], isStale: false };
    this.current.setFired(fired);
  }

  conflictSet(): Instantiation[] | Pending {
    return this.ask(() => this.current.conflictSet());
  }

  /** Leaves the calling thread's network for a partition that starts in the same state. */
  handOver(plan?: KeyedPlan): void {
    const network = this.home?.network;
    if (!network) return;
    // The plan's cuts are for the join orders that the network has come to.
    for (const [id, rule] of network.rules) this.rules.set(id, rule);
    const members = network.alpha.everything.elements();
    const elements = new ElementSet(this.store);
    for (const element of members) elements.add(element);
    this.away = { partition: this.partition(plan), elements };
    this.moveTo(this.away.partition, members, network.refraction());
    this.home = undefined;
  }

  /** Moves to the partition at once, and stays there however light the cycles are. */
  pin(): void {
    this.isPinned = true;
    this.handOver();
  }

  /** The other way. False while the threads have yet to say what has fired. */
  comeBack(cause: ReturnCause): boolean {
    if (!this.away) return true;
    const { partition, elements } = this.away;
    const refraction = partition.refraction();
    if (refraction === PENDING) return false;
    const { overLimit } = partition.round;
    if (overLimit && this.unconfirmed) {
      if (this.unconfirmed.isStale) throw overLimit;
      refraction.fired = this.unconfirmed.fired;
    }
    this.away = this.mustComeBack = this.unconfirmed = undefined;
    this.moveTo(new Network(this.store, this.options), elements.ordered(), refraction);
    this.cameBack = cause;
    return true;
  }

  private ask<Answer>(question: () => Answer | Pending): Answer | Pending {
    if (this.mustComeBack && !this.comeBack(this.mustComeBack)) return PENDING;
    const round = this.away?.partition.round;
    try {
      const answer = question();
      if (answer === PENDING) return PENDING;
      if (round?.overLimit) throw round.overLimit;
      this.unconfirmed = undefined;
      return answer;
    } catch (error) {
      if (error !== round?.overLimit) throw error;
      this.mustComeBack = "match limit";
      return PENDING;
    }
  }

  private moveTo(next: Matcher, elements: ElementId[], { fired, losses }: Refraction): void {
    for (const loss of losses) this.earlierLosses.push({ loss, cycles: this.cycles - loss.age });
    const addRules = (): void => {
      for (const rule of this.rules.values()) next.addRule(rule);
    };
    // An eager network joins as elements come, and would make matches that a later one blocks.
    const rulesLast = this.options.memories === "list" || this.options.eager;
    next.setStrategy(this.strategy);
    if (!rulesLast) addRules();
    for (const element of elements) next.add(element);
    if (rulesLast) addRules();
    this.current = next;
    if (fired.length > 0) this.setFired(fired);
  }

  private look(): void {
    this.stepsToLook = STEPS_PER_LOOK;
    const plan = this.home?.scout.look();
    if (plan) this.handOver(plan);
  }
}
