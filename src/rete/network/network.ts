import { isBoxed } from "../codes.js";
import { type ElementId, type ElementStore, FIELDS, IN_MATCHER, LENGTH, TAG } from "../elements.js";
import {
  type Instantiation,
  type Matcher,
  MatchLimitError,
  PENDING,
  type Pending,
  type RulePattern,
  type Strategy,
} from "../matcher.js";
import { type AlphaMemory, AlphaNetwork } from "./alpha.js";
import { Builder } from "./builder.js";
import { Kernel } from "./kernel.js";
import type { Node } from "./node.js";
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
}

const keyOf = ({ rule, elements }: Instantiation): string => `${rule}:${elements.join()}`;

/** A RETE network on one processor: the whole rule base, or one PE's part of it. */
export class Network implements Matcher {
  /** By id. Those of rules that were removed stay, with no tokens. */
  readonly nodes: Node[] = [];
  readonly alpha: AlphaNetwork;
  readonly builder: Builder;
  /** By id, in the order in which they were added. */
  readonly rules: Map<number, RulePattern> = new Map();
  tokensGranted = 0;
  private readonly kernel: Kernel;
  private readonly lazy: boolean;
  private listener: NetworkListener | undefined = undefined;
  private chosen = 0;

  constructor(
    readonly store: ElementStore,
    options: NetworkOptions,
  ) {
    const { nodes } = this;
    const list = options.memories === "list";
    const budget = options.budget ?? new TokenBudget(options.tokenLimit);
    this.lazy = !list && !options.eager;
    this.kernel = new Kernel({
      grantTokens: (wanted: number): number => budget.grant(this, wanted),
      overLimit: (): never => {
        throw new MatchLimitError(this.heaviestRule(), this.tokensGranted);
      },
      changed: (element: ElementId, added: number): void =>
        this.listener?.change(element, added !== 0),
      activationStarts: (node: number, token: number): void =>
        this.listener?.activationStarts(nodes[node], token),
      activationEnds: (comparisons: number): void => this.listener?.activationEnds(comparisons),
      tokenMade: (node: number, token: number): void =>
        this.listener?.tokenMade(nodes[node], token),
      tokenDeleted: (node: number, token: number): void =>
        this.listener?.tokenDeleted(nodes[node], token),
    });
    this.kernel.calls.configure(list, this.lazy);
    this.alpha = new AlphaNetwork(this.kernel, store.numbers);
    this.builder = new Builder(this.kernel, this.alpha, nodes, !list || options.countOnly === true);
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
    if (this.chosen > 0) return this.instantiation(this.chosen);
    return this.chosen === 0 ? null : PENDING;
  }

  markFired(): void {
    const calls = this.kernel.calls;
    const token = this.chosen || calls.best(Number.POSITIVE_INFINITY);
    this.listener?.fired(calls.describe(token));
    calls.markFired(token);
    this.chosen = 0;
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
      calls.markFired(token);
      tokens.push(token);
    }
    for (const taken of tokens) calls.setFired(taken, false);
    this.chosen = 0;
    return { firings: tokens.map((taken) => this.instantiation(taken)), areAll: token === 0 };
  }

  /** Spends time that would be idle on joins that were put off. The best stays the best. */
  workAhead(): void {
    this.kernel.calls.workAhead(SLICE);
  }

  restore(instantiation: Instantiation): void {
    const key = keyOf(instantiation);
    const calls = this.kernel.calls;
    for (const token of this.builder.ends.get(instantiation.rule)?.tokens() ?? []) {
      if (calls.hasFired(token) && keyOf(this.instantiation(token)) === key)
        calls.setFired(token, false);
    }
  }

  conflictSet(): Instantiation[] {
    const tokens = this.waiting().sort((a, b) => this.kernel.calls.compare(b, a));
    return tokens.map((token) => this.instantiation(token));
  }

  /** The instantiations that have fired and still match. */
  fired(): Instantiation[] {
    return [...this.builder.ends.values()]
      .flatMap((end) => end.tokens())
      .filter((token) => this.kernel.calls.hasFired(token))
      .map((token) => this.instantiation(token));
  }

  /** Takes over another network's `fired`, so that none of them fires again here. */
  retire(fired: readonly Instantiation[]): void {
    if (fired.length === 0) return;
    const keys = new Set(fired.map(keyOf));
    for (const token of this.waiting()) {
      if (keys.has(keyOf(this.instantiation(token)))) this.kernel.calls.setFired(token, true);
    }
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

  /** The tokens of the whole conflict set. */
  private waiting(): number[] {
    this.kernel.calls.joinEverything();
    this.kernel.calls.listConflictSet();
    return this.kernel.receive();
  }

  private instantiation(token: number): Instantiation {
    const rule = this.kernel.calls.describe(token);
    return { rule, elements: this.kernel.receive() };
  }

  heaviestRule(): number {
    let heaviest: Node | undefined;
    for (const node of this.nodes) if (node.held > (heaviest?.held ?? 0)) heaviest = node;
    return heaviest?.ruleEnds()[0].rule?.id ?? -1;
  }
}
