import { grown } from "../../support/arrays.js";

/** What `first` and `next` give when no tag is left. */
export const NONE = -1;

const lowestBit = (bits: number): number => 31 - Math.clz32(bits & -bits);

/** One bit beside each word of an array, with a priority tree that finds the first that is set. */
export class Tags {
  count = 0;
  private leaves: Int32Array = new Int32Array(32);
  /** A bit for each leaf that has a tag. */
  private branches: Int32Array = new Int32Array(1);

  get first(): number {
    return this.count === 0 ? NONE : this.next(NONE);
  }

  has(address: number): boolean {
    const leaf = address >> 5;
    return leaf < this.leaves.length && (this.leaves[leaf] & (1 << address)) !== 0;
  }

  set(address: number): void {
    const leaf = address >> 5;
    while (leaf >= this.leaves.length) {
      this.leaves = grown(this.leaves, 0);
      this.branches = grown(this.branches, 0);
    }
    if (this.has(address)) return;
    this.leaves[leaf] |= 1 << address;
    this.branches[leaf >> 5] |= 1 << leaf;
    this.count++;
  }

  clear(address: number): void {
    if (!this.has(address)) return;
    const leaf = address >> 5;
    this.leaves[leaf] &= ~(1 << address);
    if (this.leaves[leaf] === 0) this.branches[leaf >> 5] &= ~(1 << leaf);
    this.count--;
  }

  clearAll(): void {
    if (this.count === 0) return;
    const { branches, leaves } = this;
    for (let branch = 0; branch < branches.length; branch++) {
      for (let bits = branches[branch]; bits !== 0; bits &= bits - 1) {
        leaves[32 * branch + lowestBit(bits)] = 0;
      }
      branches[branch] = 0;
    }
    this.count = 0;
  }

  /** The first tagged word after this one. */
  next(after: number): number {
    const { branches, leaves } = this;
    let leaf = (after + 1) >> 5;
    if (leaf >= leaves.length) return NONE;
    const here = leaves[leaf] & (-1 << (after + 1));
    if (here !== 0) return 32 * leaf + lowestBit(here);
    leaf++;
    for (let branch = leaf >> 5, wanted = -1 << leaf; branch < branches.length; branch++) {
      const bits = branches[branch] & wanted;
      wanted = -1;
      if (bits === 0) continue;
      leaf = 32 * branch + lowestBit(bits);
      return 32 * leaf + lowestBit(leaves[leaf]);
    }
    return NONE;
  }

  addresses(): number[] {
    const all: number[] = [];
    for (let address = this.first; address !== NONE; address = this.next(address))
      all.push(address);
    return all;
  }
}
