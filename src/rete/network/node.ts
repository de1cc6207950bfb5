import type { RulePattern } from "../matcher.js";
import type { AlphaMemory } from "./alpha.js";
import { Buckets } from "./buckets.js";
import type { SortedCondition } from "./conditions.js";
import type { Backlog } from "./deferral.js";
import { objectList } from "./lists.js";
import { PREDICATES } from "./predicates.js";
import type { RightMemory } from "./right-memory.js";
import type { Share } from "./share.js";

// Slots of one join test in `Node.tests`.
export const TEST_PREDICATE = 0;
export const TEST_FIELD = 1;
/** How many parents up from the left token the variable was bound. */
export const TEST_STEPS_UP = 2;
export const TEST_BOUND_FIELD = 3;
export const TEST_SIZE = 4;

/** The right input of a two-input node. */
export interface RightInput {
  condition: SortedCondition;
  /** Whose arrivals activate the node. */
  arrivals: AlphaMemory;
  /** What it stores of them: all, or at a TWIN top node this copy's share. */
  stored: AlphaMemory;
  memory: RightMemory;
  /** Set at a TWIN top node. */
  twin: Share | undefined;
}

/** What orders a rule's instantiations against those of others. */
export interface RuleRank {
  id: number;
  specificity: number;
}

export function rankOfRule({ id, conditions }: RulePattern): RuleRank {
  return { id, specificity: conditions.reduce((sum, { tests }) => sum + tests.length, 0) };
}

/** A two-input node, or the end of a rule. One class serves both, so the loops see one shape. */
export class Node {
  readonly children: Node[] = objectList();
  /** The left memory. */
  readonly left: Buckets;
  readonly tests: number[] = [];
  /** How many of the first tests make the hash key. */
  readonly keyLength: number;
  readonly negated: boolean;
  /** How many conditions, and how many positive ones, a token at this node has matched. */
  readonly depth: number;
  readonly positives: number;
  /** The id of the subnet's first node. */
  readonly subnet: number;
  /** Whether it is in its right input's list of linked nodes. */
  linked = false;
  /** Whether a blocker's going has ever freed a token here. */
  losesBlockers = false;
  /** Where its new tokens wait, if they may be put off. */
  backlog: Backlog | undefined = undefined;
  /** What has been done here, as in `Work`. */
  activations = 0;
  comparisons = 0;
  tokens = 0;

  constructor(
    readonly id: number,
    /** Names it among the nodes that rules may share. */
    readonly key: string,
    /** Feeds the subnet's first node, which has no parent, on the left. */
    readonly first: AlphaMemory,
    readonly parent: Node | undefined,
    readonly right: RightInput | undefined,
    readonly rule: RuleRank | undefined,
  ) {
    this.depth = parent ? parent.depth + 1 : 1;
    this.positives = parent ? parent.positives + (parent.negated ? 0 : 1) : 1;
    this.subnet = parent ? parent.subnet : id;
    this.negated = right?.condition.negated ?? false;
    this.keyLength = right?.memory.keyFields.length ?? 0;
    this.left = new Buckets(this.keyLength > 0);
    for (const { predicate, field, condition, boundField } of right?.condition.joinTests ?? []) {
      this.tests.push(PREDICATES.indexOf(predicate), field, this.depth - 1 - condition, boundField);
    }
  }

  /** The ends of all rules that pass through this node. */
  ruleEnds(): Node[] {
    const below: Node[] = [this];
    for (const node of below) for (const child of node.children) below.push(child);
    return below.filter((node) => node.rule !== undefined);
  }
}
