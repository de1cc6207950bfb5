// A node's use of an ordered index on its right memory.
import { Element } from "./element";
import { create, exists, List } from "./heap";
import { JoinTest, Node } from "./node";
import { chooseAgain, sampleRight } from "./order-tests";
import { Entry } from "./right-memory";
import { lastPlace, limitOf, signOf } from "./values";

/** What the last `findByOrder` found. */
export const candidates: List<Element> = create<List<Element>>();

function limitFor(test: JoinTest): f64 {
  if (!exists(test)) return 0;
  const sign = signOf(test.relation);
  if (exists(test.expression)) return limitOf(test.relation, test.result * sign);
  return lastPlace(test.relation, test.value, sign);
}

export function hasRightIndex(node: Node): bool {
  if (exists(node.rightIndex) && node.rightIndex.hasJustFailed()) chooseAgain(node);
  return exists(node.rightIndex) && node.rightIndex.isBuilt;
}

/** Notes comparisons that an index would have saved, and builds it once they would have paid for it. */
export function noteSaving(node: Node, hash: i32, comparisons: i32): void {
  const x = node.xTest;
  const y = node.yTest;
  if (!exists(x) || hasRightIndex(node)) return;
  const right = node.right;
  if (exists(node.passCounts)) {
    sampleRight(node, right.buckets.first<Entry>(hash));
    return;
  }
  if (!exists(node.rightIndex)) {
    const ySign = exists(y) ? signOf(y.relation) : 0;
    node.rightIndex = right.orderedBy(x.field, signOf(x.relation), exists(y) ? y.field : 0, ySign);
    if (node.rightIndex.isBuilt) return;
  }
  if (node.rightIndex.isEarnedBy(comparisons, right.buckets.count)) right.fill(node.rightIndex);
}

/** Credits the index with the scan that a search stands for. */
export function startSearch(node: Node): void {
  node.rightIndex.noteUse(node.right.buckets.count);
}

/** Up to `most` elements that pass the order tests against the loaded token, the nearest first. */
export function findByOrder(node: Node, hash: i32, most: i32): void {
  candidates.length = 0;
  node.rightIndex.find(hash, limitFor(node.xTest), limitFor(node.yTest), candidates, most);
  node.rightIndex.noteFound(candidates.length);
}

/** Some element that passes the first order test, or none. */
export function anyByOrder(node: Node, hash: i32): Element {
  return changetype<Element>(node.rightIndex.anyUpTo(hash, limitFor(node.xTest)));
}

/** The newest element that is older than this one and passes the order tests, or perhaps none. */
export function nextByOrder(node: Node, hash: i32, after: Element): Element {
  const x = limitFor(node.xTest);
  return changetype<Element>(node.rightIndex.nextAfter(hash, x, limitFor(node.yTest), -after.tag));
}
