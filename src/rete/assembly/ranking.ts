// Conflict resolution on tokens. ../network/rank.ts gives the same order between processors.
import { WorkSlot } from "../layout";
import { create, exists, List } from "./heap";
import { settings, tally } from "./state";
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

/** Positive if `a` is ahead on all its tags. */
export function compareAllTags(a: Token, b: Token): i32 {
  const order = compareRoughly(a, b);
  return order !== 0 ? order : compareRecency(collectTags(tagsOfA, a), collectTags(tagsOfB, b));
}

/** Adds the ids, or else the tags, of a token's elements. An instantiation's are as its rule is written. */
export function appendElements(list: List<i32>, last: Token, asTags: bool): void {
  const start = list.length;
  const places = last.node.places;
  let position = last.node.positives;
  list.reserve(start + position);
  list.length += position;
  for (let token = last; exists(token); token = token.parent) {
    const element = token.element;
    if (!exists(element)) continue;
    position--;
    const place = exists(places) ? places.at(position) : position;
    list.put(start + place, asTags ? element.tag : element.id);
  }
}

/** For two instantiations of one rule, with the same elements in other places. */
function compareLastFirst(a: Token, b: Token): i32 {
  tagsOfA.length = 0;
  tagsOfB.length = 0;
  appendElements(tagsOfA, a, true);
  appendElements(tagsOfB, b, true);
  let order = 0;
  while (order === 0 && tagsOfA.length > 0) order = tagsOfA.pop() - tagsOfB.pop();
  return order;
}

/** Positive if the instantiation `a` fires before `b`. */
export function compareExactly(a: Token, b: Token): i32 {
  tally(WorkSlot.Ranking);
  let order = compareRoughly(a, b);
  if (order !== 0) return order;
  order = compareRecency(collectTags(tagsOfA, a), collectTags(tagsOfB, b));
  if (order === 0) order = a.node.specificity - b.node.specificity;
  if (order === 0) order = b.node.rule - a.node.rule;
  return order === 0 ? compareLastFirst(a, b) : order;
}
