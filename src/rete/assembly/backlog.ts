// Where tokens and cursors wait. ./deferral.ts decides when they have waited long enough.
import { create, destroy, exists, List, none } from "./heap";
import { Node } from "./node";
import { Order, RankedSet } from "./ranked-set";
import { Token } from "./token";

/** A token's record holds this many tags. */
const TAGS_HELD: i32 = 3;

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
