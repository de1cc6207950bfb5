// Where tokens and cursors wait. ./deferral.ts decides when they have waited long enough.
import { create, destroy, exists, List, none } from "./heap";
import { Node } from "./node";
import { Order, RankedSet } from "./ranked-set";
import { watchEffort } from "./review";
import { settings, thresholds } from "./state";
import { State, Token } from "./token";

/** A token's record holds this many tags. */
const TAGS_HELD: i32 = 3;
/** A join that compares more than this on average is worth putting off, even if it is always done. */
const WIDE_JOIN: f64 = 4;
/** How many samples' worth of tokens a node joins at once, before it tries putting them off again. */
const SAMPLES_HURRIED: i32 = 32;
const SAMPLES_PILED_UP: i32 = 16;

/** The tokens that have reached a node and have not been joined yet, or the node's cursors. */
@unmanaged
export class Backlog {
  node: Node;
  tokens: RankedSet;
  holdsCursors: bool;
  isUnchecked: bool;
  isPassedOver: bool;
  /** In its present turn. */
  hasReleased: bool;
  /** How often it has been looked at in vain, less its credit for the times that it was of use. */
  passes: i32;
  /** How many were joined since it was last passed over or empty. */
  streak: i32;
  /** What became of its latest tokens. */
  joined: i32;
  died: i32;
  /** How many arrivals put nothing back, since that was in vain; and how many will the next time. */
  pause: i32;
  nextPause: i32;

  static make(node: Node, holdsCursors: bool): Backlog {
    const backlog = create<Backlog>();
    const tags = node.positives + (holdsCursors ? 1 : 0);
    backlog.node = node;
    backlog.holdsCursors = holdsCursors;
    backlog.tokens = RankedSet.make(tags > TAGS_HELD ? Order.AllTags : Order.HeldTags);
    return backlog;
  }

  add(token: Token): void {
    this.tokens.add(token);
    markUnchecked(this);
  }
}

/** Every backlog with tokens is in one of these: it may yet win this round, or it has lost it. */
export const unchecked: List<Backlog> = create<List<Backlog>>();
export const passedOver: List<Backlog> = create<List<Backlog>>();

export function markUnchecked(backlog: Backlog): void {
  if (backlog.isUnchecked) return;
  backlog.isUnchecked = true;
  unchecked.push(backlog);
}

let removals: i32 = 0;

export function noteRemoval(): void {
  removals++;
}

/** Whether any element has gone since this was last asked of the node. */
function mayHaveDied(node: Node): bool {
  const before = node.removalsBefore;
  node.removalsBefore = removals;
  return before !== removals;
}

function isWide(node: Node): bool {
  return exists(node.cursors) || node.comparisons > WIDE_JOIN * node.activations;
}

/** Waiting pays where tokens die meanwhile, or where a join would make many that may. */
function judgeWaiting(node: Node, backlog: Backlog): void {
  node.waits = (mayHaveDied(node) && isWide(node)) || 3 * backlog.died > backlog.joined;
  backlog.joined = 0;
  backlog.died = 0;
  watchEffort(node);
}

/** A join that has many tokens at once makes many. Where the next is narrow, waiting saves them nothing. */
function stopPilingUp(node: Node): void {
  if (isWide(node)) return;
  node.waits = false;
  // Of a node that has had little to do, one sample more shows how wide it is.
  if (node.activations >= thresholds.sample) return;
  node.hurried = (SAMPLES_HURRIED - 1) * thresholds.sample;
  node.removalsBefore = removals - 1;
}

/** Whether a new token should wait. */
export function shouldWait(node: Node): bool {
  if (settings.hurries || !node.mayWait) return false;
  if (node.waits) return true;
  if (++node.hurried < SAMPLES_HURRIED * thresholds.sample) return false;
  node.hurried = 0;
  node.waits = mayHaveDied(node);
  return node.waits;
}

export function putOff(node: Node, token: Token): void {
  if (!exists(node.backlog)) node.backlog = Backlog.make(node, false);
  const backlog = node.backlog;
  if (backlog.tokens.count === 0) {
    backlog.passes = 0;
    backlog.streak = 0;
  }
  if (backlog.joined + backlog.died >= thresholds.sample) judgeWaiting(node, backlog);
  else if (exists(node.parent) && backlog.tokens.count > SAMPLES_PILED_UP * thresholds.sample) {
    stopPilingUp(node);
  }
  token.state = State.PutOff;
  backlog.add(token);
}

export function freeIfAbandoned(backlog: Backlog): void {
  if (exists(backlog.node) || backlog.isUnchecked || backlog.isPassedOver) return;
  backlog.tokens.destroy();
  destroy(backlog);
}

/** For an empty backlog, or none, whose node goes. It is freed once no list has it. */
export function abandon(backlog: Backlog): void {
  if (!exists(backlog)) return;
  backlog.node = none<Node>();
  freeIfAbandoned(backlog);
}
