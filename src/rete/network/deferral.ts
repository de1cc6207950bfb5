import type { AlphaMemory } from "./alpha.js";
import { NONE } from "./arena.js";
import { objectList } from "./lists.js";
import type { Node } from "./node.js";
import { compareRecency, Rank } from "./rank.js";
import { RankedSet } from "./ranked-set.js";
import type { TokenOrder } from "./token-order.js";
import { LEADING_TAG, NEWEST_TAG, THIRD_TAG } from "./tokens.js";

/** A token's record holds three tags, so up to there the best of a backlog is known exactly. */
export const MOST_POSITIVES_PUT_OFF = 3;

// A backlog that is passed over this often is joined after all. That caps the cost of looking at
// it in every cycle at a few times the cost of the joins put off.
const FREE_PASSES = 8;
const PASSES_PER_TOKEN = 2;

/** The tokens that have reached a node and have not been joined yet. */
export class Backlog {
  readonly tokens: RankedSet;
  /** For each rule below, the memories of its remaining positive conditions. */
  routes: AlphaMemory[][] | undefined = undefined;
  unchecked = false;
  passedOver = false;
  passes = 0;
  /** How many were joined since it was last passed over or empty. */
  streak = 0;

  constructor(
    readonly node: Node,
    order: TokenOrder,
  ) {
    this.tokens = new RankedSet(order, false);
  }
}

function routesBelow(top: Node): AlphaMemory[][] {
  return top.ruleEnds().map((end) => {
    const route: AlphaMemory[] = [];
    for (let node = end.parent; node && node !== top.parent; node = node.parent) {
      if (node.right && !node.negated) route.push(node.right.stored);
    }
    return route;
  });
}

/**
 * Puts off joins that cannot produce the next firing. No instantiation grown from a token can be
 * more recent than the token with the newest element of each remaining condition. While that bound
 * loses to the best instantiation, the token waits, and often dies first. It has never fired, so
 * refraction cannot tell.
 */
export class Deferral {
  private readonly unchecked: Backlog[] = objectList();
  private readonly passedOver: Backlog[] = objectList();
  private readonly bound = new Rank();
  private readonly rival = new Rank();
  private rivalToken = NONE;

  constructor(
    private readonly order: TokenOrder,
    private readonly release: (token: number) => void,
  ) {}

  putOff(backlog: Backlog, token: number): void {
    if (backlog.tokens.count === 0) backlog.passes = backlog.streak = 0;
    backlog.tokens.add(token);
    this.markUnchecked(backlog);
  }

  /** Releases some tokens that might beat `best`. False means that none is left that could. */
  releaseContenders(best: number): boolean {
    const unchecked = this.unchecked;
    while (unchecked.length > 0) {
      const backlog = unchecked[unchecked.length - 1];
      if (backlog.tokens.count > 0 && this.releaseFrom(backlog, best)) return true;
      unchecked.pop();
      backlog.unchecked = false;
      if (backlog.tokens.count > 0 && !backlog.passedOver) {
        backlog.passedOver = true;
        this.passedOver.push(backlog);
      }
    }
    this.endRound();
    return false;
  }

  /** Releases every token, and says whether there was any. */
  releaseAll(): boolean {
    this.endRound();
    const waiting = this.unchecked.filter(({ tokens }) => tokens.count > 0);
    for (const backlog of waiting) this.empty(backlog);
    return waiting.length > 0;
  }

  private endRound(): void {
    this.rivalToken = NONE;
    for (let backlog = this.passedOver.pop(); backlog; backlog = this.passedOver.pop()) {
      backlog.passedOver = false;
      this.markUnchecked(backlog);
    }
  }

  private markUnchecked(backlog: Backlog): void {
    if (backlog.unchecked) return;
    backlog.unchecked = true;
    this.unchecked.push(backlog);
  }

  private releaseFrom(backlog: Backlog, best: number): boolean {
    const tokens = backlog.tokens;
    if (!this.mightWin(backlog, best)) {
      backlog.streak = 0;
      if (++backlog.passes <= FREE_PASSES + PASSES_PER_TOKEN * tokens.count) return false;
      this.empty(backlog);
      return true;
    }
    // Batches grow, so a backlog that is needed whole costs few checks and little sorting.
    const batch = 1 + (backlog.streak >> 1);
    backlog.streak += batch;
    if (batch >= tokens.count) this.empty(backlog);
    else {
      for (let taken = 0; taken < batch; taken++) {
        const token = tokens.best();
        tokens.take(token);
        this.release(token);
      }
    }
    return true;
  }

  private empty({ tokens }: Backlog): void {
    while (tokens.count > 0) this.release(tokens.takeAny());
  }

  private mightWin(backlog: Backlog, best: number): boolean {
    const cells = this.order.arena.cells;
    const token = backlog.tokens.best();
    let lead = best === NONE ? 1 : 0;
    if (lead === 0 && this.order.strategy === "mea") {
      lead = cells[token + LEADING_TAG] - cells[best + LEADING_TAG];
      if (lead < 0) return false;
    }
    if (lead === 0 && best !== this.rivalToken) {
      this.order.fill(this.rival, best);
      this.rivalToken = best;
    }
    backlog.routes ??= routesBelow(backlog.node);
    const routes = backlog.routes;
    for (let index = 0; index < routes.length; index++) {
      if (!this.fillBound(token, routes[index])) continue;
      if (lead > 0 || compareRecency(this.bound, this.rival) >= 0) return true;
    }
    return false;
  }

  /** False if a condition on the route has no element at all. */
  private fillBound(token: number, route: readonly AlphaMemory[]): boolean {
    const cells = this.order.arena.cells;
    const bound = this.bound;
    bound.count = 0;
    for (let slot = NEWEST_TAG; slot <= THIRD_TAG && cells[token + slot] !== 0; slot++) {
      bound.prepend(cells[token + slot]);
    }
    for (let index = 0; index < route.length; index++) {
      if (route[index].members.buckets.count === 0) return false;
      bound.prepend(route[index].newestTag);
    }
    return true;
  }
}
