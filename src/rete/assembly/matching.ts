// Changes in, and the best instantiation out.
import { classify, found } from "./alpha";
import { endRound, releaseAll, releaseContenders, releaseOne } from "./deferral";
import { Element } from "./element";
import { conflictSet, dequeue, leaveQueue, offer, send, withdraw } from "./flow";
import { exists, none } from "./heap";
import { changed } from "./host";
import { joinFromLeft, joinFromRight } from "./joins";
import { noteChange, noteFiring } from "./losses";
import { removeFromMemories } from "./right-memory";
import { exchange, settings, work } from "./state";
import { State, Token } from "./token";

const PENDING: i32 = -1;

export function effort(): f64 {
  return work.comparison + work.token;
}

/** Joins queued tokens until none is left (true) or the effort passes `until`. */
function joinUntil(until: f64): bool {
  for (let token = dequeue(); exists(token); token = dequeue()) {
    if (settings.shedding) token.state = State.Loose;
    else joinFromLeft(token);
    if (effort() > until) return false;
  }
  return true;
}

export function drain(): void {
  joinUntil(f64.POSITIVE_INFINITY);
}

export function joinEverything(): void {
  do drain();
  while (releaseAll());
}

/** For a token that is queued or put off. */
export function joinNow(number: u32): void {
  const token = Token.numbered(number);
  if (token.state === State.Queued) leaveQueue(token);
  else token.node.backlog.tokens.remove(token);
  joinFromLeft(token);
}

/** Spends up to `slice` of effort on joins that were put off. */
export function workAhead(slice: f64): void {
  const until = effort() + slice;
  while (joinUntil(until) && releaseOne());
}

/** The element's fields are in the exchange. `add` follows, once JavaScript has the address. */
export function makeElement(id: i32, tag: i32): Element {
  return Element.make(id, tag);
}

export function add(element: Element): void {
  work.change++;
  endRound();
  noteChange(element.id);
  if (settings.listening) changed(element.id, true);
  work.test += classify(element, true);
  const count = found.length;
  work.token += count - 1;
  for (let index = 0; index < count; index++) found.at(index).remember(element);
  for (let index = 0; index < count; index++) joinFromRight(found.at(index), element);
  let mustDrain = !settings.lazy;
  for (let index = 0; index < count; index++) {
    const heads = found.at(index).heads;
    for (let head = 0; head < heads.length; head++) {
      send(heads.at(head), none<Token>(), element);
      if (exists(heads.at(head).twin)) mustDrain = true;
    }
  }
  if (mustDrain) drain();
}

export function remove(element: Element): void {
  work.change++;
  endRound();
  noteChange(-element.id);
  if (settings.listening) changed(element.id, false);
  removeFromMemories(element);
  withdraw(element);
  element.free();
  if (!settings.lazy) drain();
}

/** Puts a token's elements into the exchange. For an instantiation it gives the rule. */
export function describe(number: u32): i32 {
  const last = Token.numbered(number);
  let count = last.node.positives;
  exchange.reserve(count);
  exchange.length = count;
  for (let token = last; exists(token); token = token.parent) {
    if (exists(token.element)) exchange.put(--count, token.element.id);
  }
  return last.node.rule;
}

/** The number of the best instantiation, 0 if there is none, or PENDING after `slice` of effort. */
export function best(slice: f64): i32 {
  const until = effort() + slice;
  while (joinUntil(until)) {
    const chosen = conflictSet.best();
    if (!releaseContenders(chosen)) return chosen.number;
  }
  return PENDING;
}

/** Takes what `best` has just returned out of the conflict set. */
export function take(number: u32): void {
  conflictSet.take(Token.numbered(number));
  Token.numbered(number).state = State.Fired;
}

/** As `take`, for a real firing. With 0 the firing is another PE's. */
export function markFired(number: u32): void {
  if (number !== 0) take(number);
  noteFiring(Token.numbered(number));
}

export function hasFired(number: u32): bool {
  return Token.numbered(number).state === State.Fired;
}

export function setFired(number: u32, fired: bool): void {
  const token = Token.numbered(number);
  if (fired === hasFired(number)) return;
  endRound();
  if (fired) {
    conflictSet.remove(token);
    token.state = State.Fired;
  } else offer(token);
}

export function setStrategy(mea: bool): void {
  if (mea === settings.mea) return;
  releaseAll();
  exchange.length = 0;
  while (conflictSet.count > 0) exchange.push(conflictSet.takeAny().number);
  settings.mea = mea;
  while (exchange.length > 0) conflictSet.add(Token.numbered(exchange.pop()));
}
