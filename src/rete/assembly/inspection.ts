// Answers about the network that change nothing. Lists go into the exchange.
import { AlphaMemory, AlphaNode, classify, found } from "./alpha";
import { Element, Selector } from "./element";
import { conflictSet } from "./flow";
import { exists } from "./heap";
import { Node } from "./node";
import { compareExactly } from "./ranking";
import { tokensAt } from "./search";
import { exchange, work } from "./state";
import { State, Token } from "./token";

export function listTokensAt(node: Node): void {
  const tokens = tokensAt(node);
  exchange.length = 0;
  while (tokens.length > 0) exchange.push(tokens.pop().number);
}

/** Those that are queued or put off. */
export function listUnjoinedAt(node: Node): void {
  const tokens = tokensAt(node);
  exchange.length = 0;
  while (tokens.length > 0) {
    const token = tokens.pop();
    if (token.state === State.Queued || token.state === State.PutOff) exchange.push(token.number);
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
export function listMemoriesOf(element: Element): i32 {
  const tests = classify(element, false);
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

export function ownerOf(selector: Selector, element: Element, copies: i32): i32 {
  return selector.ownerOf(element, copies);
}

export function passedTests(): f64 {
  return work.passedTests;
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
