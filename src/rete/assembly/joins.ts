// The two loops that do all joining, driven by each node's list of tests.
import { AlphaMemory } from "./alpha";
import { hashStep } from "./buckets";
import { Element } from "./element";
import { block, emit } from "./flow";
import { exists, none } from "./heap";
import { activationEnds, activationStarts } from "./host";
import { Node } from "./node";
import { Entry } from "./right-memory";
import { settings, work } from "./state";
import { State, Token } from "./token";

/** How many comparisons make the search for a blocker a long one. */
const LONG_SEARCH: i32 = 64;

function hashOfValues(node: Node): i32 {
  let hash = 0;
  let test = node.firstTest;
  for (let keys = node.right.keyFields.length; keys > 0; keys--) {
    hash = hashStep(hash, test.value);
    test = test.next;
  }
  return hash;
}

function count(node: Node, comparisons: i32, passedTests: i32): i32 {
  work.passedTests += passedTests;
  node.activations++;
  node.comparisons += comparisons;
  work.activation++;
  work.comparison += comparisons;
  return comparisons;
}

function scanRight(node: Node, token: Token, hash: i32): i32 {
  const right = node.right;
  if (right.asleep) right.wake(node.stored.members);
  right.unread = 0;
  const buckets = right.buckets;
  const firstTest = node.firstTest;
  let blocker = none<Entry>();
  let hardToBlock = false;
  let compared = 0;
  let passed = 0;
  for (let entry = buckets.first<Entry>(hash); exists(entry); entry = entry.following) {
    if (entry.hash !== hash) continue;
    compared++;
    const element = entry.element;
    let test = firstTest;
    for (; exists(test) && test.holds(element.field(test.field), test.value); test = test.next)
      passed++;
    if (exists(test)) continue;
    if (!node.negated) emit(node, token, element);
    else if (!exists(blocker) || hardToBlock) {
      blocker = entry;
      if (settings.list) continue;
      if (!settings.lazy || compared < LONG_SEARCH || node.losesBlockers) break;
      hardToBlock = true;
    }
  }
  // Elements often come in order, and then the last blocker of a long search blocks the most.
  // That pays while blockers stay: one that blocks all and then goes makes all search again.
  if (hardToBlock) {
    buckets.remove(blocker);
    buckets.insert(blocker, hash);
  }
  if (exists(blocker)) block(token, blocker.element);
  else if (node.negated) emit(node, token, none<Element>());
  return count(node, settings.list ? buckets.count : compared, passed);
}

function scanLeft(node: Node, element: Element): i32 {
  const firstTest = node.firstTest;
  for (let test = firstTest; exists(test); test = test.next) test.value = element.field(test.field);
  const hash = hashOfValues(node);
  let compared = 0;
  let passed = 0;
  for (let token = node.left.first<Token>(hash); exists(token); token = token.following) {
    if (token.hash !== hash) continue;
    compared++;
    if (token.state === State.Blocked) continue;
    let test = firstTest;
    for (; exists(test); test = test.next) {
      if (!test.holds(test.value, token.above(test.stepsUp).element.field(test.boundField))) break;
      passed++;
    }
    if (exists(test)) continue;
    if (node.negated) block(token, element);
    else emit(node, token, element);
  }
  return count(node, settings.list ? node.left.count : compared, passed);
}

/** Offers a new element to the nodes that take it on the right. */
export function joinFromRight(arrivals: AlphaMemory, element: Element): void {
  const linked = arrivals.linked;
  for (let index = linked.length - 1; index >= 0; index--) {
    const node = linked.at(index);
    if (node.left.count === 0) {
      node.unlink();
      continue;
    }
    if (settings.listening) activationStarts(node.id, 0);
    const comparisons = scanLeft(node, element);
    if (settings.listening) activationEnds(comparisons);
  }
}

function storeLeft(node: Node, token: Token, hash: i32): void {
  token.state = State.Stored;
  node.left.insert(token, hash);
  node.tokens++;
  work.token++;
  if (!node.isLinked) node.link();
}

/** Stores a token at its node and joins it with the right memory. */
export function joinFromLeft(token: Token): void {
  const node = token.node;
  for (let test = node.firstTest; exists(test); test = test.next) {
    test.value = token.above(test.stepsUp).element.field(test.boundField);
  }
  const hash = hashOfValues(node);
  const stores = !exists(node.twin) || node.twin.includes(token.element);
  if (stores) storeLeft(node, token, hash);
  else token.state = State.Loose;

  if (settings.listening) activationStarts(node.id, token.number);
  let comparisons = 0;
  if (node.stored.size > 0) comparisons = scanRight(node, token, hash);
  else if (node.negated) emit(node, token, none<Element>());
  if (settings.listening) activationEnds(comparisons);

  // Another copy stores it. Here it lives on only as the parent of the pairs it made.
  if (!stores && !exists(token.firstChild)) token.free();
}
