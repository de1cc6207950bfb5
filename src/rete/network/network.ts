import type { ListRead, Scan } from "../../machines/port.js";
import { outOfMemory } from "../../support/address-space.js";
import type { ElementId, ElementStore } from "../elements.js";
import { Answer, Command, WorkSlot } from "../layout.js";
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
import { inOrder } from "../order/join-graph.js";
import { type AlphaMemory, AlphaNetwork } from "./alpha.js";
import { Builder } from "./builder.js";
import { type Address, Kernel } from "./kernel.js";
import type { NetworkListener } from "./listener.js";
import type { Node } from "./node.js";
import { OrderReview } from "./order-review.js";
import { firedAt, refractionOf, setFired } from "./refraction.js";
import { type Selector, type Share, shareInOrder } from "./share.js";
import { type Thresholds, USUAL_THRESHOLDS } from "./thresholds.js";
import { TokenBudget } from "./token-budget.js";
import type { StepListener, Work } from "./work.js";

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
  /** Low ones let a small test take every shortcut. */
  thresholds?: Thresholds;
}

/** The effort after which `mayFire` checks the limit again. */
const LOOK_STEP = 64;
/** Working ahead may be wasted, so it stops at this part of the limit on tokens. */
const AHEAD_SHARE = 1 / 4;

/** About how much `weight` goes with each unit of `effort`. */
const WEIGHT_PER_EFFORT = 10;

/** A RETE network on one processor: the whole rule base, or one PE's part of it. */
export class Network implements Matcher {
  readonly alpha: AlphaNetwork;
  readonly builder: Builder;
  /** By id, in the order in which they were added, and each in its present join order. */
  readonly rules: Map<number, RulePattern> = new Map();
  tokensGranted = 0;
  /** Once it is set, the conflict set is no longer whole. */
  overLimit: MatchLimitError | undefined = undefined;
  private readonly kernel: Kernel;
  private readonly budget: TokenBudget;
  private readonly lazy: boolean;
  private readonly review: OrderReview;
  private readonly shares = new Map<number, Share>();
  private listener: NetworkListener | undefined = undefined;
  private onListRead: ((read: ListRead) => void) | undefined = undefined;
  private onScan: ((scan: Scan) => void) | undefined = undefined;
  private onStep: StepListener | undefined = undefined;
  private chosen = 0;
  /** The tokens that `upcoming` gave, the next to fire last. Good until the next search. */
  private listed: number[] = [];
  /** A join cannot be left half done, so `mayFire` and `forecast` may finish one past the limit. */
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
      compareTexts: (one: number, other: number): number => store.numbers.compareTexts(one, other),
      keyOfText: (code: number): number => store.numbers.keyOfText(code),
      listRead: (id: number, records: number): void => this.onListRead?.({ id, records }),
      scanned: (length: number, hits: number): void => this.onScan?.({ length, hits }),
      stored: (memory: number, record: number, key: number, tokens: number): void =>
        this.onStep?.("token", tokens, { kind: "store", memory, record, key }),
      removed: (record: number, tokens: number): void =>
        this.onStep?.("token", tokens, { kind: "removal", record }),
      probed: (
        memory: number,
        key: number,
        length: number,
        comparisons: number,
        count: number,
        records: Address,
        matches: Address,
      ): void =>
        this.onStep?.("comparison", comparisons, {
          kind: "probe",
          memory,
          key,
          length,
          isHashed: !list,
          records: this.kernel.view(records, count),
          matches: matches === 0 ? undefined : this.kernel.view(matches, count),
        }),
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
    const thresholds = options.thresholds ?? USUAL_THRESHOLDS;
    const { few, longScan, indexCost, sample } = thresholds;
    this.kernel.calls.setThresholds(few, longScan, indexCost, sample);
    this.review = new OrderReview(thresholds, this.budget.limit);
    this.alpha = new AlphaNetwork(this.kernel, store.numbers, this.lazy);
    const firstReview = this.lazy ? thresholds.firstReview : Number.POSITIVE_INFINITY;
    const hashed = !list || options.countOnly === true;
    this.builder = new Builder(this.kernel, this.alpha, hashed, firstReview, (node) =>
      this.listener?.nodeMade?.(node),
    );
  }

  addRule(rule: RulePattern, share?: Share): void {
    this.rules.set(rule.id, rule);
    if (share) this.shares.set(rule.id, share);
    this.builder.add(rule, share);
    if (!this.lazy || share?.split.kind === "store-once") this.kernel.calls.drain();
  }

  removeRule(rule: number): void {
    this.builder.remove(rule);
    this.rules.delete(rule);
    this.shares.delete(rule);
  }

  /** Joins a rule's conditions in another order, given by their present positions. */
  reorder(id: number, order: readonly number[]): void {
    const { builder, kernel } = this;
    const old = builder.ends.get(id) as Node;
    const fired = firedAt(kernel, old);
    const rule = inOrder(this.rules.get(id) as RulePattern, order);
    const share = shareInOrder(this.shares.get(id), order);
    const end = builder.add(rule, share);
    if (fired.length > 0) setFired(kernel, new Map([[id, end]]), fired);
    this.chosen = 0;
    // Past the limit the new nodes may lack what has fired.
    if (this.overLimit) {
      builder.ends.set(id, old);
      builder.drop(end);
      return;
    }
    this.review.noteMove(old, end);
    builder.drop(old);
    this.rules.set(id, rule);
    if (share) this.shares.set(id, share);
  }

  setStrategy(strategy: Strategy): void {
    this.kernel.calls.setStrategy(strategy === "mea");
  }

  add(element: ElementId): void {
    this.kernel.queueAdd(this.store, element);
    if (!this.lazy || this.listener) this.kernel.flush();
  }

  remove(element: ElementId): void {
    this.kernel.queue(Command.Remove, element);
    // The kernel asks for the element's texts, whose codes may soon stand for others.
    if (!this.lazy || this.listener || this.store.numbers.texts.length > 0) this.kernel.flush();
  }

  best(slice: number = SLICE): Instantiation | null | Pending {
    if (this.listed.length > 0) this.listed = [];
    for (;;) {
      // A listener holds on to nodes, and a look may be past the limit.
      this.chosen = this.kernel.best(slice, this.listener === undefined && !this.isLooking);
      if (this.chosen > 0) return this.kernel.described();
      if (this.chosen === Answer.None) return null;
      if (this.chosen === Answer.Pending) return PENDING;
      this.reviewOrders(this.overdueEnds(), 0);
    }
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
    const { kernel } = this;
    const token = this.chosen || this.listed.pop() || kernel.best(Number.POSITIVE_INFINITY, false);
    this.listener?.fired(kernel.instantiation(token).rule);
    kernel.queue(Command.Fire, token);
    this.chosen = 0;
  }

  /** Counts a firing of another PE's, by which losses grow older. */
  noteOthersFiring(): void {
    this.kernel.queue(Command.Fire, 0);
  }

  /**
   * The next firings, best first, if none of them changes anything. Each `markFired` takes one.
   * The list ends early where the next would take long to find.
   */
  upcoming(most: number): { firings: Instantiation[]; areAll: boolean } {
    const { kernel } = this;
    const { calls } = kernel;
    const tokens: number[] = [];
    let token = kernel.best(Number.POSITIVE_INFINITY, false);
    for (; token > 0 && tokens.length < most; token = kernel.best(SLICE, false)) {
      calls.take(token);
      tokens.push(token);
    }
    for (const taken of tokens) calls.setFired(taken, false);
    this.chosen = 0;
    const firings = tokens.map((taken) => this.kernel.instantiation(taken));
    this.listed = tokens.reverse();
    return { firings, areAll: token === Answer.None };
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
    this.kernel.calls.setListening(listener !== undefined);
    this.listener = listener;
  }

  /** With `watchScans`: tells which list of records each activation read. */
  watchLists(onListRead: (read: ListRead) => void): void {
    this.onListRead = onListRead;
  }

  /** Tells of the scan of each activation from now on. A negated condition's has one hit at most. */
  watchScans(onScan: (scan: Scan) => void): void {
    this.kernel.calls.tellScans();
    this.onScan = onScan;
  }

  /** Tells of all that happens to the join memories. Only for an eager network, before any rule. */
  watchMemories(onStep: StepListener): void {
    this.kernel.calls.tellRecords();
    this.onStep = onStep;
  }

  /** The counts so far. */
  get work(): Work {
    return this.kernel.work();
  }

  /** Join tests that passed. They tell a comparison of thirty tests from one that fails at once. */
  passedTests(): number {
    return this.kernel.counters()[WorkSlot.PassedTest];
  }

  /** A rough measure of the joining done so far. */
  effort(): number {
    return this.kernel.calls.effort();
  }

  /** The same, weighted so that each unit takes about 5 ns. */
  weight(): number {
    return this.kernel.calls.weight();
  }

  /** The least weight of the joins that wait, and their matches, from a sample of that `allowance`. */
  forecast(allowance: number): { weight: number; matches: number } {
    const { calls } = this.kernel;
    const before = this.tokensGranted;
    this.chosen = 0;
    this.isLooking = true;
    const weight = calls.forecast(allowance);
    this.isLooking = false;
    this.budget.exempt(this.tokensGranted - before);
    return { weight, matches: calls.forecastMatches() };
  }

  /** Reviews each rule as if its part of this weight were already spent. True if one has moved. */
  reviewAllOrders(weight: number): boolean {
    const { ends } = this.builder;
    return this.reviewOrders([...ends.values()], weight / WEIGHT_PER_EFFORT / ends.size);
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
    return this.kernel.calls.ownerOf(this.alpha.selectorAt(selector), element, copies);
  }

  /** The memories that take an element of this network, that of everything first. */
  classify(element: ElementId): { memories: AlphaMemory[]; tests: number } {
    const tests = this.kernel.calls.listMemoriesOf(element);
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

  private overdueEnds(): Set<Node> {
    const { builder, kernel } = this;
    kernel.calls.listOverdue();
    return new Set(kernel.receive().flatMap((id) => builder.nodes.get(id)?.ruleEnds() ?? []));
  }

  private reviewOrders(ends: Iterable<Node>, effortAhead: number): boolean {
    let hasMoved = false;
    for (const end of ends) {
      const rule = this.rules.get(end.rule?.id ?? -1) as RulePattern;
      // TWIN's copies must agree on which two conditions meet at the top node.
      if (this.overLimit || this.shares.get(rule.id)?.split.kind === "store-once") continue;
      const order = this.review.betterOrder(rule, end, effortAhead);
      if (!order) continue;
      this.reorder(rule.id, order);
      hasMoved = true;
    }
    return hasMoved;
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
