// The records of the join network.
import { WorkSlot } from "../layout";
import { AlphaMemory } from "./alpha-memory";
import { Backlog } from "./backlog";
import { Buckets } from "./buckets";
import { Element, Ownership } from "./element";
import { Expression } from "./expression";
import { create, exists, List, none } from "./heap";
import { ElementIndex, OrderedIndex } from "./ordered-index";
import { RightMemory } from "./right-memory";
import { tally } from "./state";
import { Token } from "./token";
import { Comparison } from "./values";

/** Compares a field of the right element with a variable of the left token, or a computed value. */
@unmanaged
export class JoinTest extends Comparison {
  /** How many parents up from the left token the variable was bound. */
  stepsUp: i32;
  boundField: i32;
  /** The arriving side's value, read once for each activation. */
  value: i32;
  next: JoinTest;
  /** In place of the variable, if the test is computed. */
  expression: Expression;

  @inline boundIn(token: Token): i32 {
    return token.above(this.stepsUp).element.field(this.boundField);
  }

  /** Whether a token passes against the element that is loaded. The test may be computed. */
  passes(token: Token): bool {
    if (!exists(this.expression)) return this.holds(this.value, this.boundIn(token));
    this.result = this.expression.valueFor(token, none<Element>());
    return this.holds(this.value, 0);
  }
}

/** The first nodes of the rules without a positive condition. */
export const starters: List<Node> = create<List<Node>>();

/** A join, a negation, or the end of a rule. */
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
  /** The computed tests that read both sides, and so are worked out for each pair. */
  firstPairTest: JoinTest;
  /** If its tests together walk far up a token: how many of its elements they reach. Otherwise 0. */
  reach: i32;
  /** At a TWIN top node, the left tokens that this copy stores. */
  twin: Ownership;
  negated: bool;
  /** Whether any of its tests is computed. Other nodes take shorter ways. */
  computes: bool;
  /** The lead is the condition that is written first, by which MEA goes. Its right input is that. */
  joinsLead: bool;
  /** Its tokens end in the lead. */
  followsLead: bool;
  /** Whether work may be put off here at all, and whether its new tokens are for now. */
  mayWait: bool;
  waits: bool;
  /** Whether one blocker's going has ever freed many tokens here. */
  freesMany: bool;
  /** Its place in its right input's list of linked nodes, plus 1; or 0. */
  private linkedAt: i32;
  /** How many tokens it has now. */
  held: i32;
  /** How many matches a scan of the right memory makes before it leaves a cursor. */
  batch: i32;
  /** Its tokens that wait, and its cursors. Each is made when it is first needed. */
  backlog: Backlog;
  cursors: Backlog;
  /** Tokens joined at once since it last tried to put them off. */
  hurried: i32;
  /** How many elements had left the network when it last asked. */
  removalsBefore: i32;
  /** The order tests that its ordered indexes stand for, if it has any. */
  xTest: JoinTest;
  yTest: JoinTest;
  /** While those are being chosen: how often each two order tests have passed together. */
  passCounts: List<i32>;
  scansSampled: i32;
  /** What has been done here, as in `WorkSlot`. */
  activations: f64;
  comparisons: f64;
  tokens: f64;
  /** The effort at which its rules' join order is next looked at. */
  reviewAt: f64;
  leftIndex: OrderedIndex;
  rightIndex: ElementIndex;
  /** The tag of the blocker that went last, and how many tokens that freed. */
  freedBy: i32;
  freed: i32;
  /** Its tokens, once `settings.listsTokens` is set. */
  listed: List<Token>;
  /** At the end of a rule. */
  rule: i32;
  specificity: i32;
  hasEverFired: bool;
  /** Where each of a token's elements stands in the rule as written, or none if in the same place. */
  places: List<i32>;
  /** Feeds the subnet's first node, which has no parent, on the left. None for a starter. */
  first: AlphaMemory;
  /** A starter's one token, which has no parent and no element. */
  emptyMatch: Token;
  /** Where it computes: the side that has arrived. */
  loadedToken: Token;
  loadedElement: Element;
  parent: Node;
  /** Its place in `siblings`. */
  position: i32;

  @inline get isEnd(): bool {
    return !exists(this.arrivals);
  }

  /** What the host knows its left memory by. A right memory's number is even. */
  @inline get leftNumber(): i32 {
    return 2 * this.id + 1;
  }

  @inline get effort(): f64 {
    return this.activations + this.comparisons + this.tokens;
  }

  get siblings(): List<Node> {
    if (exists(this.parent)) return this.parent.children;
    return exists(this.first) ? this.first.heads : starters;
  }

  /** Whether an element passes against the token that is loaded into the tests. */
  @inline fitsElement(element: Element): bool {
    let test = this.firstTest;
    let passed = 0;
    for (; exists(test) && test.holds(element.field(test.field), test.value); test = test.next) {
      passed++;
    }
    if (passed > 0) tally(WorkSlot.PassedTest, passed);
    if (exists(test)) return false;
    return !exists(this.firstPairTest) || this.fitsPair(this.loadedToken, element);
  }

  private fitsPair(token: Token, element: Element): bool {
    for (let test = this.firstPairTest; exists(test); test = test.next) {
      test.result = test.expression.valueFor(token, element);
      if (!test.holds(element.field(test.field), 0)) return false;
      tally(WorkSlot.PassedTest);
    }
    return true;
  }

  /** As `fitsToken`, for a node that computes. */
  fitsTokenComputing(token: Token): bool {
    for (let test = this.firstTest; exists(test); test = test.next) {
      if (!test.passes(token)) return false;
      tally(WorkSlot.PassedTest);
    }
    return this.fitsPair(token, this.loadedElement);
  }

  /** Whether a token passes against the element that is loaded into the tests. */
  @inline fitsToken(token: Token): bool {
    let test = this.firstTest;
    let passed = 0;
    for (; exists(test) && test.holds(test.value, test.boundIn(token)); test = test.next) passed++;
    if (passed > 0) tally(WorkSlot.PassedTest, passed);
    return !exists(test);
  }

  /** Its right memory, woken if need be. */
  @inline awakeRight(): RightMemory {
    const right = this.right;
    if (right.asleep) right.wake(this.stored.members);
    right.unread = 0;
    return right;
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
