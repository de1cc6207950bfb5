import { grown } from "../../support/arrays.js";
import { MaskIndex, NO_LINK } from "./mask-index.js";
import type { Tags } from "./tags.js";
import { blankWord, type Field, getField, type Word } from "./words.js";

/**
 * The words that all four instruction sets work on. It takes no time itself. Only the words that
 * have been needed so far are there, since no instruction's time depends on the others.
 */
export class WordArray {
  size = 0;
  private room = 16;
  private readonly limbs: number;
  private cells: Int32Array;
  private indexes: MaskIndex[];

  /** A search under one of the `usualMasks` takes the simulator time for its hits alone. */
  constructor(
    readonly bits: number,
    usualMasks: readonly Word[] = [],
  ) {
    this.limbs = blankWord(bits).length;
    this.cells = new Int32Array(this.room * this.limbs);
    this.indexes = usualMasks.map((mask) => new MaskIndex(mask, this.room));
  }

  /** Adds blank words until there are so many. */
  extendTo(size: number): void {
    while (size > this.room) this.double();
    this.size = Math.max(this.size, size);
  }

  field(address: number, field: Field): number {
    return getField(this.cells, field, address * this.limbs);
  }

  read(address: number, into: Word): Word {
    const { cells, limbs } = this;
    for (let limb = 0; limb < limbs; limb++) into[limb] = cells[address * limbs + limb];
    return into;
  }

  /** Writes the columns that have a 1, or all. */
  write(address: number, word: Word, columns?: Word): void {
    const { cells, limbs, indexes } = this;
    for (let limb = 0, at = address * limbs; limb < limbs; limb++, at++) {
      const written = columns ? columns[limb] : -1;
      cells[at] = (cells[at] & ~written) | (word[limb] & written);
    }
    for (let at = 0; at < indexes.length; at++) indexes[at].update(address, cells);
  }

  /** Whether a word equals the key wherever the mask has a 1. */
  matches(address: number, key: Word, mask: Word): boolean {
    const { cells, limbs } = this;
    for (let limb = 0, at = address * limbs; limb < limbs; limb++, at++) {
      if (((cells[at] ^ key[limb]) & mask[limb]) !== 0) return false;
    }
    return true;
  }

  /** Leaves a tag on each word that matches, and on no other. */
  search(key: Word, mask: Word, hits: Tags): void {
    hits.clearAll();
    const index = this.indexFor(mask);
    const chain = index ? index.chainOf(key, 0) : NO_LINK;
    if (index && chain !== NO_LINK) {
      for (let address = index.firstOf(chain); address !== NO_LINK; address = index.next[address]) {
        if (this.matches(address, key, mask)) hits.set(address);
      }
      return;
    }
    for (let address = 0; address < this.size; address++) {
      if (this.matches(address, key, mask)) hits.set(address);
    }
  }

  private indexFor(mask: Word): MaskIndex | undefined {
    for (const index of this.indexes) if (index.isFor(mask)) return index;
    return undefined;
  }

  private double(): void {
    this.room *= 2;
    this.cells = grown(this.cells, 0);
    this.indexes = this.indexes.map(({ mask }) => {
      const index = new MaskIndex(mask, this.room);
      for (let address = 0; address < this.size; address++) index.update(address, this.cells);
      return index;
    });
  }
}
