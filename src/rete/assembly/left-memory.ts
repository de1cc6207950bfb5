// The tokens that a node has stored, and the search for those that a new element matches.
import { WorkSlot } from "../layout";
import { recordNumber } from "./buckets";
import { Element } from "./element";
import { create, exists, List, none } from "./heap";
import { removed, stored } from "./host";
import { JoinTest, Node } from "./node";
import { chooseAgain, sampleLeft } from "./order-tests";
import { OrderedIndex } from "./ordered-index";
import { settings, tally, thresholds } from "./state";
import { State, Token } from "./token";
import { lastPlace, placeOf, signOf } from "./values";

/** What the last `findTokens` found. */
export const matching: List<Token> = create<List<Token>>();

// The tests are turned round here, since the index holds the side that they have on their right.
function keyOf(test: JoinTest, token: Token): f64 {
  if (!exists(test)) return 0;
  const place = exists(test.expression)
    ? test.expression.valueFor(token, none<Element>())
    : placeOf(test.boundIn(token));
  return place * -signOf(test.relation);
}

function limitFor(test: JoinTest): f64 {
  return exists(test) ? lastPlace(test.relation, test.value, -signOf(test.relation)) : 0;
}

function addToIndex(node: Node, token: Token): void {
  const x = keyOf(node.xTest, token);
  const y = keyOf(node.yTest, token);
  node.leftIndex.insert(token.hash, x, y, token.number, changetype<usize>(token));
}

export function storeToken(node: Node, token: Token, hash: i32): void {
  token.state = State.Stored;
  if (settings.lazy) node.left.insertLater(token, hash);
  else node.left.insert(token, hash);
  if (exists(node.leftIndex) && node.leftIndex.survivesChange()) addToIndex(node, token);
  node.tokens++;
  tally(WorkSlot.Token);
  if (!node.isLinked) node.link();
  if (settings.tellsRecords) stored(node.leftNumber, recordNumber(token), hash, 0);
}

export function unstoreToken(node: Node, token: Token): void {
  node.left.remove(token);
  if (settings.tellsRecords) removed(recordNumber(token), 0);
  if (exists(node.leftIndex) && node.leftIndex.survivesChange()) {
    node.leftIndex.remove(token.hash, keyOf(node.xTest, token), token.number);
  }
}

function noteLongScan(node: Node, hash: i32, misses: i32): void {
  if (exists(node.passCounts)) {
    sampleLeft(node, node.left.first<Token>(hash));
    return;
  }
  if (!exists(node.leftIndex)) node.leftIndex = create<OrderedIndex>();
  const left = node.left;
  if (!node.leftIndex.isEarnedBy(misses, left.count)) return;
  node.leftIndex.isBuilt = true;
  for (let hash = 0; hash <= left.mask; hash++) {
    for (let token = left.first<Token>(hash); exists(token); token = token.following) {
      addToIndex(node, token);
    }
  }
}

function findByIndex(node: Node, hash: i32): i32 {
  node.leftIndex.noteUse(node.left.count);
  node.leftIndex.find(hash, limitFor(node.xTest), limitFor(node.yTest), matching);
  const compared = matching.length;
  matching.length = 0;
  for (let index = 0; index < compared; index++) {
    const token = matching.at(index);
    if (node.computes ? node.fitsTokenComputing(token) : node.fitsToken(token))
      matching.push(token);
  }
  node.leftIndex.noteFound(compared - matching.length);
  return compared;
}

function scan(node: Node, hash: i32): i32 {
  let compared = 0;
  for (let token = node.left.first<Token>(hash); exists(token); token = token.following) {
    if (token.hash !== hash) continue;
    compared++;
    if (token.state !== State.Blocked && node.fitsToken(token)) matching.push(token);
  }
  return compared;
}

/** A loop of its own, so that the usual one need not ask at each token. */
function scanComputing(node: Node, hash: i32): i32 {
  let compared = 0;
  for (let token = node.left.first<Token>(hash); exists(token); token = token.following) {
    if (token.hash !== hash) continue;
    compared++;
    if (token.state !== State.Blocked && node.fitsTokenComputing(token)) matching.push(token);
  }
  return compared;
}

/** Finds the unblocked tokens that fit the loaded element, and says how many comparisons count. */
export function findTokens(node: Node, hash: i32): i32 {
  matching.length = 0;
  if (exists(node.leftIndex)) {
    if (node.leftIndex.hasJustFailed()) chooseAgain(node);
    if (node.leftIndex.isBuilt) return findByIndex(node, hash);
  }
  node.left.settle();
  const compared = node.computes ? scanComputing(node, hash) : scan(node, hash);
  const misses = compared - matching.length;
  if (misses > thresholds.longScan && exists(node.xTest)) noteLongScan(node, hash, misses);
  return settings.list ? node.left.count : compared;
}
