// Counts where a run's matching is done: at each node and, under a partition, on each PE.

import { isBoxed } from "./codes.js";
import { type ElementId, ElementStore, FIELDS } from "./elements.js";
import type {
  Instantiation,
  Matcher,
  Pending,
  Refraction,
  RulePattern,
  Strategy,
} from "./matcher.js";
import { Network, type NetworkOptions } from "./network/network.js";
import type { Node } from "./network/node.js";
import type { Work } from "./network/work.js";
import type { Planner } from "./partition/planner.js";

/** Each kind of operation counts as one. */
export const operationsIn = ({ test, activation, comparison, token }: Work): number =>
  test + activation + comparison + token;

/** One PE's part of the network, over its own copy of working memory. */
interface SurveyedPe {
  network: Network;
  /** Cycles in which no other PE did more. */
  busiestIn: number;
  /** Its operations when the present cycle began. */
  before: number;
}

/** An eager network that also feeds every change to the parts that a planner divides it into. */
export class Survey implements Matcher {
  readonly whole: Network;
  readonly pes: SurveyedPe[];
  /** The last node of each rule, excised ones included. */
  readonly ends: Map<number, Node> = new Map();
  /** Each cycle waits for its busiest PE: this is the sum of those PEs' operations. */
  criticalOperations = 0;
  onRule: ((rule: RulePattern) => void) | undefined;
  private readonly copies = new Map<Node, Map<Node, number>>();
  private unplaced: RulePattern[] = [];

  constructor(
    private readonly store: ElementStore,
    options: NetworkOptions,
    private readonly partition?: { planner: Planner; pes: number },
  ) {
    const eager = { ...options, eager: true, countOnly: true };
    this.whole = new Network(store, eager);
    this.pes = Array.from({ length: partition?.pes ?? 0 }, () => ({
      network: new Network(new ElementStore(), eager),
      busiestIn: 0,
      before: 0,
    }));
  }

  /** Every node that the whole network has had. */
  nodes(): Node[] {
    const nodes = new Set<Node>();
    for (const end of this.ends.values()) {
      for (let node: Node | undefined = end; node; node = node.parent) nodes.add(node);
    }
    return [...nodes];
  }

  /** The operations at a node of the whole network, by the PEs that have a copy of it. */
  sharesOf(node: Node): Map<number, number> {
    const shares = new Map<number, number>();
    for (const [copy, pe] of [...(this.copies.get(node) ?? [])].sort((a, b) => a[1] - b[1])) {
      shares.set(pe, (shares.get(pe) ?? 0) + copy.operations);
    }
    return shares;
  }

  /** Call it once the run is over. */
  endCycle(): void {
    this.place();
    const done = this.pes.map(({ network, before }) => operationsIn(network.work) - before);
    const most = Math.max(0, ...done);
    this.criticalOperations += most;
    for (const [at, pe] of this.pes.entries()) {
      pe.before += done[at];
      if (done[at] === most && most > 0) pe.busiestIn++;
    }
  }

  addRule(rule: RulePattern): void {
    this.whole.addRule(rule);
    this.ends.set(rule.id, this.whole.builder.ends.get(rule.id) as Node);
    this.onRule?.(rule);
    if (this.partition) this.unplaced.push(rule);
  }

  removeRule(rule: number): void {
    this.place();
    this.partition?.planner.release(rule);
    this.whole.removeRule(rule);
    for (const { network } of this.pes) network.removeRule(rule);
  }

  setStrategy(strategy: Strategy): void {
    this.whole.setStrategy(strategy);
  }

  add(element: ElementId): void {
    this.place();
    const { store } = this;
    const length = store.lengthOf(element);
    for (const { network } of this.pes) {
      network.store.put(element, store.tagOf(element), store.cells, element + FIELDS, length);
      for (let field = 0; field < length; field++) this.share(store.field(element, field), network);
      network.add(element);
    }
    this.whole.add(element);
  }

  remove(element: ElementId): void {
    this.place();
    for (const { network } of this.pes) network.remove(element);
    this.whole.remove(element);
  }

  best(): Instantiation | null | Pending {
    return this.whole.best();
  }

  mayFire(): boolean | Pending {
    return this.whole.mayFire();
  }

  markFired(): void {
    if (this.partition) this.endCycle();
    this.whole.markFired();
  }

  refraction(): Refraction {
    return this.whole.refraction();
  }

  setFired(fired: readonly Instantiation[]): void {
    this.whole.setFired(fired);
  }

  conflictSet(): Instantiation[] {
    return this.whole.conflictSet();
  }

  private share(code: number, { store }: Network): void {
    if (isBoxed(code)) store.numbers.define(code, this.store.numbers.numberOf(code));
  }

  /** Rules are placed together and as late as can be, as they are for a real run. */
  private place(): void {
    if (this.unplaced.length === 0 || !this.partition) return;
    const placements = this.partition.planner.place(this.unplaced);
    for (const rule of this.unplaced) {
      const { pes, split } = placements.get(rule.id) ?? { pes: [0], split: undefined };
      for (const [copy, pe] of pes.entries()) {
        const { network } = this.pes[pe];
        for (const test of rule.conditions.flatMap(({ tests }) => tests)) {
          if (test.kind === "constant") this.share(test.value, network);
        }
        network.addRule(rule, split && { split, copy, copies: pes.length });
        this.pair(this.ends.get(rule.id), network.builder.ends.get(rule.id), pe);
      }
    }
    this.unplaced = [];
  }

  private pair(end: Node | undefined, endOnPe: Node | undefined, pe: number): void {
    for (let node = end, copy = endOnPe; node && copy; node = node.parent, copy = copy.parent) {
      this.copies.set(node, (this.copies.get(node) ?? new Map<Node, number>()).set(copy, pe));
    }
  }
}
