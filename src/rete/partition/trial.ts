import type { NetworkListener } from "../network/listener.js";
import type { Network } from "../network/network.js";
import type { Node } from "../network/node.js";
import type { Selector } from "../network/share.js";
import { type Cut, cutsOf, selectorAt } from "./cuts.js";
import { groupRules, hasTopNode } from "./units.js";

// Assumed costs, in comparisons. They only steer the choice of a partition.
const ACTIVATION = 4;
/** Making a token, storing it, and deleting it in the end. */
const TOKEN = 6;
/** Keeping a new element in the memories that feed a node. */
const ARRIVAL = 3;

/** A trial also ends when its notes take 64 MB. */
const MOST_NOTES = 16_000_000;

/** A subnet's work in one cycle. */
export interface CycleWork {
  cycle: number;
  total: number;
  /** For each cut in turn: the work of each of the PEs' shares, then the work that all repeat. */
  byCut: Float32Array;
}

export interface SubnetWork {
  key: string;
  cuts: Cut[];
  cycles: CycleWork[];
}

/** A node, with what each cut of its subnet divides there. */
interface NodeView {
  subnet: SubnetWork;
  onLeft: (Selector | undefined)[];
  onRight: (Selector | undefined)[];
}

/**
 * Watches a sequential network for a given number of steps, and notes which copy would have done
 * each step under each cut.
 */
export class Trial implements NetworkListener {
  cycles = 0;
  changes = 0;
  finished = false;
  private readonly subnetOfNode = new Map<number, SubnetWork>();
  private readonly views: (NodeView | undefined)[] = [];
  private notes = 0;
  private element = 0;
  private node: Node | undefined;
  private token = 0;

  constructor(
    private readonly network: Network,
    readonly pes: number,
    private stepsLeft: number,
  ) {
    network.listen(this);
  }

  get subnets(): SubnetWork[] {
    return [...this.subnetOfNode.values()];
  }

  fired(): void {
    this.cycles++;
  }

  change(element: number): void {
    this.element = element;
    this.changes++;
  }

  activationStarts(node: Node, token: number): void {
    this.node = node;
    this.token = token;
  }

  activationEnds(comparisons: number): void {
    if (!this.node) return;
    if (this.token !== 0) this.chargeToken(this.node, this.token, ACTIVATION + comparisons);
    else this.chargeArrival(this.node, comparisons);
  }

  tokenMade(node: Node, token: number): void {
    this.chargeToken(node, token, TOKEN);
  }

  tokenDeleted(): void {}

  private chargeToken(node: Node, token: number, cost: number): void {
    const view = this.viewOf(node);
    const byCut = this.charge(view.subnet, cost);
    const { network, pes } = this;
    for (let cut = 0; cut < view.onLeft.length; cut++) {
      const selector = view.onLeft[cut];
      let share = pes;
      if (selector) {
        const element = network.elementOf(node, token, view.subnet.cuts[cut].condition);
        share = network.ownerOf(element, selector, pes);
      }
      byCut[cut * (pes + 1) + share] += cost;
    }
  }

  private chargeArrival(node: Node, comparisons: number): void {
    const view = this.viewOf(node);
    const cost = ARRIVAL + ACTIVATION + comparisons;
    const byCut = this.charge(view.subnet, cost);
    const { network, pes } = this;
    for (let cut = 0; cut < view.onRight.length; cut++) {
      const selector = view.onRight[cut];
      const start = cut * (pes + 1);
      if (selector) byCut[start + network.ownerOf(this.element, selector, pes)] += cost;
      // Every copy is entered; if the left memory is divided, each scans only its part of it.
      else byCut[start + pes] += view.onLeft[cut] ? cost - comparisons * (1 - 1 / pes) : cost;
    }
  }

  private charge({ cycles, cuts }: SubnetWork, cost: number): Float32Array {
    let current = cycles.at(-1);
    if (current?.cycle !== this.cycles) {
      const byCut = new Float32Array(cuts.length * (this.pes + 1));
      current = { cycle: this.cycles, total: 0, byCut };
      cycles.push(current);
      this.notes += byCut.length + 64;
    }
    if (--this.stepsLeft <= 0 || this.notes > MOST_NOTES) {
      this.finished = true;
      this.network.listen(undefined);
    }
    current.total += cost;
    return current.byCut;
  }

  private subnetOf({ top }: Node): SubnetWork {
    const known = this.subnetOfNode.get(top.id);
    if (known) return known;
    const { rules } = this.network;
    const below = top.ruleEnds().flatMap(({ rule }) => rules.get(rule?.id ?? -1) ?? []);
    const [unit] = groupRules(below);
    const subnet = { key: unit.key, cuts: hasTopNode(unit) ? cutsOf(unit) : [], cycles: [] };
    this.subnetOfNode.set(top.id, subnet);
    return subnet;
  }

  private viewOf(node: Node): NodeView {
    const known = this.views[node.id];
    if (known) return known;
    const subnet = this.subnetOf(node);
    const { depth, right } = node;
    const view: NodeView = {
      subnet,
      onLeft: subnet.cuts.map(({ condition, fields }) => {
        if (condition >= depth) return undefined;
        return fields.length > 0 ? fields : "dealt-tag";
      }),
      onRight: subnet.cuts.map((cut) => right && selectorAt(cut, depth, right.condition)),
    };
    this.views[node.id] = view;
    return view;
  }
}
