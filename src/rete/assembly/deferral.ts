// Puts off joins that cannot produce the next firing. No instantiation grown from a token can be
// more recent than the token with the newest element of each remaining condition. While that bound
// loses to the best instantiation, the token waits, and often dies first. It has never fired, so
// refraction cannot tell.
import { enqueue } from "./flow";
import { create, destroy, exists, List, none } from "./heap";
import { Node } from "./node";
import { RankedSet } from "./ranked-set";
import { collectTags, compareRecency, insertTag } from "./ranking";
import { settings } from "./state";
import { State, Token } from "./token";

/** A token's record holds three tags, so up to there the best of a backlog is known exactly. */
export const MOST_POSITIVES_PUT_OFF: i32 = 3;

// A backlog that is passed over this often is joined after all. That caps the cost of looking at
// it in every cycle at a few times the cost of the joins put off.
const FREE_PASSES: i32 = 8;
const PASSES_PER_TOKEN: i32 = 2;

/** The tokens that have reached a node and have not been joined yet. */
@unmanaged
export class Backlog {
  node: Node;
  tokens: RankedSet;
  isUnchecked: bool;
  isPassedOver: bool;
  passes: i32;
  /** How many were joined since it was last passed over or empty. */
  streak: i32;
}

const unchecked: List<Backlog> = create<List<Backlog>>();
const passedOver: List<Backlog> = create<List<Backlog>>();
/** The tags of the best instantiation, and of the most that a token could become. */
const rivalTags: List<i32> = create<List<i32>>();
const bound: List<i32> = create<List<i32>>();
let rival: Token = none<Token>();

function markUnchecked(backlog: Backlog): void {
  if (backlog.isUnchecked) return;
  backlog.isUnchecked = true;
  unchecked.push(backlog);
}

export function putOff(backlog: Backlog, token: Token): void {
  if (backlog.tokens.count === 0) {
    backlog.passes = 0;
    backlog.streak = 0;
  }
  token.state = State.PutOff;
  backlog.tokens.add(token);
  markUnchecked(backlog);
}

function freeIfAbandoned(backlog: Backlog): void {
  if (exists(backlog.node) || backlog.isUnchecked || backlog.isPassedOver) return;
  backlog.tokens.destroy();
  destroy(backlog);
}

/** For an empty backlog whose node goes. It is freed once no list has it. */
export function abandon(backlog: Backlog): void {
  backlog.node = none<Node>();
  freeIfAbandoned(backlog);
}

/** Whether some rule below has elements for all its conditions, and a bound that does not lose. */
function hasWinningRoute(node: Node, winsAnyway: bool): bool {
  if (node.isEnd) return winsAnyway || compareRecency(bound, rivalTags) >= 0;
  const tag = node.stored.newestTag;
  if (!node.negated) {
    if (node.stored.size === 0) return false;
    insertTag(bound, tag);
  }
  const children = node.children;
  for (let index = 0; index < children.length; index++) {
    if (hasWinningRoute(children.at(index), winsAnyway)) return true;
  }
  if (!node.negated) bound.remove(tag);
  return false;
}

function mightWin(backlog: Backlog, best: Token): bool {
  const token = backlog.tokens.best();
  let lead = exists(best) ? 0 : 1;
  if (lead === 0 && settings.mea) lead = token.leadingTag - best.leadingTag;
  if (lead < 0) return false;
  if (lead === 0 && best !== rival) {
    collectTags(rivalTags, best);
    rival = best;
  }
  collectTags(bound, token);
  return hasWinningRoute(backlog.node, lead > 0);
}

function releaseBest(tokens: RankedSet): void {
  const token = tokens.best();
  tokens.take(token);
  enqueue(token);
}

function releaseWhole(backlog: Backlog): void {
  while (backlog.tokens.count > 0) enqueue(backlog.tokens.takeAny());
}

function releaseFrom(backlog: Backlog, best: Token): bool {
  const tokens = backlog.tokens;
  if (!mightWin(backlog, best)) {
    backlog.streak = 0;
    if (++backlog.passes <= FREE_PASSES + PASSES_PER_TOKEN * tokens.count) return false;
    releaseWhole(backlog);
    return true;
  }
  // Batches grow, so a backlog that is needed whole costs few checks and little sorting.
  const batch = 1 + (backlog.streak >> 1);
  backlog.streak += batch;
  if (batch >= tokens.count) releaseWhole(backlog);
  for (let taken = 0; taken < batch && tokens.count > 0; taken++) releaseBest(tokens);
  return true;
}

/** Ends the search for one best, even half-way: what it passed over is checked again by the next. */
export function endRound(): void {
  rival = none<Token>();
  while (passedOver.length > 0) {
    const backlog = passedOver.pop();
    backlog.isPassedOver = false;
    markUnchecked(backlog);
  }
}

/** Queues some tokens that might beat `best`. False means that none is left that could. */
export function releaseContenders(best: Token): bool {
  while (unchecked.length > 0) {
    const backlog = unchecked.at(unchecked.length - 1);
    if (backlog.tokens.count > 0 && releaseFrom(backlog, best)) return true;
    unchecked.length--;
    backlog.isUnchecked = false;
    if (backlog.tokens.count > 0 && !backlog.isPassedOver) {
      backlog.isPassedOver = true;
      passedOver.push(backlog);
    }
    freeIfAbandoned(backlog);
  }
  endRound();
  return false;
}

/** Queues the best token of some backlog, and says whether there was one. */
export function releaseOne(): bool {
  for (let index = unchecked.length - 1; index >= 0; index--) {
    const tokens = unchecked.at(index).tokens;
    if (tokens.count === 0) continue;
    releaseBest(tokens);
    return true;
  }
  return false;
}

/** Queues every token that was put off, and says whether there was any. */
export function releaseAll(): bool {
  endRound();
  let released = false;
  for (let index = 0; index < unchecked.length; index++) {
    if (unchecked.at(index).tokens.count > 0) released = true;
    releaseWhole(unchecked.at(index));
  }
  return released;
}
