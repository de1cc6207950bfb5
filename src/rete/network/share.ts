// The thesis leaves five things about TWIN open. Our choices:
// - A removal follows links from the element to its tokens. Joining again would look on the wrong
//   copy.
// - With a negated second condition only the left memory is divided. Every copy keeps the right
//   one.
// - An element that fits both sides is offered on the right first, which gives the pair once.
// - The time tag is mixed before it picks a copy. `tag mod M` fails on elements made in a fixed
//   rhythm.
// - A rule with one condition goes to exactly one PE.
/**
 * What picks the one copy that takes an element: the values of some fields, or its time tag, which
 * is scrambled ("mixed-tag") or spread by the golden ratio ("dealt-tag").
 */
export type Selector = "mixed-tag" | "dealt-tag" | readonly number[];

/** How the matches of a rule are divided among its copies. */
export type Split =
  /** Every copy tests an arrival at the top node, and one stores it (Yukawa, 2.5). */
  | { kind: "store-once" }
  /** Each condition with a selector gives an element to one copy only. */
  | { kind: "filter"; selectors: readonly (Selector | undefined)[] };

/** One copy's part of a rule. */
export interface Share {
  split: Split;
  copy: number;
  copies: number;
}

/** The share of a rule whose conditions have been put in another order. */
export function shareInOrder(
  share: Share | undefined,
  order: readonly number[],
): Share | undefined {
  if (share?.split.kind !== "filter") return share;
  const { selectors } = share.split;
  return { ...share, split: { kind: "filter", selectors: order.map((old) => selectors[old]) } };
}
