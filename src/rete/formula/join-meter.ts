import { grown } from "../../support/arrays.js";
import { sumOf } from "../../support/statistics.js";
import type { Network } from "../network/network.js";
import type { Node } from "../network/node.js";
import type { Granularity } from "./granularity.js";
import { ACTIVATION_WEIGHT, type CycleProfile, TOKEN_WEIGHT } from "./profile.js";
import { Owners, SubnetMeter } from "./subnet-meter.js";

/** A scan is charged owner by owner if the memory has no more owners than this. */
const FEW_OWNERS = 8;
/** Owns the tokens of a rule of negations alone. No time tag equals it. */
const NO_ELEMENT = -1;

type Joining = Pick<CycleProfile, "subnets" | "nodes" | "calls">;

/** Charges each step of a sequential network to its node, its subnet and its piece. */
export class JoinMeter {
  /** By node id, over the whole run. */
  readonly workOfNode: number[] = [];
  readonly mostTokensAt: number[] = [];
  /** Tokens that have come out of a two-input node. */
  results = 0;
  private readonly meters = new Map<number, SubnetMeter>();
  private readonly cycleWorkOfNode: number[] = [];
  private readonly tokensAt: number[] = [];
  private workingNodes: number[] = [];
  private readonly leftOwners: Owners[] = [];
  /** By token; 0 once it is deleted. */
  private ownerOfToken: Int32Array = new Int32Array(1024);
  private calls = 0;
  private lastFired: Node | undefined;

  constructor(private readonly network: Network) {}

  made(node: Node, token: number): void {
    if (token >= this.ownerOfToken.length) this.ownerOfToken = grown(this.ownerOfToken, 2 * token);
    const owner = this.ownerOf(node, token);
    // A token that its blocker has let go is still listed.
    const isNew = this.ownerOfToken[token] === 0;
    if (isNew && !node.rule) this.ownersAt(node).add(owner);
    this.ownerOfToken[token] = owner;
    if (node.parent?.children[0] === node && !node.parent.negated) this.results++;
    this.chargeToken(node, owner);
    if (isNew) this.tokensAt[node.id]++;
  }

  deleted(node: Node, token: number): void {
    const owner = this.ownerOfToken[token];
    this.ownerOfToken[token] = 0;
    if (!node.rule) this.ownersAt(node).remove(owner);
    this.chargeToken(node, owner);
    this.tokensAt[node.id]--;
  }

  /** `token` is 0 for an arrival from the right. */
  activated(node: Node, token: number, comparisons: number): void {
    this.calls++;
    const members = node.right?.stored;
    if (!members || (token !== 0 && members.size === 0)) return;
    const meter = this.meterOf(node);
    meter.comparisons += comparisons;
    this.chargeNode(node, ACTIVATION_WEIGHT + comparisons);
    if (token === 0) this.scan(meter, this.ownersAt(node), comparisons);
    else if (node.parent || node.negated) {
      meter.activations++;
      meter.addToPiece(this.ownerOfToken[token], ACTIVATION_WEIGHT + comparisons);
    } else if (members.size <= FEW_OWNERS) {
      this.scan(meter, this.rightOwners(node), comparisons);
    } else {
      meter.repeatedActivations++;
      meter.addScan(members, comparisons, 1 / members.size);
    }
  }

  /** Ends a cycle, with the end of the rule that now fires. */
  take(fired: Node | undefined): Joining {
    // Where nothing enters the conflict set, the ranking is to refill the last winner's place.
    const last = this.lastFired;
    if (last) this.meterOf(last).instantiations++;
    const meters = [...this.meters.values()];
    const ranked = sumOf(meters, (meter) => meter.instantiations) || 1;
    const subnets = meters
      .map((meter) => ({ load: meter.load(meter.instantiations / ranked), whole: meter.divided }))
      .sort((a, b) => b.load.largest * b.whole - a.load.largest * a.whole)
      .map(({ load }) => load);
    const { calls } = this;
    this.meters.clear();
    this.calls = 0;
    this.lastFired = fired;
    return { subnets, nodes: this.takeNodes(), calls };
  }

  /** TWIN gives a pair to the copy that stored the earlier of its two elements. */
  private ownerOf(node: Node, token: number): number {
    if (node.positives === 0) return NO_ELEMENT;
    const { network } = this;
    const first = network.store.tagOf(network.elementOf(node, token, 0));
    if (!node.parent || node.top.negated) return first;
    return Math.min(first, network.store.tagOf(network.elementOf(node, token, 1)));
  }

  private scan(meter: SubnetMeter, owners: Owners, comparisons: number): void {
    const { counts, size } = owners;
    if (counts.size > 1) meter.repeatedActivations++;
    else meter.activations++;
    if (counts.size > FEW_OWNERS) {
      meter.addScan(owners, comparisons, owners.squares / size ** 2);
      return;
    }
    const work = counts.size > 1 ? comparisons : ACTIVATION_WEIGHT + comparisons;
    for (const [owner, count] of counts) meter.addToPiece(owner, (work * count) / size);
  }

  private rightOwners({ right }: Node): Owners {
    const { store } = this.network;
    const owners = new Owners();
    for (const element of right?.stored.elements() ?? []) {
      owners.add(store.tagOf(element));
    }
    return owners;
  }

  private chargeToken(node: Node, owner: number): void {
    const meter = this.meterOf(node);
    meter.tokens++;
    if (node.rule) meter.instantiations++;
    meter.addToPiece(owner, TOKEN_WEIGHT);
    this.chargeNode(node, TOKEN_WEIGHT);
  }

  private chargeNode({ id }: Node, work: number): void {
    while (this.cycleWorkOfNode.length <= id) {
      this.cycleWorkOfNode.push(0);
      this.workOfNode.push(0);
      this.tokensAt.push(0);
      this.mostTokensAt.push(0);
    }
    if (this.cycleWorkOfNode[id] === 0) this.workingNodes.push(id);
    this.cycleWorkOfNode[id] += work;
  }

  private takeNodes(): Granularity {
    let whole = 0;
    let squares = 0;
    let largest = 0;
    for (const id of this.workingNodes) {
      const work = this.cycleWorkOfNode[id];
      whole += work;
      squares += work * work;
      largest = Math.max(largest, work);
      this.workOfNode[id] += work;
      this.cycleWorkOfNode[id] = 0;
      this.mostTokensAt[id] = Math.max(this.mostTokensAt[id], this.tokensAt[id]);
    }
    this.workingNodes = [];
    if (whole === 0) return { concentration: 1, largest: 1 };
    return { concentration: squares / whole ** 2, largest: largest / whole };
  }

  private meterOf({ top: { id: subnet } }: Node): SubnetMeter {
    let meter = this.meters.get(subnet);
    if (!meter) {
      meter = new SubnetMeter(subnet);
      this.meters.set(subnet, meter);
    }
    return meter;
  }

  private ownersAt({ id }: Node): Owners {
    while (this.leftOwners.length <= id) this.leftOwners.push(new Owners());
    return this.leftOwners[id];
  }
}
