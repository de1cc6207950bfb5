import { outOfMemory } from "../../support/address-space.js";
import { isBoxed } from "../codes.js";
import { type ElementId, type ElementStore, FIELDS, IN_MATCHER, LENGTH, TAG } from "../elements.js";
import {
  type Instantiation,
  type Matcher,
  MatchLimitError,
  PENDING,
  type Pending,
  type Refraction,
  type RulePattern,
  type Strategy,
  UNDO_DEPTH,
} from "../matcher.js";
import { type AlphaMemory, AlphaNetwork } from "./alpha.js";
import { Builder } from "./builder.js";
import { Kernel } from "./kernel.js";
import type { Node } from "./node.js";
import { refractionOf, setFired } from "./refraction.js";
import type { Selector, Share } from "./share.js";
import { TokenBudget } from "./token-budget.js";
import type { NetworkListener, Work } from "./work.js";

export type Memories = "list" | "hashed";

/** Comparisons and tokens that `best` may spend before it answers PENDING: some milliseconds. */
export const SLICE = 250_000;

export interface NetworkOptions {
  memories: Memories;
  /** Do every join at once, as a plain RETE does. List memories always do. */
  eager?: boolean;
  /** Count list memories' work but hash all the same, for a run whose real time does not matter. */
  countOnly?: boolean;
  tokenLimit?: number;
  /** In place of `tokenLimit`, for networks on one thread that share it. */
  budget?: TokenBudget;
  /** At the limit, set `overLimit` and go on without new tokens, so that `refraction` stays true. */
  sheds?: boolean;
}

/** The effort after which `mayFire` checks the limit again. */
const LOOK_STEP = 64;
/** Working ahead may be wasted, so it stops at this part of the limit on tokens. */
const AHEAD_SHARE = 1 / 4;

/** A RETE network on one processor: the whole rule base, or one PE's part of it. */
export class Network implements Matcher {
  readonly alpha: AlphaNetwork;
  readonly builder: Builder;
  /** By id, in the order in which they were added. */
  readonly rules: Map<number, RulePattern> = new Map();
  tokensGranted = 0;
  /** Once it is set, the conflict set is no longer whole. */
  overLimit: MatchLimitError | undefined = undefined;
  private readonly kernel: Kernel;
  private readonly budget: TokenBudget;
  private readonly lazy: boolean;
  private listener: NetworkListener | undefined = undefined;
  private chosen = 0;
  /** A join cannot be left half done, so `mayFire` may finish one past the limit. */
  private isLooking = false;

  constructor(
    readonly store: ElementStore,
    options: NetworkOptions,
  ) {
    const nodeAt = (id: number): Node => this.builder.nodes.get(id) as Node;
    const list = options.memories === "list";
    this.budget = options.budget ?? new TokenBudget(options.tokenLimit);
    this.lazy = !list && !options.eager;
    this.kernel = new Kernel({
      grantTokens: (wanted: number): number => this.grant(wanted, options.sheds === true),
      overLimit: (): never => {
        throw outOfMemory("the partial matches", "a lower --match-limit, which names the rule");
      },
      changed: (element: ElementId, added: number): void =>
        this.listener?.change(element, added !== 0),
      activationStarts: (node: number, token: number): void =>
        this.listener?.activationStarts(nodeAt(node), token),
      activationEnds: (comparisons: number): void => this.listener?.activationEnds(comparisons),
      tokenMade: (node: number, token: number): void =>
        this.listener?.tokenMade(nodeAt(node), token),
      tokenDeleted: (node: number, token: number): void =>
        this.listener?.tokenDeleted(nodeAt(node), token),
    });
    this.kernel.calls.configure(list, this.lazy, UNDO_DEPTH);
    this.alpha = new AlphaNetwork(this.kernel, store.numbers);
    const hashed = !list || options.countOnly === true;
    this.builder = new Builder(this.kernel, this.alpha, hashed, (node) =>
      this.listener?.nodeMade?.(node),
    );
  }

  addRule(rule: RulePattern, share?: Share): void {
    this.rules.set(rule.id, rule);
    this.builder.add(rule, share);
    if (!this.lazy || share?.split.kind === "twin") this.kernel.calls.drain();
  }

  removeRule(rule: number): void {
    this.builder.remove(rule);
    this.rules.delete(rule);
  }

  setStrategy(strategy: Strategy): void {
    this.kernel.calls.setStrategy(strategy === "mea");
  }

  add(element: ElementId): void {
    const { cells, numbers } = this.store;
    const start = element + FIELDS;
    const length = cells[element + LENGTH];
    const calls = this.kernel.send(cells, start, length);
    for (let at = start; at < start + length; at++) {
      if (isBoxed(cells[at])) calls.defineNumber(cells[at], numbers.numberOf(cells[at]));
    }
    const copy = calls.makeElement(element, cells[element + TAG]);
    cells[element + IN_MATCHER] = copy;
    calls.add(copy);
  }

  remove(element: ElementId): void {
    this.kernel.calls.remove(this.store.cells[element + IN_MATCHER]);
  }

  best(slice: number = SLICE): Instantiation | null | Pending {
    this.chosen = this.kernel.calls.best(slice);
    if (this.chosen > 0) return this.kernel.instantiation(this.chosen);
    return this.chosen === 0 ? null : PENDING;
  }

  mayFire(): boolean | Pending {
    const { calls } = this.kernel;
    for (let spent = 0; spent < SLICE; spent += LOOK_STEP) {
      if (calls.conflictSetSize() > 0) return true;
      if (this.lazy && this.budget.isSpent) return true;
      this.isLooking = true;
      const best = this.best(LOOK_STEP);
      this.isLooking = false;
      if (best !== PENDING) return best !== null;
    }
    return PENDING;
  }

  markFired(): void {
    const calls = this.kernel.calls;
    const token = this.chosen || calls.best(Number.POSITIVE_INFINITY);
    this.listener?.fired(calls.describe(token));
    calls.markFired(token);
    this.chosen = 0;
  }

  /** Counts a firing of another PE's, by which losses grow older. */
  noteOthersFiring(): void {
    this.kernel.calls.markFired(0);
  }

  /**
   * The next firings, best first, if none of them changes anything. Each `markFired` takes one.
   * The list ends early where the next would take long to find.
   */
  upcoming(most: number): { firings: Instantiation[]; areAll: boolean } {
    const calls = this.kernel.calls;
    const tokens: number[] = [];
    let token = calls.best(Number.POSITIVE_INFINITY);
    for (; token > 0 && tokens.length < most; token = calls.best(SLICE)) {
      calls.take(token);
      tokens.push(token);
    }
    for (const taken of tokens) calls.setFired(taken, false);
    this.chosen = 0;
    const firings = tokens.map((taken) => this.kernel.instantiation(taken));
    return { firings, areAll: token === 0 };
  }

  /** Spends time that would be idle on joins that were put off. The best stays the best. */
  workAhead(): void {
    const room = this.budget.limit * AHEAD_SHARE - this.tokensGranted;
    if (room > 0) this.kernel.calls.workAhead(Math.min(SLICE, room));
  }

  refraction(): Refraction {
    return refractionOf(this.kernel, this.builder.ends);
  }

  setFired(fired: readonly Instantiation[]): void {
    setFired(this.kernel, this.builder.ends, fired);
  }

  conflictSet(): Instantiation[] {
    const { kernel } = this;
    kernel.calls.joinEverything();
    kernel.calls.listConflictSet();
    const tokens = kernel.receive().sort((a, b) => kernel.calls.compare(b, a));
    return tokens.map((token) => kernel.instantiation(token));
  }

  listen(listener: NetworkListener | undefined): void {
    this.listener = listener;
    this.kernel.calls.setListening(listener !== undefined);
  }

  /** The counts so far. */
  get work(): Work {
    return this.kernel.work();
  }

  /** Join tests that passed. They tell a comparison of thirty tests from one that fails at once. */
  passedTests(): number {
    return this.kernel.calls.passedTests();
  }

  /** A rough measure of the joining done so far. */
  effort(): number {
    return this.kernel.calls.effort();
  }

  /** How many instantiations have yet to fire, of those found so far. */
  conflictSetSize(): number {
    return this.kernel.calls.conflictSetSize();
  }

  /** The element that matched a token's condition, counting negated conditions too. */
  elementOf(node: Node, token: number, condition: number): ElementId {
    return this.kernel.calls.elementAbove(token, node.depth - 1 - condition);
  }

  /** Which copy a selector gives an element of this network to. */
  ownerOf(element: ElementId, selector: Selector, copies: number): number {
    const copy = this.store.cells[element + IN_MATCHER];
    return this.kernel.calls.ownerOf(this.alpha.selectorAt(selector), copy, copies);
  }

  /** The memories that take an element of this network, that of everything first. */
  classify(element: ElementId): { memories: AlphaMemory[]; tests: number } {
    const tests = this.kernel.calls.listMemoriesOf(this.store.cells[element + IN_MATCHER]);
    return { memories: this.kernel.receive().map((id) => this.alpha.memoryAt(id)), tests };
  }

  /** The size of the kernel's heap, free records included. */
  bytesTaken(): number {
    return this.kernel.calls.bytesTaken();
  }

  heaviestRule(): number {
    let heaviest: Node | undefined;
    for (const node of this.builder.nodes.values()) {
      if (node.held > (heaviest?.held ?? 0)) heaviest = node;
    }
    return heaviest?.ruleEnds()[0].rule?.id ?? -1;
  }

  private grant(wanted: number, sheds: boolean): number {
    if (this.overLimit) return wanted;
    try {
      return this.budget.grant(this, wanted, this.isLooking);
    } catch (error) {
      if (!sheds || !(error instanceof MatchLimitError)) throw error;
      this.overLimit = error;
      this.kernel.calls.startShedding();
      return wanted;
    }
  }
}
