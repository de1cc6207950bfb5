// Makes the records of a network. ../network/builder.ts decides which, and what is shared.
import { Relation, TestWord } from "../layout";
import { AlphaNode, root } from "./alpha";
import { AlphaMemory } from "./alpha-memory";
import { Buckets, hashStep } from "./buckets";
import { Ownership, Selector } from "./element";
import { Expression } from "./expression";
import { send, sendEmptyMatch } from "./flow";
import { create, exists, List, none } from "./heap";
import { JoinTest, Node } from "./node";
import { takeOrderTests } from "./order-tests";
import { RightMemory } from "./right-memory";
import { tokensAt } from "./search";
import { copyOfExchange, exchange, settings, thresholds } from "./state";
import { Token } from "./token";
import { limitOf, numberOf, signOf } from "./values";

/** Deeper tokens seldom die unjoined, so they wait only if a trial shows that it pays. */
const MOST_POSITIVES_PUT_OFF: i32 = 3;

/** Its fields are in the exchange. */
export function makeSelector(mixed: bool): Selector {
  const selector = create<Selector>();
  selector.fields = copyOfExchange();
  selector.mixed = mixed;
  return selector;
}

export function makeOwnership(selector: Selector, copy: i32, copies: i32): Ownership {
  const ownership = create<Ownership>();
  ownership.selector = selector;
  ownership.copy = copy;
  ownership.copies = copies;
  return ownership;
}

/** Passes the elements whose field has one of the values in the exchange. */
export function makeLookupTest(parent: AlphaNode, field: i32): AlphaNode {
  const child = create<AlphaNode>();
  child.parent = parent;
  child.field = field;
  while (exchange.length > 0) parent.addBranch(exchange.pop(), child);
  return child;
}

/** Passes the elements whose field passes the order tests in the exchange: each a relation and a number's code. */
export function makeRangeTest(parent: AlphaNode, field: i32): AlphaNode {
  const child = create<AlphaNode>();
  child.parent = parent;
  child.field = field;
  child.least = f64.NEGATIVE_INFINITY;
  child.most = f64.POSITIVE_INFINITY;
  while (exchange.length > 0) {
    const value = numberOf(exchange.pop());
    const relation = exchange.pop();
    if (signOf(relation) > 0) child.most = min(child.most, limitOf(relation, value));
    else child.least = max(child.least, -limitOf(relation, -value));
  }
  parent.addRange(child);
  return child;
}

export function makeTriedTest(
  parent: AlphaNode,
  field: i32,
  relation: Relation,
  operand: i32,
  againstField: bool,
): AlphaNode {
  const child = create<AlphaNode>();
  child.parent = parent;
  child.field = field;
  child.relation = relation;
  child.operand = operand;
  child.againstField = againstField;
  parent.addTried(child);
  return child;
}

/** Its steps are in the exchange. It belongs to the one test that it is given to. */
export function makeExpression(readsElement: bool): Expression {
  return Expression.make(copyOfExchange(), readsElement);
}

export function makeComputedTest(
  parent: AlphaNode,
  field: i32,
  relation: Relation,
  expression: Expression,
): AlphaNode {
  const child = makeTriedTest(parent, field, relation | Relation.Computed, 0, false);
  child.expression = expression;
  return child;
}

export function makeOwnerTest(parent: AlphaNode, ownership: Ownership): AlphaNode {
  const child = makeTriedTest(parent, 0, Relation.Equal, 0, false);
  child.ownership = ownership;
  return child;
}

export function makeAlphaMemory(node: AlphaNode, id: i32): AlphaMemory {
  const made = create<AlphaMemory>();
  made.id = id;
  made.members = RightMemory.make(create<List<i32>>());
  made.indexes = create<List<RightMemory>>();
  made.heads = create<List<Node>>();
  made.linked = create<List<Node>>();
  node.memory = made;
  return made;
}

function fillFrom(node: AlphaNode, source: RightMemory, hash: i32): void {
  for (let entry = source.oldest(hash); exists(entry); entry = entry.newer) {
    if (node.admits(entry.element)) node.memory.remember(entry.element);
  }
}

/** Fills a test's new memory from a memory nearer the root. */
export function fillByScan(node: AlphaNode, wider: AlphaMemory): void {
  fillFrom(node, wider.members, 0);
}

/** Fills it from the elements of a building index that have the key in the exchange. */
export function fillByKey(node: AlphaNode, index: RightMemory): void {
  let hash = 0;
  for (let at = 0; at < exchange.length; at++) hash = hashStep(hash, exchange.at(at));
  if (index.asleep) index.wake(root.memory.members);
  index.unread = 0;
  fillFrom(node, index, hash);
}

/** All elements, hashed on the fields in the exchange. */
export function makeBuildingIndex(): RightMemory {
  const index = RightMemory.make(copyOfExchange());
  index.forBuilding = true;
  index.asleep = true;
  root.memory.indexes.push(index);
  return index;
}

/** The members, hashed on the fields in the exchange. */
export function makeIndex(source: AlphaMemory, byValue: bool): RightMemory {
  const index = RightMemory.make(copyOfExchange());
  index.byValue = byValue;
  source.indexes.push(index);
  if (settings.lazy) index.asleep = true;
  else index.wake(source.members);
  return index;
}

/** `makeJoin` or `makeEnd` completes it. */
export function makeNode(
  id: i32,
  first: AlphaMemory,
  parent: Node,
  positives: i32,
  followsLead: bool,
): Node {
  const node = create<Node>();
  node.id = id;
  node.first = first;
  node.parent = parent;
  node.positives = positives;
  node.followsLead = followsLead;
  if (exists(parent)) parent.joinsLead = followsLead;
  node.children = create<List<Node>>();
  node.position = node.siblings.length;
  node.siblings.push(node);
  return node;
}

/** The exchange has the tests, as in `TestWord`. */
export function makeJoin(
  node: Node,
  arrivals: AlphaMemory,
  stored: AlphaMemory,
  index: RightMemory,
  twin: Ownership,
  negated: bool,
  firstReview: f64,
): void {
  node.arrivals = arrivals;
  node.stored = stored;
  node.right = exists(index) ? index : stored.members;
  if (settings.tellsRecords && node.right.number === 0) node.right.tellAs(node.leftNumber + 1);
  node.left = Buckets.make(exists(index));
  node.twin = twin;
  node.negated = negated;
  node.reviewAt = firstReview;
  let steps = 0;
  for (let at = exchange.length - TestWord.Size; at >= 0; at -= TestWord.Size) {
    const test = create<JoinTest>();
    test.relation = exchange.at(at + TestWord.Relation);
    test.field = exchange.at(at + TestWord.Field);
    test.stepsUp = exchange.at(at + TestWord.StepsUp);
    test.boundField = exchange.at(at + TestWord.BoundField);
    test.expression = changetype<Expression>(exchange.at(at + TestWord.Expression));
    if (exists(test.expression)) {
      test.relation |= Relation.Computed;
      node.computes = true;
    }
    if (exists(test.expression) && test.expression.readsElement) {
      test.next = node.firstPairTest;
      node.firstPairTest = test;
      continue;
    }
    test.next = node.firstTest;
    node.firstTest = test;
    steps += test.stepsUp;
    node.reach = max(node.reach, test.stepsUp + 1);
  }
  if (steps < 2 * node.reach) node.reach = 0;
  if (settings.lazy) takeOrderTests(node);
  // TWIN gives a pair to the copy that stored the earlier arrival, so its top node cannot wait.
  node.mayWait = settings.lazy && !exists(twin);
  node.waits = node.mayWait && node.positives <= MOST_POSITIVES_PUT_OFF;
  node.batch = node.mayWait ? thresholds.few : i32.MAX_VALUE;
}

/** If the rule is joined in another order than it is written in, the exchange has its `places`. */
export function makeEnd(node: Node, rule: i32, specificity: i32): void {
  node.rule = rule;
  node.specificity = specificity;
  if (exchange.length > 0) node.places = copyOfExchange();
}

/** Gives a rule's first new node the tokens that it would have had. */
export function catchUp(node: Node): void {
  if (!exists(node.parent) && !exists(node.first)) {
    sendEmptyMatch(node);
    return;
  }
  if (!exists(node.parent)) {
    for (let entry = node.first.members.oldest(); exists(entry); entry = entry.newer) {
      send(node, none<Token>(), entry.element);
    }
    return;
  }
  const siblings = tokensAt(node.parent.children.at(0));
  while (siblings.length > 0) {
    const token = siblings.pop();
    send(node, token.parent, token.element);
  }
}
