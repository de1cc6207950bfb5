// Decides when a rule should be joined in another order. Rules start as they are written, which
// costs nothing to choose and shares most. One moves once it has wasted what the move would cost.
import { sumOf } from "../../support/statistics.js";
import type { RulePattern } from "../matcher.js";
import { type MemoryProfile, OrderCosts } from "../order/cheapest-order.js";
import { joinGraphOf } from "../order/join-graph.js";
import type { AlphaMemory, Traffic } from "./alpha.js";
import type { Node } from "./node.js";
import type { Thresholds } from "./thresholds.js";

/** A rule's counts at its last review. */
interface Reading {
  efforts: number[];
  traffic: Traffic[];
  held: number;
  /** The effort that must pass before the next. */
  wait: number;
  /** No order is much better for the elements of that time. */
  isSettled: boolean;
}

/** No order does with much less effort than this for each element that arrives. */
const EFFORT_PER_ARRIVAL = 6;
/** A look at the memories, and a move, cost about this much for each element. */
const EFFORT_PER_ELEMENT = 12;
/** Each instantiation may have fired, and then a move must find it again. */
const EFFORT_PER_MATCH = 40;
/** A first condition that changes this much more often than another is worth a look anyway. */
const RESTLESS = 4;
/** Fewer tokens than this are no reason to move. */
const FEW_TOKENS = 30_000;
/** The tokens that a new order may hold: this many, and so many for each element. */
const SPARE_TOKENS = 200_000;
const TOKENS_PER_ELEMENT = 8;
/** The search takes this much for the cube of a rule's conditions. */
const SEARCH = 30;
const MOST_CONDITIONS = 48;

function profileOf(memory: AlphaMemory, now: Traffic, before: Traffic | undefined): MemoryProfile {
  const arrivals = now.arrivals - (before?.arrivals ?? 0);
  const usualSize = arrivals > 0 ? (now.sizeSum - (before?.sizeSum ?? 0)) / arrivals : 0;
  const size = Math.max(memory.size, usualSize);
  const values: number[] = [];
  const valuesOf = (field: number): number => {
    values[field] ??= Math.max(1, size / memory.sharersOf(field));
    return values[field];
  };
  return { size, arrivals, valuesOf };
}

export class OrderReview {
  /** By the rule's end. */
  private readonly readings = new WeakMap<Node, Reading>();

  constructor(
    private readonly thresholds: Thresholds,
    private readonly tokenLimit: number,
  ) {}

  /** A better order for the rule that ends here, by its conditions' present positions. */
  betterOrder(rule: RulePattern, end: Node, effortAhead: number): number[] | undefined {
    if (rule.conditions.length > MOST_CONDITIONS || end.positives === 0) return undefined;
    const last = this.readings.get(end);
    const joins = end.ancestors();
    // A node that several rules share is paid for by all of them.
    const spent = sumOf([...joins.entries()], ([at, node]) => {
      return (node.operations - (last?.efforts[at] ?? 0)) / node.users;
    });
    const effort = spent + effortAhead;
    const held = sumOf(joins, (node) => node.held);
    const wait = last?.wait ?? this.thresholds.firstReview;
    if (effort < wait && held < 2 * (last?.held ?? 0) + FEW_TOKENS) return undefined;

    const reading = this.read(end, 2 * wait);
    const profiles = end
      .memories()
      .map((memory, at) => profileOf(memory, reading.traffic[at], last?.traffic[at]));
    reading.isSettled =
      last?.isSettled === true && profiles.every(({ arrivals }) => arrivals === 0);
    if (reading.isSettled) return undefined;
    return this.choose(rule, reading, profiles, effort - EFFORT_PER_MATCH * end.held, held);
  }

  /** Carries a rule's wait over to its new nodes, so that two orders cannot keep changing places. */
  noteMove(oldEnd: Node, end: Node): void {
    this.read(end, this.readings.get(oldEnd)?.wait ?? this.thresholds.firstReview);
  }

  private choose(
    rule: RulePattern,
    reading: Reading,
    profiles: MemoryProfile[],
    effort: number,
    held: number,
  ): number[] | undefined {
    const { leastGain } = this.thresholds;
    const isForced = leastGain === 0;
    const elements = sumOf(profiles, ({ size }) => size);
    const isWasteful = effort > EFFORT_PER_ARRIVAL * sumOf(profiles, ({ arrivals }) => arrivals);
    const startsRestless = profiles.some(
      ({ size, arrivals }) => profiles[0].arrivals > RESTLESS * (size + arrivals + 1),
    );
    const reviewCost = EFFORT_PER_ELEMENT * elements + SEARCH * profiles.length ** 3;
    const isSlow = effort > reviewCost && (isWasteful || startsRestless);
    const isBig = held > FEW_TOKENS + 2 * elements;
    if (!isForced && !isSlow && !isBig) return undefined;

    const costs = new OrderCosts(joinGraphOf(rule), profiles);
    const room = Math.max(held, SPARE_TOKENS + TOKENS_PER_ELEMENT * elements);
    const best = costs.cheapest(Math.min(room, this.tokenLimit / 4));
    if (!best) return undefined;
    const isSame = best.order.every((old, position) => old === position);
    const isNoBetter = leastGain * best.cost >= costs.of([...profiles.keys()]).cost;
    reading.isSettled = isSame || isNoBetter;
    if (reading.isSettled) return undefined;
    const pays = best.cost < effort || best.held < held;
    return isForced || pays ? best.order : undefined;
  }

  private read(end: Node, wait: number): Reading {
    const joins = end.ancestors();
    const reading = {
      efforts: joins.map((node) => node.operations),
      traffic: end.memories().map((memory) => memory.traffic),
      held: sumOf(joins, (node) => node.held),
      wait,
      isSettled: false,
    };
    this.readings.set(end, reading);
    return reading;
  }
}
