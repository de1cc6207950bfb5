// Estimates what a join order costs, from what the memories have held, and finds a cheap one.
// Each prefix of the conditions has a number of matches, and makes them anew as often as its elements
// are replaced. So cross products are dear, and so is all that stands behind an element that keeps changing.
import { maxOf } from "../../support/statistics.js";
import type { Predicate } from "../matcher.js";
import { type Constraint, type JoinGraph, variablesOf } from "./join-graph.js";

/** What a condition's memory was like over some stretch of the run. */
export interface MemoryProfile {
  size: number;
  arrivals: number;
  /** How many values a field takes, counting rare ones for less. */
  valuesOf(field: number): number;
}

/** The first conditions of an order. */
export interface Estimate {
  order: number[];
  /** The effort that they would have taken in that stretch, from empty memories. */
  cost: number;
  /** The tokens that they would hold. */
  held: number;
  matches: number;
  /** How many times the matches would have been made. */
  turnover: number;
  /** How many values each bound variable takes. */
  values: Map<number, number>;
}

// Assumed, since they only steer the choice.
/** The effort of making, joining and deleting a token. */
const TOKEN = 4;
const ORDER_TEST_PASSES: number = 1 / 4;
/** An empty memory may not stay so. */
const LEAST_SIZE: number = 1 / 4;
const MOST_STARTS = 8;

const NOTHING: Estimate = {
  order: [],
  cost: 0,
  held: 0,
  matches: 1,
  turnover: 1,
  values: new Map(),
};

const shareThatPasses = (predicate: Predicate): number =>
  predicate === "<>" || predicate === "<=>" ? 1 : ORDER_TEST_PASSES;

export class OrderCosts {
  /** For each condition, those on the variables that it holds. */
  private readonly constraints: Constraint[][];

  constructor(
    private readonly graph: JoinGraph,
    private readonly profiles: readonly MemoryProfile[],
  ) {
    this.constraints = graph.vertices.map(({ holds }) => {
      const own = new Set(holds.map(({ variable }) => variable));
      return graph.constraints.filter(({ left, right }) => own.has(left) || own.has(right));
    });
  }

  of(order: readonly number[]): Estimate {
    return order.reduce((prefix, next) => this.extended(prefix, next), NOTHING);
  }

  /** From each of several first conditions, always takes next the one that leaves the least work. */
  cheapest(mostHeld: number): Estimate | undefined {
    let cheapest: Estimate | undefined;
    for (let estimate of this.extensionsOf(NOTHING).slice(0, MOST_STARTS)) {
      while (estimate.order.length < this.profiles.length) [estimate] = this.extensionsOf(estimate);
      if (estimate.held > mostHeld) continue;
      if (!cheapest || estimate.cost < cheapest.cost) cheapest = estimate;
    }
    return cheapest;
  }

  private extensionsOf(prefix: Estimate): Estimate[] {
    const extensions: Estimate[] = [];
    for (const [next, { negated, needs, computations }] of this.graph.vertices.entries()) {
      if (prefix.order.includes(next) || (negated && prefix === NOTHING)) continue;
      const read = [...needs, ...computations.flatMap(variablesOf)];
      if (read.every(({ variable }) => prefix.values.has(variable))) {
        extensions.push(this.extended(prefix, next));
      }
    }
    return extensions.sort((a, b) => a.matches * a.turnover - b.matches * b.turnover);
  }

  /** The last condition's matches cost the same in every order, and are left out. */
  private extended(prefix: Estimate, next: number): Estimate {
    const { negated, holds, needs, computations } = this.graph.vertices[next];
    const profile = this.profiles[next];
    const size = Math.max(profile.size, LEAST_SIZE);
    const values = negated ? prefix.values : new Map(prefix.values);
    let keys = 1;
    let passing = 1;
    const equate = (field: number, known: number): void => {
      keys *= Math.max(known, profile.valuesOf(field));
    };
    for (const { field, predicate, variable } of needs) {
      if (predicate === "=") equate(field, values.get(variable) as number);
      else passing *= shareThatPasses(predicate);
    }
    for (const computation of computations) {
      const known = variablesOf(computation).map(({ variable }) => values.get(variable) as number);
      if (computation.predicate === "=") equate(computation.field, maxOf(known, Number));
      else passing *= shareThatPasses(computation.predicate);
    }
    for (const { field, variable } of holds) {
      const known = values.get(variable);
      if (known !== undefined) equate(field, known);
      values.set(variable, Math.min(known ?? Number.POSITIVE_INFINITY, profile.valuesOf(field)));
    }
    for (const { left, predicate, right } of this.constraints[next]) {
      const isNew = !prefix.values.has(left) || !prefix.values.has(right);
      if (isNew && values.has(left) && values.has(right)) passing *= shareThatPasses(predicate);
    }
    // The parts of a key are seldom independent, so it is not taken to have more values than holders.
    const partners = (size * passing) / Math.min(keys, Math.max(size, prefix.matches, 1));
    const waiting = prefix === NOTHING ? 0 : prefix.matches;
    const activations = profile.arrivals * Math.min(1, waiting);
    return {
      order: [...prefix.order, next],
      cost: prefix.cost + TOKEN * waiting * prefix.turnover + activations,
      held: prefix.held + waiting,
      matches: negated ? prefix.matches / (1 + partners) : prefix.matches * partners,
      turnover: prefix.turnover + (profile.arrivals / size) * (negated ? Math.min(1, partners) : 1),
      values,
    };
  }
}
