// Answers about the network that change nothing. Lists go into the exchange.
import { AlphaNode, classify, found } from "./alpha";
import { AlphaMemory } from "./alpha-memory";
import { mix } from "./buckets";
import { Element, Selector } from "./element";
import { conflictSet } from "./flow";
import { exists } from "./heap";
import { Node } from "./node";
import { compareExactly } from "./ranking";
import { overdue } from "./review";
import { Entry } from "./right-memory";
import { tokensAt } from "./search";
import { exchange } from "./state";
import { State, Token } from "./token";

export function listTokensAt(node: Node): void {
  const tokens = tokensAt(node);
  exchange.length = 0;
  while (tokens.length > 0) exchange.push(tokens.pop().number);
}

/** Those that are queued or put off, and the cursors of those that are joined in part. */
export function listUnjoinedAt(node: Node): void {
  const tokens = tokensAt(node, true);
  exchange.length = 0;
  while (tokens.length > 0) {
    const token = tokens.pop();
    const state = token.state;
    if (state === State.Queued || state === State.PutOff || state === State.Cursor) {
      exchange.push(token.number);
    }
  }
}

export function listConflictSet(): void {
  exchange.length = 0;
  conflictSet.listInto(exchange);
}

/** The ids of its elements, oldest first. */
export function listMembers(source: AlphaMemory): void {
  exchange.length = 0;
  for (let entry = source.members.oldest(); exists(entry); entry = entry.newer) {
    exchange.push(entry.element.id);
  }
}

/** The ids of the memories that take an element. Returns how many tests that takes. */
export function listMemoriesOf(element: i32): i32 {
  const tests = classify(Element.withId(element), false);
  exchange.length = 0;
  for (let index = 0; index < found.length; index++) exchange.push(found.at(index).id);
  return tests;
}

export function compare(a: u32, b: u32): i32 {
  return compareExactly(Token.numbered(a), Token.numbered(b));
}

export function elementAbove(token: u32, steps: i32): i32 {
  return Token.numbered(token).above(steps).element.id;
}

export function ownerOf(selector: Selector, element: i32, copies: i32): i32 {
  return selector.ownerOf(Element.withId(element), copies);
}

/** The ids of the nodes that have become due for a review since the last call. */
export function listOverdue(): void {
  exchange.length = 0;
  while (overdue.length > 0) exchange.push(overdue.pop());
}

const SKETCH_SIZE: i32 = 1024;
const SKETCH: usize = memory.data(4 * SKETCH_SIZE, 4);

/** Estimates how many of the `most` newest members share one's value of a field, by a count sketch. */
export function sharersOf(source: AlphaMemory, field: i32, most: i32): f64 {
  memory.fill(SKETCH, 0, 4 * SKETCH_SIZE);
  const count = min(most, source.size);
  let entry = source.members.buckets.first<Entry>(0);
  for (let left = count; left > 0; left--, entry = entry.following) {
    const hash = mix(entry.element.field(field));
    const counter = SKETCH + 4 * <usize>(hash % SKETCH_SIZE);
    store<i32>(counter, load<i32>(counter) + (<i32>hash < 0 ? -1 : 1));
  }
  let pairs: f64 = 0;
  for (let index = 0; index < SKETCH_SIZE; index++) {
    const sum = <f64>load<i32>(SKETCH + 4 * <usize>index);
    pairs += sum * sum;
  }
  return max(1, pairs / max(1, count));
}

export function arrivalsAt(source: AlphaMemory): f64 {
  return source.arrivals;
}

export function sizeSumAt(source: AlphaMemory): f64 {
  return source.sizeSum;
}

export function conflictSetSize(): i32 {
  return conflictSet.count;
}

export function sizeOf(source: AlphaMemory): i32 {
  return source.size;
}

export function passedAt(node: AlphaNode): f64 {
  return node.passed;
}

export function hasEverFiredAt(node: Node): bool {
  return node.hasEverFired;
}

export function heldAt(node: Node): i32 {
  return node.held;
}

export function activationsAt(node: Node): f64 {
  return node.activations;
}

export function comparisonsAt(node: Node): f64 {
  return node.comparisons;
}

export function tokenWorkAt(node: Node): f64 {
  return node.tokens;
}
