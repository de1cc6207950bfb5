import { TestWord } from "../layout.js";
import type { AlphaMemory, Index } from "./alpha.js";
import { makeExpression } from "./computed.js";
import type { SortedCondition } from "./conditions.js";
import { type Address, type Kernel, RELATIONS } from "./kernel.js";
import type { Work } from "./work.js";

/** The right input of a two-input node. */
export interface RightInput {
  condition: SortedCondition;
  /** Whose arrivals activate the node. */
  arrivals: AlphaMemory;
  /** What it stores of them: all, or at a TWIN top node this copy's share. */
  stored: AlphaMemory;
  /** Those, hashed on the join key, unless they are searched as a list. */
  index: Index | undefined;
  /** At a TWIN top node, which left tokens this copy stores. Otherwise 0. */
  twin: Address;
  /** The effort at which the kernel first asks for a look at the join order. */
  firstReview: number;
}

/** What orders a rule's instantiations against those of others. */
export interface RuleRank {
  id: number;
  specificity: number;
}

export interface RuleEnd extends RuleRank {
  /** Where each element of a match stands in the rule as written. Empty if in the same place. */
  places: readonly number[];
}

type NodeWork = Pick<Work, "activation" | "comparison" | "token">;

/** A two-input node, or the end of a rule. Its tokens are in the kernel's record of it. */
export class Node {
  children: Node[] = [];
  readonly right: RightInput | undefined;
  readonly rule: RuleEnd | undefined;
  /** How many rules pass through it. */
  users = 0;
  readonly negated: boolean;
  /** How many conditions, and how many positive ones, a token at this node has matched. */
  readonly depth: number;
  readonly positives: number;
  /** The subnet's first node. */
  readonly top: Node;
  readonly address: Address;
  /** Its place among its parent's children. */
  private position: number;
  /** Set when it is dropped, since a picture of a run shows excised rules too. */
  private workInAll: NodeWork | undefined = undefined;

  constructor(
    private readonly kernel: Kernel,
    /** Never used twice. */
    readonly id: number,
    /** Names it among the nodes that rules may share. */
    readonly key: string,
    /** Feeds the subnet's first node, which has no parent, on the left. Negations alone have none. */
    readonly first: AlphaMemory | undefined,
    readonly parent: Node | undefined,
    role: RightInput | RuleEnd,
    /** Whether its tokens end in the element of the condition that is written first. */
    followsLead: boolean,
  ) {
    this.right = "condition" in role ? role : undefined;
    this.rule = "condition" in role ? undefined : role;
    const atTop = first ? 1 : 0;
    this.depth = parent ? parent.depth + 1 : atTop;
    this.positives = parent ? parent.positives + (parent.negated ? 0 : 1) : atTop;
    this.top = parent ? parent.top : this;
    this.position = parent?.children.length ?? 0;
    this.negated = this.right?.condition.negated ?? false;
    this.address = kernel.calls.makeNode(
      id,
      first?.address ?? 0,
      parent?.address ?? 0,
      this.positives,
      followsLead,
    );
    // Most nodes have one child, and a first push would make room for many.
    if (parent?.children.length === 0) parent.children = [this];
    else parent?.children.push(this);
    if ("condition" in role) this.makeJoin(role);
    else kernel.send(role.places).makeEnd(this.address, role.id, role.specificity);
  }

  /** What has been done here. */
  get work(): NodeWork {
    if (this.workInAll) return this.workInAll;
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

  /** The two-input nodes that lead here, from the top. */
  ancestors(): Node[] {
    const above: Node[] = [];
    for (let node = this.parent; node; node = node.parent) above.push(node);
    return above.reverse();
  }

  /** The memory of each condition that its tokens have matched. */
  memories(): AlphaMemory[] {
    const later = this.ancestors().flatMap(({ right }) => right?.stored ?? []);
    return this.first ? [this.first, ...later] : later;
  }

  /** The ends of all rules that pass through this node. */
  ruleEnds(): Node[] {
    const below: Node[] = [this];
    for (const node of below) for (const child of node.children) below.push(child);
    return below.filter((node) => node.rule !== undefined);
  }

  /** Deletes its tokens and its record. It must have no children. */
  drop(): void {
    this.kernel.calls.emptyNode(this.address);
    this.workInAll = this.work;
    this.kernel.calls.dropNode(this.address);
    const siblings = this.parent?.children;
    const last = siblings?.pop();
    if (!siblings || !last || last === this) return;
    siblings[this.position] = last;
    last.position = this.position;
  }

  private makeJoin({ condition, arrivals, stored, index, twin, firstReview }: RightInput): void {
    const { address, negated } = this;
    const tests: number[] = [];
    for (const test of condition.joinTests) {
      const start = tests.length;
      const isPlain = test.kind === "variable";
      tests[start + TestWord.Relation] = RELATIONS[test.predicate];
      tests[start + TestWord.Field] = test.field;
      tests[start + TestWord.StepsUp] = isPlain ? this.depth - 1 - test.condition : 0;
      tests[start + TestWord.BoundField] = isPlain ? test.boundField : 0;
      tests[start + TestWord.Expression] = isPlain
        ? 0
        : makeExpression(this.kernel, test, this.depth);
    }
    const calls = this.kernel.send(tests);
    calls.makeJoin(
      address,
      arrivals.address,
      stored.address,
      index?.address ?? 0,
      twin,
      negated,
      firstReview,
    );
  }
}
