// Conflict resolution on tokens. ../network/rank.ts gives the same order between processors.
import { create, exists, List } from "./heap";
import { settings, work } from "./state";
import { Token } from "./token";

/** Keeps time tags newest first. */
export function insertTag(tags: List<i32>, tag: i32): void {
  let place = tags.length;
  tags.push(tag);
  for (; place > 0 && tags.at(place - 1) < tag; place--) tags.put(place, tags.at(place - 1));
  tags.put(place, tag);
}

export function collectTags(tags: List<i32>, last: Token): List<i32> {
  tags.length = 0;
  for (let token = last; exists(token); token = token.parent) {
    if (exists(token.element)) insertTag(tags, token.element.tag);
  }
  return tags;
}

/** Positive if `a` has the newer tags, the longer list winning when one runs out. */
export function compareRecency(a: List<i32>, b: List<i32>): i32 {
  const shared = min(a.length, b.length);
  for (let index = 0; index < shared; index++) {
    if (a.at(index) !== b.at(index)) return a.at(index) - b.at(index);
  }
  return a.length - b.length;
}

/** Positive if `a` is ahead on the tags that its record holds. */
export function compareRoughly(a: Token, b: Token): i32 {
  if (settings.mea && a.leadingTag !== b.leadingTag) return a.leadingTag - b.leadingTag;
  if (a.newestTag !== b.newestTag) return a.newestTag - b.newestTag;
  return a.secondTag !== b.secondTag ? a.secondTag - b.secondTag : a.thirdTag - b.thirdTag;
}

const tagsOfA: List<i32> = create<List<i32>>();
const tagsOfB: List<i32> = create<List<i32>>();

/** Positive if the instantiation `a` fires before `b`. */
export function compareExactly(a: Token, b: Token): i32 {
  work.ranking++;
  let order = compareRoughly(a, b);
  if (order !== 0) return order;
  order = compareRecency(collectTags(tagsOfA, a), collectTags(tagsOfB, b));
  if (order === 0) order = a.node.specificity - b.node.specificity;
  if (order === 0) order = b.node.rule - a.node.rule;
  for (let x = a, y = b; order === 0 && exists(x); x = x.parent, y = y.parent) {
    if (exists(x.element)) order = x.element.tag - y.element.tag;
  }
  return order;
}
