// A negated condition: passes a token on while no element matches it, and else remembers one blocker.
import { Element } from "./element";
import { block, emit } from "./flow";
import { exists, none } from "./heap";
import { scanned } from "./host";
import { countActivation } from "./join-tests";
import { matching, storeToken } from "./left-memory";
import { Node } from "./node";
import {
  anyByOrder,
  candidates,
  findByOrder,
  hasRightIndex,
  noteSaving,
  startSearch,
} from "./right-index";
import { Entry } from "./right-memory";
import { settings, thresholds } from "./state";
import { Token } from "./token";

/** One search in so many takes any blocker, so that not all tokens wait for the same one. */
const ANY_BLOCKER_EVERY: u32 = 5;

let searches: u32 = 0;
let compared: i32 = 0;

/** The nearest blocker blocks few others. So when the least of many goes, one token searches again. */
function blockerByOrder(node: Node, hash: i32): Element {
  startSearch(node);
  if (++searches % ANY_BLOCKER_EVERY === 0) {
    const any = anyByOrder(node, hash);
    compared++;
    if (!exists(any) || node.fitsElement(any)) return any;
  }
  for (let tried = 0, most = 1; tried === most >> 3; most <<= 3) {
    findByOrder(node, hash, most);
    for (; tried < candidates.length; tried++) {
      compared++;
      if (node.fitsElement(candidates.at(tried))) return candidates.at(tried);
    }
  }
  return none<Element>();
}

function isLong(start: Entry): bool {
  let entry = start;
  for (let left = thresholds.longScan; left > 0 && exists(entry); left--) entry = entry.following;
  return exists(entry);
}

function blockerOf(node: Node, hash: i32): Element {
  const start = node.awakeRight().buckets.first<Entry>(hash);
  if (node.freesMany && exists(node.xTest) && isLong(start)) {
    noteSaving(node, hash, thresholds.indexCost + 1);
    if (hasRightIndex(node)) return blockerByOrder(node, hash);
  }
  let blocker = none<Element>();
  let looked = 0;
  for (let entry = start; exists(entry); entry = entry.following) {
    if (entry.hash !== hash) continue;
    looked++;
    if (node.fitsElement(entry.element)) {
      if (!exists(blocker)) blocker = entry.element;
      if (!settings.list) break;
    } else if (looked === thresholds.longScan + 1 && hasRightIndex(node)) {
      blocker = blockerByOrder(node, hash);
      break;
    }
  }
  if (looked > thresholds.longScan) noteSaving(node, hash, looked);
  compared += looked;
  return blocker;
}

/** Stores or blocks the loaded token, and says how many comparisons count. */
export function negate(node: Node, token: Token, hash: i32): i32 {
  compared = 0;
  const searched = node.stored.size > 0;
  const blocker = searched ? blockerOf(node, hash) : none<Element>();
  if (settings.tellsScans && searched) scanned(node.right.buckets.count, exists(blocker) ? 1 : 0);
  if (!settings.lazy || !exists(blocker)) storeToken(node, token, hash);
  if (exists(blocker)) block(token, blocker);
  else emit(node, token, none<Element>());
  return searched ? countActivation(node, settings.list ? node.right.buckets.count : compared) : 0;
}

/** Blocks the `matching` tokens with a new element. */
export function blockMatching(element: Element): void {
  for (let index = 0; index < matching.length; index++) block(matching.at(index), element);
}
