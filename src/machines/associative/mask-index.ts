import { mix32 } from "../../support/random.js";
import type { Word } from "./words.js";

/** The end of a chain, and the chain of a word that is blank under the mask. */
export const NO_LINK = -1;

/**
 * An array's words, chained by a hash of their bits under one mask. It is no part of any machine:
 * it spares the simulator the comparison with every word, which the hardware makes all at once.
 * Words that are blank under the mask are left out, since an array is full of them.
 */
export class MaskIndex {
  readonly next: Int32Array;
  private readonly previous: Int32Array;
  private readonly heads: Int32Array;
  private readonly chains: Int32Array;

  /** `room` is a power of two, and more than any address. */
  constructor(
    readonly mask: Word,
    room: number,
  ) {
    this.next = new Int32Array(room);
    this.previous = new Int32Array(room);
    this.heads = new Int32Array(2 * room).fill(NO_LINK);
    this.chains = new Int32Array(room).fill(NO_LINK);
  }

  isFor(mask: Word): boolean {
    for (let limb = 0; limb < mask.length; limb++) if (mask[limb] !== this.mask[limb]) return false;
    return true;
  }

  /** The chain of the word that begins at limb `start`. */
  chainOf(limbs: Int32Array, start: number): number {
    const { mask } = this;
    let hash = 0;
    let bits = 0;
    for (let limb = 0; limb < mask.length; limb++) {
      const seen = limbs[start + limb] & mask[limb];
      bits |= seen;
      hash = mix32(hash ^ seen);
    }
    return bits === 0 ? NO_LINK : hash & (this.heads.length - 1);
  }

  firstOf(chain: number): number {
    return this.heads[chain];
  }

  /** Takes note of what a word now holds. */
  update(address: number, limbs: Int32Array): void {
    const { next, previous, heads, chains } = this;
    const chain = this.chainOf(limbs, address * this.mask.length);
    const old = chains[address];
    if (chain === old) return;
    if (old !== NO_LINK) {
      if (previous[address] === NO_LINK) heads[old] = next[address];
      else next[previous[address]] = next[address];
      if (next[address] !== NO_LINK) previous[next[address]] = previous[address];
    }
    chains[address] = chain;
    if (chain === NO_LINK) return;
    next[address] = heads[chain];
    previous[address] = NO_LINK;
    if (heads[chain] !== NO_LINK) previous[heads[chain]] = address;
    heads[chain] = address;
  }
}
