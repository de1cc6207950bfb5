import { HASH, linkBefore, NEXT, NONE, PREVIOUS, unlink } from "./arena.js";

/** Folds one more value of a join key into its hash. */
export function hashStep(hash: number, code: number): number {
  const product = Math.imul(hash ^ code, 0x9e3779b1);
  return product ^ (product >>> 15);
}

/** A memory: records of an arena, chained by hash, newest first. Without a key it is one list. */
export class Buckets {
  heads: Int32Array = new Int32Array(1);
  mask = 0;
  count = 0;

  constructor(private readonly keyed: boolean) {}

  insert(cells: Int32Array, record: number, hash: number): void {
    if (++this.count > this.mask && this.keyed) this.grow(cells);
    cells[record + HASH] = hash;
    this.link(cells, record);
  }

  remove(cells: Int32Array, record: number): void {
    this.count--;
    if (unlink(cells, record)) this.heads[cells[record + HASH] & this.mask] = cells[record + NEXT];
  }

  moveToFront(cells: Int32Array, record: number): void {
    this.remove(cells, record);
    this.count++;
    this.link(cells, record);
  }

  /** Every record, the oldest of each chain first. */
  records(cells: Int32Array): number[] {
    const all: number[] = [];
    for (const head of this.heads) {
      for (let record = head; record !== NONE; record = cells[record + NEXT]) all.push(record);
    }
    return all.reverse();
  }

  clear(): void {
    this.heads = new Int32Array(1);
    this.mask = 0;
    this.count = 0;
  }

  private link(cells: Int32Array, record: number): void {
    const bucket = cells[record + HASH] & this.mask;
    linkBefore(cells, record, this.heads[bucket]);
    this.heads[bucket] = record;
  }

  // Chains are moved tail first, which keeps them newest first.
  private grow(cells: Int32Array): void {
    const old = this.heads;
    this.heads = new Int32Array(Math.max(16, old.length * 4));
    this.mask = this.heads.length - 1;
    for (let bucket = 0; bucket < old.length; bucket++) {
      let record = old[bucket];
      if (record === NONE) continue;
      while (cells[record + NEXT] !== NONE) record = cells[record + NEXT];
      while (record !== NONE) {
        const newer = cells[record + PREVIOUS];
        this.link(cells, record);
        record = newer;
      }
    }
  }
}
