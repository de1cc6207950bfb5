// Sends each new token where it belongs, and takes it from there when it dies.
import { putOff } from "./deferral";
import { Element } from "./element";
import { exists, none } from "./heap";
import { tokenDeleted, tokenMade } from "./host";
import { noteLoss } from "./losses";
import { Node } from "./node";
import { RankedSet } from "./ranked-set";
import { settings, work } from "./state";
import { State, Token } from "./token";

export const conflictSet: RankedSet = RankedSet.make(true);

/** Tokens to be joined next. Queueing them, not recursing, finds a self-join's pair once. */
let queue: Token = none<Token>();

export function enqueue(token: Token): void {
  token.state = State.Queued;
  token.linkBefore(queue);
  queue = token;
}

/** The next token to join, or none. */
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

function route(node: Node, token: Token): void {
  if (settings.listening) tokenMade(node.id, token.number);
  if (node.isEnd) {
    node.tokens++;
    work.token++;
    offer(token);
  } else if (exists(node.backlog)) putOff(node.backlog, token);
  else enqueue(token);
}

/** Makes the token `parent` + `element` for a node. */
export function send(node: Node, parent: Token, element: Element): void {
  if (!settings.shedding) route(node, Token.make(node, parent, element));
}

/** Makes it for every child of the node that found the match. */
export function emit(node: Node, parent: Token, element: Element): void {
  const children = node.children;
  for (let index = 0; index < children.length; index++) send(children.at(index), parent, element);
}

function deleteLeaf(token: Token): void {
  const state = token.state;
  if (state !== State.Block) {
    const node = token.node;
    if (state === State.Stored || state === State.Blocked) node.left.remove(token);
    else if (state === State.InConflictSet) conflictSet.remove(token);
    else if (state === State.PutOff) node.backlog.tokens.remove(token);
    else if (state === State.Queued) leaveQueue(token);
    else if (state === State.Fired) noteLoss(token);
    node.tokens++;
    work.token++;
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

/** Withdraws all that a stored token has led to, and remembers the element that forbids it. */
export function block(token: Token, blocker: Element): void {
  deleteBelow(token);
  Token.make(token.node, token, blocker).state = State.Block;
  token.state = State.Blocked;
}

/** Deletes every token built on an element. Those it blocked arrive at their node anew. */
export function withdraw(element: Element): void {
  while (exists(element.firstToken)) {
    const token = element.firstToken;
    if (token.state === State.Block) {
      const freed = token.parent;
      token.free();
      freed.node.losesBlockers = true;
      freed.node.left.remove(freed);
      route(freed.node, freed);
    } else deleteToken(token);
  }
}
