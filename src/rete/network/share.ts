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
