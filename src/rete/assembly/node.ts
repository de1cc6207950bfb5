import { AlphaMemory } from "./alpha";
import { Buckets } from "./buckets";
import { Backlog } from "./deferral";
import { Ownership } from "./element";
import { exists, List } from "./heap";
import { RightMemory } from "./right-memory";
import { Token } from "./token";
import { Comparison } from "./values";

/** Compares a field of the right element with a variable of the left token. */
@unmanaged
export class JoinTest extends Comparison {
  /** How many parents up from the left token the variable was bound. */
  stepsUp: i32;
  boundField: i32;
  /** The arriving side's value, read once for each activation. */
  value: i32;
  next: JoinTest;
}

/** A two-input node, or the end of a rule. */
@unmanaged
export class Node {
  id: i32;
  /** How many elements a token here has. */
  positives: i32;
  children: List<Node>;
  left: Buckets;
  /** Whose arrivals activate it. The end of a rule has none. */
  arrivals: AlphaMemory;
  /** What it stores of them: all, or at a TWIN top node this copy's share. */
  stored: AlphaMemory;
  right: RightMemory;
  /** The equalities come first, and as many as the right memory has key fields make the key. */
  firstTest: JoinTest;
  /** At a TWIN top node, the left tokens that this copy stores. */
  twin: Ownership;
  /** Where its new tokens wait, if they may be put off. */
  backlog: Backlog;
  negated: bool;
  /** Whether a blocker's going has ever freed a token here. */
  losesBlockers: bool;
  /** Its place in its right input's list of linked nodes, plus 1; or 0. */
  private linkedAt: i32;
  /** How many tokens it has now. */
  held: i32;
  /** Those tokens, once `settings.listsTokens` is set. */
  listed: List<Token>;
  /** What has been done here, as in `Work`. */
  activations: f64;
  comparisons: f64;
  tokens: f64;
  /** At the end of a rule. */
  rule: i32;
  specificity: i32;
  /** Feeds the subnet's first node, which has no parent, on the left. */
  first: AlphaMemory;
  parent: Node;
  /** Its place in `siblings`. */
  position: i32;

  @inline get isEnd(): bool {
    return !exists(this.arrivals);
  }

  get siblings(): List<Node> {
    return exists(this.parent) ? this.parent.children : this.first.heads;
  }

  @inline get isLinked(): bool {
    return this.linkedAt > 0;
  }

  link(): void {
    this.arrivals.linked.push(this);
    this.linkedAt = this.arrivals.linked.length;
  }

  unlink(): void {
    const last = this.arrivals.linked.pop();
    this.arrivals.linked.put(this.linkedAt - 1, last);
    last.linkedAt = this.linkedAt;
    this.linkedAt = 0;
  }
}
