import { Random } from "../../support/random.js";
import type { ElementId, ElementStore } from "../elements.js";
import type { NetworkListener } from "../network/listener.js";
import { Network, type NetworkOptions } from "../network/network.js";
import type { Node } from "../network/node.js";
import { parametersOf, type RunTotals } from "./census.js";
import { JoinMeter } from "./join-meter.js";
import type { Arrivals, CycleProfile, ElementKind, Profile, RuleProfile } from "./profile.js";

/** After this many cycles, one with less than this part of the work so far may be left out. */
const CYCLES_IN_FULL = 2000;
/** What a cycle counts for in that, in comparisons, beside its matching. */
const CYCLE_WEIGHT = 50;
const SAMPLE_SEED = 1;

// The words of a change as a message, beside an added element's fields.
const ADDITION_WORDS = 6;
const REMOVAL_WORDS = 4;

type RightSide = Pick<CycleProfile, "actions" | "orders" | "changes" | "words" | "arrivals">;

const rightSide = (actions: number): RightSide => ({
  actions,
  orders: 0,
  changes: 0,
  words: 0,
  arrivals: [],
});

/** Watches a program run on `network`, which is sequential and eager, and gives its profile. */
export class Profiler implements NetworkListener {
  readonly network: Network;
  private readonly joins: JoinMeter;
  private readonly rules: RuleProfile[] = [];
  private readonly kinds: ElementKind[] = [];
  private readonly kindByKey = new Map<string, number>();
  private readonly cycles: CycleProfile[] = [];
  private readonly random = new Random(SAMPLE_SEED);
  private readonly totals: RunTotals = {
    firings: 0,
    orders: 0,
    changes: 0,
    elementCycles: 0,
    comparisons: 0,
    joinResults: 0,
    kinds: [],
  };
  private current = rightSide(0);
  private elements = 0;
  private fields = 0;
  private mostFields = 0;
  /** The class of the element that the last change removed, if it did. */
  private removedClass: number | undefined;
  /** The id of each node's subnet, by the node's id. */
  private readonly subnets: number[] = [];
  private before = { effort: 0, rankings: 0 };
  private node: Node | undefined;
  private token = 0;

  constructor(
    store: ElementStore,
    private readonly options: NetworkOptions,
  ) {
    this.network = new Network(store, { ...options, eager: true, countOnly: true });
    this.joins = new JoinMeter(this.network);
    this.network.listen(this);
  }

  /** Rules are noted as they come, since the network forgets one that is excised. */
  nodeMade(end: Node): void {
    this.subnets.push(end.top.id);
    const pattern = end.rule && this.network.rules.get(end.rule.id);
    if (!pattern) return;
    const path: Node[] = [];
    for (let node: Node | undefined = end; node; node = node.parent) path.unshift(node);
    const later = path.flatMap(({ right }) => {
      if (!right) return [];
      const memory = right.arrivals.source.id;
      const isKept = this.options.memories === "hashed" && right.index;
      return [{ memory, index: isKept ? `${memory} on ${right.index?.key}` : undefined }];
    });
    const conditions = end.first ? [{ memory: end.first.source.id }, ...later] : later;
    this.rules.push({ pattern, nodes: path.map(({ id }) => id), conditions });
  }

  change(element: ElementId, added: boolean): void {
    const { current } = this;
    const store = this.network.store;
    const className = store.field(element, 0);
    current.changes++;
    if (!added || className !== this.removedClass) current.orders++;
    current.words += added ? ADDITION_WORDS + store.lengthOf(element) : REMOVAL_WORDS;
    this.removedClass = added ? undefined : className;
    this.elements += added ? 1 : -1;
    this.fields += (added ? 1 : -1) * store.lengthOf(element);
    this.mostFields = Math.max(this.mostFields, this.fields);
    this.arrivalsOf(this.kindOf(element, className))[added ? "added" : "removed"]++;
  }

  activationStarts(node: Node, token: number): void {
    this.node = node;
    this.token = token;
  }

  activationEnds(comparisons: number): void {
    if (this.node) this.joins.activated(this.node, this.token, comparisons);
  }

  tokenMade(node: Node, token: number): void {
    this.joins.made(node, token);
  }

  tokenDeleted(node: Node, token: number): void {
    this.joins.deleted(node, token);
  }

  fired(rule: number): void {
    this.endCycle(this.network.builder.ends.get(rule));
    this.totals.firings++;
    this.current = rightSide(this.network.rules.get(rule)?.actions ?? 0);
  }

  /** Call it once, when the run is over. */
  finish(): Profile {
    const { network, joins, rules, kinds, cycles, totals, mostFields } = this;
    this.endCycle(undefined);
    totals.comparisons = network.work.comparison;
    totals.joinResults = joins.results;
    const nodes = this.subnets.map((subnet, id) => ({
      subnet,
      work: joins.workOfNode[id] ?? 0,
      mostTokens: joins.mostTokensAt[id] ?? 0,
    }));
    const parameters = parametersOf(rules, kinds, totals);
    return { rules, nodes, kinds, cycles, mostFields, parameters };
  }

  private endCycle(fired: Node | undefined): void {
    const { network, current, totals, before } = this;
    if (totals.firings > 0) {
      totals.orders += current.orders;
      totals.changes += current.changes;
    }
    totals.elementCycles += this.elements;
    this.removedClass = undefined;
    const effort = network.effort() + CYCLE_WEIGHT * (totals.firings + 1);
    this.before = { effort, rankings: network.work.ranking };
    const joining = this.joins.take(fired);
    const share = (effort - before.effort) / effort;
    const chance = totals.firings < CYCLES_IN_FULL ? 1 : Math.min(1, share * CYCLES_IN_FULL);
    if (this.random.next() >= chance) return;
    const rankings = network.work.ranking - before.rankings;
    const instantiations = network.conflictSetSize();
    this.cycles.push({ weight: 1 / chance, rankings, instantiations, ...current, ...joining });
  }

  private arrivalsOf(kind: number): Arrivals {
    const { arrivals } = this.current;
    this.totals.kinds[kind].changes++;
    const known = arrivals.findLast((one) => one.kind === kind);
    if (known) return known;
    const fresh = { kind, added: 0, removed: 0 };
    arrivals.push(fresh);
    return fresh;
  }

  private kindOf(element: ElementId, className: number): number {
    const { memories: found, tests } = this.network.classify(element);
    // The first memory found is that of everything.
    const memories = found.slice(1).map(({ source }) => source.id);
    const key = `${className} ${tests} ${memories.join()}`;
    const known = this.kindByKey.get(key);
    if (known !== undefined) return known;
    this.kindByKey.set(key, this.kinds.length);
    this.totals.kinds.push({ className, changes: 0 });
    return this.kinds.push({ tests, memories }) - 1;
  }
}
