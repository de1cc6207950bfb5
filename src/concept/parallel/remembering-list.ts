import type { Ranking } from "../../machines/search-steps.js";
import { BestList } from "../search/best-list.js";

/** A list that remembers all that it was offered, for hardware that ranks the same scores. */
export class RememberingList extends BestList {
  private readonly offered: number[] = [];
  private readonly offeredScores: number[] = [];

  override offer(concept: number, score: number): boolean {
    this.offered.push(concept);
    this.offeredScores.push(score);
    return super.offer(concept, score);
  }

  /** The concepts must have come in their own order. */
  ranking(): Ranking {
    const entries = this.entries().sort((a, b) => b.score - a.score || a.concept - b.concept);
    const ranks = new Map(entries.map(({ concept }, rank) => [concept, rank]));
    const best = new Array<number>(entries.length);
    this.offered.forEach((concept, place) => {
      const rank = ranks.get(concept);
      if (rank !== undefined) best[rank] = place;
    });
    return { kind: "ranking", scores: this.offeredScores, best };
  }
}
