import type { Word } from "../words.js";
import { type BlairChip, GROUPS, type Group } from "./chip.js";

/** What the body of a loop does with the word that it is at. */
export type Outcome = "next" | "remove" | "stop";

/** Loops over the matching words, as the Triplet machine's language has them. Each takes a group. */
export class Iterations {
  private depth = 0;

  constructor(private readonly chip: BlairChip) {}

  forEach(key: Word, mask: Word, body: (group: Group) => Outcome): void {
    const { chip } = this;
    if (this.depth === GROUPS.length) {
      throw new RangeError("The CAM has two groups of tags, so only two iterations can be nested.");
    }
    const group = GROUPS[this.depth++];
    try {
      chip.compare(key, mask, group);
      while (chip.isActive(group)) {
        const outcome = body(group);
        if (outcome === "stop") return;
        if (outcome === "remove") chip.remove(group);
        else chip.next(group);
      }
    } finally {
      this.depth--;
    }
  }
}
