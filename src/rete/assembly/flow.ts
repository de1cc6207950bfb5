// Sends each new token where it belongs, and takes it from there when it dies.
import { WorkSlot } from "../layout";
import { advanceCursor } from "./cursor";
import { Element } from "./element";
import { exists, none } from "./heap";
import { tokenDeleted, tokenMade } from "./host";
import { unstoreToken } from "./left-memory";
import { noteLoss } from "./losses";
import { Node } from "./node";
import { Order, RankedSet } from "./ranked-set";
import { settings, tally, thresholds } from "./state";
import { State, Token } from "./token";
import { putOff, shouldWait } from "./waiting";

export const conflictSet: RankedSet = RankedSet.make(Order.Firing);

/** Tokens to be joined next. Queueing them, not recursing, finds a self-join's pair once. */
let queue: Token = none<Token>();

export function enqueue(token: Token): void {
  token.state = State.Queued;
  token.linkBefore(queue);
  queue = token;
}

export function firstQueued(): Token {
  return queue;
}

/** Takes the next token to join, or none. */
export function dequeue(): Token {
  const token = queue;
  if (exists(token)) leaveQueue(token);
  return token;
}

export function leaveQueue(token: Token): void {
  if (token.unlink()) queue = token.following;
}

export function offer(instantiation: Token): void {
  instantiation.state = State.InConflictSet;
  conflictSet.add(instantiation);
}

export function markFired(instantiation: Token): void {
  instantiation.state = State.Fired;
  instantiation.node.hasEverFired = true;
}

export function takeBest(instantiation: Token): void {
  conflictSet.take(instantiation);
  markFired(instantiation);
}

function route(node: Node, token: Token, mustWait: bool): void {
  if (settings.listening) tokenMade(node.id, token.number);
  if (node.isEnd) {
    node.tokens++;
    tally(WorkSlot.Token);
    offer(token);
  } else if (mustWait || shouldWait(node)) putOff(node, token);
  else enqueue(token);
}

/** Makes the token `parent` + `element` for a node. */
export function send(node: Node, parent: Token, element: Element): void {
  if (!settings.shedding) route(node, Token.make(node, parent, element), false);
}

/** Gives a starter its token, which stays for as long as the node does. */
export function sendEmptyMatch(starter: Node): void {
  starter.emptyMatch = Token.make(starter, none<Token>(), none<Element>());
  route(starter, starter.emptyMatch, false);
}

/** Makes it for every child of the node that found the match. */
export function emit(node: Node, parent: Token, element: Element): void {
  const children = node.children;
  for (let index = 0; index < children.length; index++) send(children.at(index), parent, element);
}

function isInLeftMemory(token: Token): bool {
  return token.state === State.Stored || (token.state === State.Blocked && !settings.lazy);
}

function deleteLeaf(token: Token): void {
  const state = token.state;
  const node = token.node;
  if (state === State.Cursor) {
    node.cursors.tokens.remove(token);
    // The rest of its scan was never needed, so perhaps fewer matches would have done too.
    if (node.batch > 1) node.batch--;
  } else if (state !== State.Block) {
    if (state === State.InConflictSet) conflictSet.remove(token);
    else if (state === State.Fired) noteLoss(token);
    else if (state === State.PutOff) {
      node.backlog.tokens.remove(token);
      node.backlog.died++;
    } else if (state === State.Queued) leaveQueue(token);
    else if (isInLeftMemory(token)) unstoreToken(node, token);
    node.tokens++;
    tally(WorkSlot.Token);
    if (settings.listening) tokenDeleted(node.id, token.number);
  }
  token.free();
}

function deleteBelow(top: Token): void {
  let token = top;
  while (exists(top.firstChild)) {
    while (exists(token.firstChild)) token = token.firstChild;
    const parent = token.parent;
    deleteLeaf(token);
    token = parent;
  }
}

export function deleteToken(token: Token): void {
  if (exists(token.firstChild)) deleteBelow(token);
  deleteLeaf(token);
}

/** Withdraws all that a token has led to, and remembers the element that forbids it. */
export function block(token: Token, blocker: Element): void {
  deleteBelow(token);
  if (settings.lazy && token.state === State.Stored) unstoreToken(token.node, token);
  Token.make(token.node, token, blocker).state = State.Block;
  token.state = State.Blocked;
}

/** Sends the token of a Block to its node anew. Many at once wait, since few may be needed. */
function unblock(link: Token): void {
  const token = link.parent;
  const node = token.node;
  const tag = link.element.tag;
  link.free();
  if (isInLeftMemory(token)) unstoreToken(node, token);
  node.freed = node.freedBy === tag ? node.freed + 1 : 1;
  node.freedBy = tag;
  const isOneOfMany = node.mayWait && node.freed > thresholds.few;
  if (isOneOfMany) node.freesMany = true;
  route(node, token, isOneOfMany);
}

/** Deletes every token built on an element, while it is still in its memories. */
export function withdraw(element: Element): void {
  while (exists(element.firstToken)) {
    const token = element.firstToken;
    if (token.state === State.Block) unblock(token);
    else if (token.state === State.Cursor) advanceCursor(token);
    else deleteToken(token);
  }
}
