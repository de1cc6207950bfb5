// A positive condition: makes a token for each pair that passes the node's tests.

import { hasYetToReach, leaveCursor } from "./cursor";
import { Element } from "./element";
import { emit } from "./flow";
import { exists, none } from "./heap";
import { scanned } from "./host";
import { matching, unstoreToken } from "./left-memory";
import { Node } from "./node";
import {
  candidates,
  findByOrder,
  hasRightIndex,
  nextByOrder,
  noteSaving,
  startSearch,
} from "./right-index";
import { Entry } from "./right-memory";
import { settings, thresholds } from "./state";
import { Token } from "./token";
import { putOff } from "./waiting";

/** A scan that has a match for every so many misses is as quick as an ordered index. */
const MISSES_PER_MATCH: i32 = 8;

/** How many elements `skipByOrder` joined when it ended a scan. */
let joinedByOrder: i32 = 0;

/** Whether the candidates pass the node's other tests too, often enough to be taken one by one. */
function mostFit(node: Node): bool {
  let fitting = 0;
  for (let index = 0; index < candidates.length; index++) {
    if (node.fitsElement(candidates.at(index))) fitting++;
  }
  return 2 * fitting >= candidates.length;
}

/**
 * Takes over from a scan that has long found nothing, up to the element `missed`. Where few elements
 * match, it joins them and gives none. Otherwise it gives where the scan may go on.
 */
function skipByOrder(node: Node, token: Token, hash: i32, missed: Element): Entry {
  const few = thresholds.longScan;
  startSearch(node);
  findByOrder(node, hash, few + 1);
  if (candidates.length > few) {
    const next = mostFit(node) ? nextByOrder(node, hash, missed) : none<Element>();
    if (exists(next)) return node.right.entryOf(next);
    findByOrder(node, hash, i32.MAX_VALUE);
  }
  for (let index = 0; index < candidates.length; index++) {
    const element = candidates.at(index);
    if (element.tag < missed.tag && node.fitsElement(element)) {
      emit(node, token, element);
      joinedByOrder++;
    }
  }
  return none<Entry>();
}

/**
 * Joins the loaded token with the elements from `start` on, and leaves a cursor after `wanted`
 * matches. Says how many comparisons count.
 */
export function scanRight(node: Node, token: Token, hash: i32, start: Entry, wanted: i32): i32 {
  let compared = 0;
  let matches = 0;
  joinedByOrder = 0;
  let longAt = thresholds.longScan + 1;
  for (let entry = start; exists(entry); entry = entry.following) {
    if (entry.hash !== hash) continue;
    const element = entry.element;
    if (matches >= wanted && exists(entry.following)) {
      leaveCursor(node, token, element);
      break;
    }
    compared++;
    if (node.fitsElement(element)) {
      emit(node, token, element);
      matches++;
      longAt += MISSES_PER_MATCH + 1;
    } else if (compared === longAt && hasRightIndex(node)) {
      const next = skipByOrder(node, token, hash, element);
      compared += candidates.length;
      if (!exists(next)) break;
      entry = next.newer;
      longAt = compared + thresholds.longScan + 1;
    }
  }
  if (compared >= longAt) noteSaving(node, hash, compared - matches);
  if (settings.tellsScans) scanned(node.right.buckets.count, matches + joinedByOrder);
  return settings.list ? node.right.buckets.count : compared;
}

/** Whether the tokens that one element matches should wait again, since few of them may be needed. */
function shouldPutBack(node: Node): bool {
  if (!node.mayWait || matching.length <= thresholds.few) return false;
  const backlog = node.backlog;
  if (!exists(backlog)) return true;
  if (backlog.tokens.count > 0) backlog.nextPause = 0;
  if (backlog.pause === 0) return true;
  backlog.pause--;
  return false;
}

/** Pairs a new element with the `matching` tokens. */
export function joinMatching(node: Node, element: Element): void {
  const putsBack = shouldPutBack(node);
  // Only an element that `back` has returned can be older than a cursor's.
  const mayBeAhead = exists(node.cursors) && element.tag < node.stored.newestTag;
  for (let index = 0; index < matching.length; index++) {
    const token = matching.at(index);
    if (putsBack && !exists(token.firstChild)) {
      unstoreToken(node, token);
      putOff(node, token);
    } else if (!mayBeAhead || !hasYetToReach(token, element)) emit(node, token, element);
  }
}
