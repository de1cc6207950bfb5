import type { RulePattern } from "../matcher.js";
import type { AlphaMemory } from "./alpha.js";
import type { SortedCondition } from "./conditions.js";
import { type Address, type Kernel, PREDICATES } from "./kernel.js";
import type { Work } from "./work.js";

/** The right input of a two-input node. */
export interface RightInput {
  condition: SortedCondition;
  /** Whose arrivals activate the node. */
  arrivals: AlphaMemory;
  /** What it stores of them: all, or at a TWIN top node this copy's share. */
  stored: AlphaMemory;
  /** Those, hashed on the join key, or 0 if they are searched as a list. */
  index: Address;
  /** At a TWIN top node, which left tokens this copy stores. Otherwise 0. */
  twin: Address;
}

/** What orders a rule's instantiations against those of others. */
export interface RuleRank {
  id: number;
  specificity: number;
}

export function rankOfRule({ id, conditions }: RulePattern): RuleRank {
  return { id, specificity: conditions.reduce((sum, { tests }) => sum + tests.length, 0) };
}

/** A two-input node, or the end of a rule. Its tokens are in the kernel's record of it. */
export class Node {
  children: Node[] = [];
  readonly right: RightInput | undefined;
  readonly rule: RuleRank | undefined;
  readonly negated: boolean;
  /** How many conditions, and how many positive ones, a token at this node has matched. */
  readonly depth: number;
  readonly positives: number;
  /** The id of the subnet's first node. */
  readonly subnet: number;
  readonly address: Address;

  constructor(
    private readonly kernel: Kernel,
    readonly id: number,
    /** Names it among the nodes that rules may share. */
    readonly key: string,
    /** Feeds the subnet's first node, which has no parent, on the left. */
    readonly first: AlphaMemory,
    readonly parent: Node | undefined,
    role: RightInput | RuleRank,
  ) {
    this.right = "condition" in role ? role : undefined;
    this.rule = "condition" in role ? undefined : role;
    this.depth = parent ? parent.depth + 1 : 1;
    this.positives = parent ? parent.positives + (parent.negated ? 0 : 1) : 1;
    this.subnet = parent ? parent.subnet : id;
    this.negated = this.right?.condition.negated ?? false;
    this.address = kernel.calls.makeNode(id, first.address, parent?.address ?? 0, this.positives);
    // Most nodes have one child, and a first push would make room for many.
    if (parent?.children.length === 0) parent.children = [this];
    else parent?.children.push(this);
    if ("condition" in role) this.makeJoin(role);
    else kernel.calls.makeEnd(this.address, role.id, role.specificity);
  }

  /** What has been done here. */
  get work(): Pick<Work, "activation" | "comparison" | "token"> {
    const { calls } = this.kernel;
    return {
      activation: calls.activationsAt(this.address),
      comparison: calls.comparisonsAt(this.address),
      token: calls.tokenWorkAt(this.address),
    };
  }

  get operations(): number {
    const { activation, comparison, token } = this.work;
    return activation + comparison + token;
  }

  /** How many tokens it has now. */
  get held(): number {
    return this.kernel.calls.heldAt(this.address);
  }

  /** The numbers of its tokens, in whatever state. */
  tokens(): number[] {
    this.kernel.calls.listTokensAt(this.address);
    return this.kernel.receive();
  }

  /** The ends of all rules that pass through this node. */
  ruleEnds(): Node[] {
    const below: Node[] = [this];
    for (const node of below) for (const child of node.children) below.push(child);
    return below.filter((node) => node.rule !== undefined);
  }

  private makeJoin({ condition, arrivals, stored, index, twin }: RightInput): void {
    const { address, negated } = this;
    const tests: number[] = [];
    for (const { predicate, field, condition: bound, boundField } of condition.joinTests) {
      tests.push(PREDICATES.indexOf(predicate), field, this.depth - 1 - bound, boundField);
    }
    const calls = this.kernel.send(tests);
    calls.makeJoin(address, arrivals.address, stored.address, index, twin, negated);
  }
}
