// What one sequential run of the eager network shows. Plain data, which can go to a worker.
import type { RulePattern } from "../matcher.js";
import type { Work } from "../network/work.js";
import type { Granularity } from "./granularity.js";
import type { SystemParameters } from "./model.js";

/** The seconds that each of a network's operations takes. */
export type Prices = Readonly<Work>;

/**
 * Assumed costs, in comparisons, for when no machine is at hand. They weigh the pieces of work
 * against each other; amounts are always priced by the machine.
 */
export const ACTIVATION_WEIGHT = 2.5;
export const TOKEN_WEIGHT = 2;

/**
 * One subnet's joining in one cycle. Under TWIN all that follows from a stored token of the top
 * node is one piece, done by the copy that stores it.
 */
export interface SubnetLoad extends Granularity {
  subnet: number;
  /** Arrivals at a memory that several copies have a part of, so that each of them is entered. */
  repeatedActivations: number;
  activations: number;
  comparisons: number;
  tokens: number;
  /** The time tag behind the largest piece. The same tag picks the same copy in every subnet. */
  largestOwner: number;
  /** Its part in the cycle's rankings of instantiations. */
  rankingShare: number;
}

/** Changes in one cycle to elements that pass the same constant tests. */
export interface Arrivals {
  /** An index into `Profile.kinds`. */
  kind: number;
  added: number;
  removed: number;
}

/** A right side, and the matching and conflict resolution that follow it. */
export interface CycleProfile {
  /** How many cycles it stands for: a long run keeps only a sample of its light ones. */
  weight: number;
  /** Of the rule that fired; 0 for the initial elements. */
  actions: number;
  /** Makes, modifies and removes. A modify is two changes. */
  orders: number;
  changes: number;
  /** The length of all the changes as messages. */
  words: number;
  rankings: number;
  /** The size of the conflict set. */
  instantiations: number;
  /** Calls of two-input nodes, even those with nothing to compare. */
  calls: number;
  arrivals: Arrivals[];
  /** Those that worked, the one with the largest piece first. */
  subnets: SubnetLoad[];
  /** How the joining falls on single nodes. */
  nodes: Granularity;
}

export interface ElementKind {
  /** The constant tests that adding such an element takes. */
  tests: number;
  /** The memories that take it, by the id of their last constant test. */
  memories: number[];
}

interface NodeProfile {
  /** The id of the subnet's first node. */
  subnet: number;
  /** Its joining over the whole run, in comparisons. */
  work: number;
  /** The most tokens that it held at the end of a cycle. */
  mostTokens: number;
}

interface ConditionProfile {
  memory: number;
  /** Names the hashed copy of that memory, where keeping one counts as work. */
  index?: string;
}

export interface RuleProfile {
  pattern: RulePattern;
  /** From its top node to its end. */
  nodes: number[];
  conditions: ConditionProfile[];
}

export interface Profile {
  rules: RuleProfile[];
  /** By node id. */
  nodes: NodeProfile[];
  kinds: ElementKind[];
  cycles: CycleProfile[];
  /** The most fields that all elements had together. */
  mostFields: number;
  /** The run as the thesis's model would describe it. */
  parameters: SystemParameters;
}
