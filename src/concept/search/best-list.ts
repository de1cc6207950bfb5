/** A concept, by its number, and its score. */
export interface Scored {
  concept: number;
  score: number;
}

/** The best few of the concepts offered. Of equal scores, the earlier concept is the better. */
export class BestList {
  /** The score that a newcomer must at least reach. */
  floor: number = Number.NEGATIVE_INFINITY;
  // A heap with the worst entry at its root.
  private readonly concepts: Int32Array;
  private readonly scores: Float64Array;
  private length: number = 0;

  constructor(readonly capacity: number) {
    this.concepts = new Int32Array(capacity);
    this.scores = new Float64Array(capacity);
    if (capacity === 0) this.floor = Number.POSITIVE_INFINITY;
  }

  get size(): number {
    return this.length;
  }

  /** Says whether the concept got in. */
  offer(concept: number, score: number): boolean {
    if (score < this.floor) return false;
    if (this.length < this.capacity) this.rise(this.length++, concept, score);
    else if (this.isWorse(0, concept, score)) this.sink(concept, score);
    else return false;
    if (this.length === this.capacity) this.floor = this.scores[0];
    return true;
  }

  /** What the list holds, in no order. */
  entries(): Scored[] {
    const { concepts, scores, length } = this;
    return Array.from({ length }, (_, slot) => ({ concept: concepts[slot], score: scores[slot] }));
  }

  /** Empties the list, best first. */
  drain(): Scored[] {
    const sorted = new Array<Scored>(this.length);
    while (this.length > 0) {
      const last = --this.length;
      sorted[last] = { concept: this.concepts[0], score: this.scores[0] };
      this.sink(this.concepts[last], this.scores[last]);
    }
    if (this.capacity > 0) this.floor = Number.NEGATIVE_INFINITY;
    return sorted;
  }

  private isWorse(slot: number, concept: number, score: number): boolean {
    const held = this.scores[slot];
    return held < score || (held === score && this.concepts[slot] > concept);
  }

  private put(slot: number, concept: number, score: number): void {
    this.concepts[slot] = concept;
    this.scores[slot] = score;
  }

  private rise(from: number, concept: number, score: number): void {
    let slot = from;
    while (slot > 0) {
      const parent = (slot - 1) >> 1;
      if (this.isWorse(parent, concept, score)) break;
      this.put(slot, this.concepts[parent], this.scores[parent]);
      slot = parent;
    }
    this.put(slot, concept, score);
  }

  private sink(concept: number, score: number): void {
    const { concepts, scores, length } = this;
    let slot = 0;
    for (let child = 1; child < length; child = 2 * slot + 1) {
      if (child + 1 < length && this.isWorse(child + 1, concepts[child], scores[child])) child++;
      if (!this.isWorse(child, concept, score)) break;
      this.put(slot, concepts[child], scores[child]);
      slot = child;
    }
    this.put(slot, concept, score);
  }
}
