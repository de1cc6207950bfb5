import type { Node } from "./node.js";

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
