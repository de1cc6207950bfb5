// The three ways into a node: a token from the left, an element from the right, and a cursor.
import { AlphaMemory } from "./alpha-memory";
import { closeCursor } from "./cursor";
import { Element } from "./element";
import { exists } from "./heap";
import { activationEnds, activationStarts, listRead, scanned } from "./host";
import { joinMatching, scanRight } from "./join";
import { countActivation, loadElement, loadToken } from "./join-tests";
import { findTokens, matching, storeToken } from "./left-memory";
import { blockMatching, negate } from "./negation";
import { tellLeftProbe, tellRightProbe } from "./probes";
import { Entry } from "./right-memory";
import { settings } from "./state";
import { State, Token } from "./token";

/** List memories are read from their head, and hashed ones from that of a bucket. */
function tellList(memory: usize, hash: i32, records: i32): void {
  if (records > 0) listRead(<i32>memory ^ (settings.list ? 0 : hash), records);
}

/** Offers a new element to the nodes that take it on the right. */
export function activateRight(arrivals: AlphaMemory, element: Element): void {
  const linked = arrivals.linked;
  for (let index = linked.length - 1; index >= 0; index--) {
    const node = linked.at(index);
    if (node.left.count === 0) {
      node.unlink();
      continue;
    }
    if (settings.listening) activationStarts(node.id, 0);
    const hash = loadElement(node, element);
    const comparisons = countActivation(node, findTokens(node, hash));
    if (settings.tellsRecords) tellLeftProbe(node, hash, comparisons);
    if (settings.tellsScans) scanned(node.left.count, matching.length);
    if (matching.length > 0) {
      if (node.negated) blockMatching(element);
      else joinMatching(node, element);
    }
    if (settings.tellsScans) tellList(changetype<usize>(node), hash, comparisons);
    if (settings.listening) activationEnds(comparisons);
  }
}

/** Stores a token at its node, and joins it with the right memory up to `wanted` matches. */
export function activateLeft(token: Token, wanted: i32): void {
  const node = token.node;
  const hash = loadToken(node, token);
  const stores = !exists(node.twin) || node.twin.includes(token.element);
  if (stores && !node.negated) storeToken(node, token, hash);
  else token.state = State.Loose;

  if (settings.listening) activationStarts(node.id, token.number);
  let comparisons = 0;
  if (node.negated) comparisons = negate(node, token, hash);
  else if (node.stored.size > 0) {
    const start = node.awakeRight().buckets.first<Entry>(hash);
    comparisons = countActivation(node, scanRight(node, token, hash, start, wanted));
  }
  if (settings.tellsScans) tellList(changetype<usize>(node.stored), hash, comparisons);
  if (settings.tellsRecords && node.stored.size > 0) tellRightProbe(node, hash, comparisons);
  if (settings.listening) activationEnds(comparisons);

  // Another copy stores it. Here it lives on only as the parent of the pairs it made.
  if (!stores && !exists(token.firstChild)) token.free();
}

/** Goes on with the scan of a cursor that has left its backlog, for up to `wanted` more matches. */
export function resume(cursor: Token, wanted: i32): void {
  const node = cursor.node;
  const token = cursor.parent;
  const start = closeCursor(cursor);
  const hash = loadToken(node, token);
  if (settings.listening) activationStarts(node.id, token.number);
  const comparisons = countActivation(node, scanRight(node, token, hash, start, wanted));
  if (settings.listening) activationEnds(comparisons);
}
