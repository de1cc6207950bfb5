import { type ElementStore, TAG } from "../elements.js";
import type { Strategy } from "../matcher.js";
import { type Arena, NONE } from "./arena.js";
import type { Node } from "./node.js";
import { compareRanks, Rank } from "./rank.js";
import { ELEMENT, LEADING_TAG, NEWEST_TAG, NODE, PARENT, SECOND_TAG, THIRD_TAG } from "./tokens.js";
import type { Work } from "./work.js";

/** Orders tokens by the strategy. */
export class TokenOrder {
  strategy: Strategy = "lex";
  private readonly first = new Rank();
  private readonly second = new Rank();

  constructor(
    readonly arena: Arena,
    private readonly store: ElementStore,
    private readonly nodes: readonly Node[],
    private readonly work: Work,
  ) {}

  /** Positive if `a` is ahead on the tags that its record holds. */
  roughly(a: number, b: number): number {
    const cells = this.arena.cells;
    return (
      (this.strategy === "mea" ? cells[a + LEADING_TAG] - cells[b + LEADING_TAG] : 0) ||
      cells[a + NEWEST_TAG] - cells[b + NEWEST_TAG] ||
      cells[a + SECOND_TAG] - cells[b + SECOND_TAG] ||
      cells[a + THIRD_TAG] - cells[b + THIRD_TAG]
    );
  }

  /** Positive if the instantiation `a` fires before `b`. */
  exactly(a: number, b: number): number {
    this.work.ranking++;
    return (
      this.roughly(a, b) ||
      compareRanks(this.fill(this.first, a), this.fill(this.second, b), this.strategy)
    );
  }

  fill(rank: Rank, last: number): Rank {
    const cells = this.arena.cells;
    const elements = this.store.cells;
    rank.rule = this.nodes[cells[last + NODE]].rule ?? rank.rule;
    rank.count = 0;
    for (let token = last; token !== NONE; token = cells[token + PARENT]) {
      const element = cells[token + ELEMENT];
      if (element !== NONE) rank.prepend(elements[element + TAG]);
    }
    return rank;
  }
}
