import type { Node } from "./node.js";

/** Counts of what a network has done, named as the machines' operations are. */
export class Work {
  /** Elements added or removed. */
  change = 0;
  /** Constant tests. One look-up among many constants of a field is one test. */
  test = 0;
  /** Arrivals at a two-input node whose other side is not empty. */
  activation = 0;
  comparison = 0;
  /** Records put into or taken out of a memory or the conflict set. */
  token = 0;
  /** Comparisons of two instantiations. */
  ranking = 0;
}

export const MATCH_OPERATIONS = ["change", "test", "activation", "comparison", "token"] as const;

/** Follows a network step by step. */
export interface NetworkListener {
  /** A new rule needs this node. Its end comes last. */
  nodeMade?(node: Node): void;
  /** An element arrives or goes. In an eager network, all until the next change is its doing. */
  change(element: number, added: boolean): void;
  /**
   * A two-input node starts on a token from the left, or on the new element (`token` is 0). The
   * tokens made until it ends are its results.
   */
  activationStarts(node: Node, token: number): void;
  /** `comparisons` is 0 if the other side was empty. */
  activationEnds(comparisons: number): void;
  /** A token for `node` is made, or freed by a blocker's going. Its number may be used again. */
  tokenMade(node: Node, token: number): void;
  tokenDeleted(node: Node, token: number): void;
  /** The best instantiation fires, which ends a cycle. */
  fired(rule: number): void;
}
