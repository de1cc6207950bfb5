import { type ElementId, type ElementStore, TAG } from "../elements.js";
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
import { NONE } from "./arena.js";
import { Builder } from "./builder.js";
import { Joins } from "./joins.js";
import type { Node } from "./node.js";
import { RightMemories } from "./right-memory.js";
import type { Share } from "./share.js";
import { TokenFlow } from "./token-flow.js";
import { IN_CONFLICT_SET, LOOSE, NODE, STATE, TOKEN_SIZE, Tokens } from "./tokens.js";
import { type NetworkListener, Work } from "./work.js";

export type Memories = "list" | "hashed";

/** At 64 bytes each, about a gigabyte. */
export const DEFAULT_TOKEN_LIMIT = 16_000_000;
/** More would take the arena's offsets past 31 bits. */
const HIGHEST_TOKEN_LIMIT = 2 ** 31 / TOKEN_SIZE - 2;

/** Comparisons and tokens that `best` may spend before it answers PENDING: some milliseconds. */
export const SLICE = 500_000;

export interface NetworkOptions {
  memories: Memories;
  /** Do every join at once, as a plain RETE does. List memories always do. */
  eager?: boolean;
  /** Count list memories' work but hash all the same, for a run whose real time does not matter. */
  countOnly?: boolean;
  tokenLimit?: number;
}

const keyOf = ({ rule, elements }: Instantiation): string => `${rule}:${elements.join()}`;

/** A RETE network on one processor: the whole rule base, or one PE's part of it. */
export class Network implements Matcher {
  readonly work: Work = new Work();
  /** By id. Those of rules that were removed stay, with no tokens. */
  readonly nodes: Node[] = [];
  readonly builder: Builder;
  /** By id, in the order in which they were added. */
  readonly rules: Map<number, RulePattern> = new Map();
  private readonly lazy: boolean;
  private readonly countsIndexes: boolean;
  readonly alpha: AlphaNetwork;
  private readonly memories: RightMemories;
  private readonly flow: TokenFlow;
  private readonly joins: Joins;
  private listener: NetworkListener | undefined = undefined;
  private chosen = NONE;

  constructor(
    readonly store: ElementStore,
    options: NetworkOptions,
  ) {
    const { nodes, work } = this;
    const list = options.memories === "list";
    const limit = Math.min(options.tokenLimit ?? DEFAULT_TOKEN_LIMIT, HIGHEST_TOKEN_LIMIT);
    const tokens = new Tokens(store, limit, () => {
      throw new MatchLimitError(this.heaviestRule(), limit);
    });
    this.lazy = !list && !options.eager;
    this.countsIndexes = !list;
    this.alpha = new AlphaNetwork(store, work);
    this.memories = new RightMemories(store);
    this.flow = new TokenFlow(tokens, store, nodes, work);
    const joinStyle = list ? "list" : this.lazy ? "lazy" : "eager";
    this.joins = new Joins(store, this.memories, this.flow, work, joinStyle);
    const style = { hashed: !list || options.countOnly === true, lazy: this.lazy };
    this.builder = new Builder(store, this.alpha, this.memories, this.flow, nodes, style);
  }

  listen(listener: NetworkListener | undefined): void {
    this.listener = this.flow.listener = this.joins.listener = listener;
  }

  /** The element that matched a token's condition, counting negated conditions too. */
  elementOf(node: Node, token: number, condition: number): ElementId {
    return this.flow.tokens.elementAbove(token, node.depth - 1 - condition);
  }

  addRule(rule: RulePattern, share?: Share): void {
    this.rules.set(rule.id, rule);
    this.builder.add(rule, share);
    if (!this.lazy || share?.split.kind === "twin") this.drain();
  }

  removeRule(rule: number): void {
    this.rules.delete(rule);
    this.builder.remove(rule);
  }

  setStrategy(strategy: Strategy): void {
    const { conflictSet, deferral, order } = this.flow;
    if (strategy === order.strategy) return;
    deferral.releaseAll();
    const waiting = conflictSet.all();
    while (conflictSet.count > 0) conflictSet.takeAny();
    order.strategy = strategy;
    for (const token of waiting) conflictSet.add(token);
  }

  add(element: ElementId): void {
    this.work.change++;
    this.listener?.change(element, true);
    const count = this.alpha.classify(element);
    const found = this.alpha.found;
    // The first is the memory of everything, which a plain RETE would not have.
    this.work.token += count - 1;
    for (let index = 0; index < count; index++) this.remember(found[index], element);
    for (let index = 0; index < count; index++) this.joins.fromRight(found[index], element);
    let mustDrain = !this.lazy;
    for (let index = 0; index < count; index++) {
      const heads = found[index].heads;
      for (let head = 0; head < heads.length; head++) {
        this.flow.send(heads[head], NONE, element);
        mustDrain ||= heads[head].right?.twin !== undefined;
      }
    }
    if (mustDrain) this.drain();
  }

  remove(element: ElementId): void {
    this.work.change++;
    this.listener?.change(element, false);
    this.work.token += this.memories.removeEverywhere(element, this.countsIndexes) - 1;
    this.flow.withdraw(element);
    if (!this.lazy) this.drain();
  }

  best(slice: number = SLICE): Instantiation | null | Pending {
    const { conflictSet, deferral } = this.flow;
    const start = this.effort();
    do {
      do if (this.effort() - start > slice) return PENDING;
      while (!this.joinSome());
      this.chosen = conflictSet.best();
    } while (deferral.releaseContenders(this.chosen));
    return this.chosen === NONE ? null : this.instantiation(this.chosen);
  }

  markFired(): void {
    this.listener?.fired(this.ruleOf(this.chosen));
    this.flow.conflictSet.take(this.chosen);
    this.flow.tokens.arena.cells[this.chosen + STATE] = LOOSE;
  }

  restore(instantiation: Instantiation): void {
    const end = this.builder.ends.get(instantiation.rule);
    if (!end) return;
    const key = keyOf(instantiation);
    for (const token of this.flow.tokens.at(end, instantiation.elements.slice(0, 1))) {
      if (this.hasFired(token) && keyOf(this.instantiation(token)) === key) this.flow.offer(token);
    }
  }

  conflictSet(): Instantiation[] {
    this.joinEverything();
    const { conflictSet, order } = this.flow;
    const tokens = conflictSet.all().sort((a, b) => order.exactly(b, a));
    return tokens.map((token) => this.instantiation(token));
  }

  /** The instantiations that have fired and still match. */
  fired(): Instantiation[] {
    return [...this.builder.ends.values()]
      .flatMap((end) => this.builder.tokensAt(end))
      .filter((token) => this.hasFired(token))
      .map((token) => this.instantiation(token));
  }

  /** Takes over another network's `fired`, so that none of them fires again here. */
  retire(fired: readonly Instantiation[]): void {
    if (fired.length === 0) return;
    this.joinEverything();
    const keys = new Set(fired.map(keyOf));
    for (const token of this.flow.conflictSet.all()) {
      if (!keys.has(keyOf(this.instantiation(token)))) continue;
      this.flow.conflictSet.remove(token);
      this.flow.tokens.arena.cells[token + STATE] = LOOSE;
    }
  }

  /** Every element, in the order of arrival. */
  elements(): ElementId[] {
    return this.builder.membersOf(this.builder.everything);
  }

  /** How many instantiations have yet to fire, of those found so far. */
  conflictSetSize(): number {
    return this.flow.conflictSet.count;
  }

  /** A rough measure of the joining done so far. */
  effort(): number {
    return this.work.comparison + this.work.token;
  }

  private remember(memory: AlphaMemory, element: ElementId): void {
    const tag = this.store.cells[element + TAG];
    const size = memory.members.buckets.count;
    if (size === 0 || tag > memory.newestTag) memory.newestTag = tag;
    this.memories.insert(memory.members, element);
    const indexes = memory.indexes;
    for (let position = 0; position < indexes.length; position++) {
      const index = indexes[position];
      if (!index.awake) continue;
      // By now, keeping it up unread has cost more than filling it again would.
      if (this.lazy && ++index.unread > 2 * size + 32) this.memories.putToSleep(index);
      else {
        this.memories.insert(index, element);
        if (this.countsIndexes) this.work.token++;
      }
    }
  }

  /** Joins a few queued tokens, and says whether that was all. */
  private joinSome(): boolean {
    const { flow, nodes } = this;
    for (let joined = 0; joined < 64; joined++) {
      const token = flow.dequeue();
      if (token === NONE) return true;
      const node = nodes[flow.tokens.arena.cells[token + NODE]];
      if (node.right !== undefined) this.joins.fromLeft(node, node.right, token);
    }
    return false;
  }

  private drain(): void {
    while (!this.joinSome());
  }

  private joinEverything(): void {
    do this.drain();
    while (this.flow.deferral.releaseAll());
  }

  private hasFired(token: number): boolean {
    return this.flow.tokens.arena.cells[token + STATE] !== IN_CONFLICT_SET;
  }

  private ruleOf(instantiation: number): number {
    return this.nodes[this.flow.tokens.arena.cells[instantiation + NODE]].rule?.id ?? -1;
  }

  private instantiation(token: number): Instantiation {
    return { rule: this.ruleOf(token), elements: this.flow.tokens.elementsOf(token) };
  }

  // Only called when the arena is full, so that every record is a live token.
  private heaviestRule(): number {
    const { cells, end } = this.flow.tokens.arena;
    const counts = new Int32Array(this.nodes.length);
    for (let token = TOKEN_SIZE; token < end; token += TOKEN_SIZE) counts[cells[token + NODE]]++;
    const heaviest = this.nodes.reduce((a, b) => (counts[b.id] > counts[a.id] ? b : a));
    return heaviest.ruleEnds()[0].rule?.id ?? -1;
  }
}
