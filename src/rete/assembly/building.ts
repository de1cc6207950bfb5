// Makes the records of a network. ../network/builder.ts decides which, and what is shared.
import { AlphaMemory, AlphaNode, classify, found } from "./alpha";
import { Buckets } from "./buckets";
import { Backlog, MOST_POSITIVES_PUT_OFF } from "./deferral";
import { Ownership, Selector } from "./element";
import { deleteToken, send } from "./flow";
import { create, exists, List, none } from "./heap";
import { JoinTest, Node } from "./node";
import { RankedSet } from "./ranked-set";
import { RightMemory } from "./right-memory";
import { tokensAt } from "./search";
import { copyOfExchange, exchange, settings } from "./state";
import { Token } from "./token";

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
  while (exchange.length > 0) parent.addBranch(field, exchange.pop(), child);
  return child;
}

export function makeTriedTest(
  parent: AlphaNode,
  field: i32,
  predicate: i32,
  operand: i32,
  againstField: bool,
): AlphaNode {
  const child = create<AlphaNode>();
  child.field = field;
  child.predicate = predicate;
  child.operand = operand;
  child.againstField = againstField;
  parent.addTried(child);
  return child;
}

export function makeOwnerTest(parent: AlphaNode, ownership: Ownership): AlphaNode {
  const child = makeTriedTest(parent, 0, 0, 0, false);
  child.ownership = ownership;
  return child;
}

/** It is filled from `wider`, a memory nearer the root, if there is one. */
export function makeAlphaMemory(node: AlphaNode, id: i32, wider: AlphaMemory): AlphaMemory {
  const made = create<AlphaMemory>();
  made.id = id;
  made.members = RightMemory.make(create<List<i32>>());
  made.indexes = create<List<RightMemory>>();
  made.heads = create<List<Node>>();
  made.linked = create<List<Node>>();
  node.memory = made;
  if (!exists(wider)) return made;
  for (let entry = wider.members.oldest(); exists(entry); entry = entry.newer) {
    classify(entry.element, false);
    while (found.length > 0) if (found.pop() === made) made.remember(entry.element);
  }
  return made;
}

/** The members, hashed on the fields in the exchange. */
export function makeIndex(source: AlphaMemory): RightMemory {
  const index = RightMemory.make(copyOfExchange());
  source.indexes.push(index);
  if (settings.lazy) index.asleep = true;
  else index.wake(source.members);
  return index;
}

function siblingsOf(node: Node): List<Node> {
  return exists(node.parent) ? node.parent.children : node.first.heads;
}

/** `makeJoin` or `makeEnd` completes it. */
export function makeNode(id: i32, first: AlphaMemory, parent: Node, positives: i32): Node {
  const node = create<Node>();
  node.id = id;
  node.first = first;
  node.parent = parent;
  node.positives = positives;
  node.children = create<List<Node>>();
  siblingsOf(node).push(node);
  return node;
}

/** The exchange has each test's predicate, field, steps up and bound field. */
export function makeJoin(
  node: Node,
  arrivals: AlphaMemory,
  stored: AlphaMemory,
  index: RightMemory,
  twin: Ownership,
  negated: bool,
): void {
  node.arrivals = arrivals;
  node.stored = stored;
  node.right = exists(index) ? index : stored.members;
  node.left = Buckets.make(exists(index));
  node.twin = twin;
  node.negated = negated;
  while (exchange.length > 0) {
    const test = create<JoinTest>();
    test.boundField = exchange.pop();
    test.stepsUp = exchange.pop();
    test.field = exchange.pop();
    test.predicate = exchange.pop();
    test.next = node.firstTest;
    node.firstTest = test;
  }
  // TWIN gives a pair to the copy that stored the earlier arrival, so its top node cannot wait.
  if (!settings.lazy || exists(twin) || node.positives > MOST_POSITIVES_PUT_OFF) return;
  node.backlog = create<Backlog>();
  node.backlog.node = node;
  node.backlog.tokens = RankedSet.make(false);
}

export function makeEnd(node: Node, rule: i32, specificity: i32): void {
  node.rule = rule;
  node.specificity = specificity;
}

/** Gives a rule's first new node the tokens that it would have had. */
export function catchUp(node: Node): void {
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

/** For a node without children. */
export function dropNode(node: Node): void {
  const tokens = tokensAt(node);
  while (tokens.length > 0) deleteToken(tokens.pop());
  siblingsOf(node).remove(node);
}
