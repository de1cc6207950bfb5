import { mix32 } from "../../support/random.js";
import { type ElementId, fieldIn, TAG } from "../elements.js";

/** What picks the one copy that takes an element: its time tag, or the values of some fields. */
export type Selector = "mixed-tag" | "dealt-tag" | readonly number[];

/** How the matches of a rule are divided among its copies. */
export type Split =
  /** Every copy tests an arrival at the top node, and one stores it (Yukawa, 2.5). */
  | { kind: "twin" }
  /** Each condition with a selector gives an element to one copy only. */
  | { kind: "filter"; selectors: readonly (Selector | undefined)[] };

/** One copy's part of a rule. */
export interface Share {
  split: Split;
  copy: number;
  copies: number;
}

const GOLDEN_RATIO = 0x9e3779b1;

/**
 * The copy that an element belongs to. `tag mod copies` would give one copy everything when a
 * program makes elements in a fixed rhythm, so tags are mixed, or dealt by the golden ratio, which
 * spreads even a handful evenly.
 */
export function ownerOf(
  cells: Int32Array,
  element: ElementId,
  selector: Selector,
  copies: number,
): number {
  let hash = 0;
  if (selector === "mixed-tag") hash = mix32(cells[element + TAG]);
  else if (selector === "dealt-tag") hash = Math.imul(cells[element + TAG], GOLDEN_RATIO);
  else {
    for (let index = 0; index < selector.length; index++) {
      const code = fieldIn(cells, element, selector[index]);
      hash = Math.imul(mix32(hash) + (code & 1 ? code >> 2 : code >> 1), GOLDEN_RATIO);
    }
  }
  return ((hash >>> 16) * copies) >>> 16;
}
