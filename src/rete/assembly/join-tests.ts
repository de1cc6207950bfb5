// An activation loads the arriving side's values into the node's tests once, and is counted at its end.
import { WorkSlot } from "../layout";
import { hashStep } from "./buckets";
import { Element } from "./element";
import { create, exists, List, none } from "./heap";
import { Node } from "./node";
import { watchEffort } from "./review";
import { tally } from "./state";
import { Token } from "./token";
import { keyOfNumber, keyOfValue } from "./values";

function hashOfValues(node: Node): i32 {
  let hash = 0;
  let test = node.firstTest;
  for (let keys = node.right.keyFields.length; keys > 0; keys--) {
    hash = hashStep(hash, test.value);
    test = test.next;
  }
  return hash;
}

/** For a node that computes, whose right memory may be hashed by value. */
function hashOfResults(node: Node, isToken: bool): i32 {
  if (!node.right.byValue) return hashOfValues(node);
  let hash = 0;
  let test = node.firstTest;
  for (let keys = node.right.keyFields.length; keys > 0; keys--, test = test.next) {
    const isResult = isToken && exists(test.expression);
    hash = hashStep(hash, isResult ? keyOfNumber(test.result) : keyOfValue(test.value));
  }
  return hash;
}

function loadComputing(node: Node, token: Token): i32 {
  node.loadedToken = token;
  for (let test = node.firstTest; exists(test); test = test.next) {
    if (exists(test.expression)) test.result = test.expression.valueFor(token, none<Element>());
    else test.value = test.boundIn(token);
  }
  return hashOfResults(node, true);
}

const reached: List<Element> = create<List<Element>>();

/** Walks up the token once, not once for each test. */
function loadFromAfar(node: Node, last: Token): void {
  reached.reserve(node.reach);
  let token = last;
  for (let step = 0; step < node.reach; step++, token = token.parent)
    reached.put(step, token.element);
  for (let test = node.firstTest; exists(test); test = test.next) {
    test.value = reached.at(test.stepsUp).field(test.boundField);
  }
}

/** Gives the hash of the key. */
export function loadToken(node: Node, token: Token): i32 {
  if (node.computes) return loadComputing(node, token);
  let test = node.firstTest;
  if (node.reach > 0) loadFromAfar(node, token);
  else for (; exists(test); test = test.next) test.value = test.boundIn(token);
  return hashOfValues(node);
}

/** Gives the hash of the key. */
export function loadElement(node: Node, element: Element): i32 {
  for (let test = node.firstTest; exists(test); test = test.next) {
    test.value = element.field(test.field);
  }
  if (!node.computes) return hashOfValues(node);
  node.loadedElement = element;
  return hashOfResults(node, false);
}

export function countActivation(node: Node, comparisons: i32): i32 {
  node.activations++;
  node.comparisons += comparisons;
  tally(WorkSlot.Activation);
  tally(WorkSlot.Comparison, comparisons);
  watchEffort(node);
  return comparisons;
}
