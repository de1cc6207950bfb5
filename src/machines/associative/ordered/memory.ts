// The cellular memory of Ramamoorthy, Turner and Wah. An enable signal ripples from the top bit down
// in all words at once, a slice at a time. Times are in gate delays, and a 1 in a mask skips that bit.
import type { ArrayClock } from "../clock.js";
import { WordArray } from "../word-array.js";
import { blankWord, getField, type Word } from "../words.js";

export type Order = "less" | "equal" | "greater";

/** A search for an extreme: the bit that keeps a word enabled, and a slice's time if none has it. */
export interface Extreme {
  readonly wanted: number;
  readonly defaultDelays: number;
}

/** The paper's text has 8 for a default. Its footnote, its example and its last table have 7. */
export const MODE_B: Extreme = { wanted: 0, defaultDelays: 7 };
export const MODE_C: Extreme = { wanted: 1, defaultDelays: 4 };

/** What the paper's last table adds to the slices of a search in mode A. */
const MODE_A_OVERHEAD = 5;

export interface Retrieval {
  readonly address: number;
  /** Since the sort began. */
  readonly time: number;
}

export class OrderedMemory {
  readonly words: WordArray;
  /** The addresses of the words that take part, in order. */
  private members: number[] = [];
  private readonly noMask: Word;

  constructor(
    private readonly bits: number,
    private readonly clock: ArrayClock,
    /** The paper does not time reading and writing. */
    private readonly accessDelays: number = 0,
  ) {
    this.words = new WordArray(bits);
    this.noMask = blankWord(bits);
  }

  /** From now on no word takes part. */
  clear(): void {
    this.clock.tick(this.accessDelays);
    this.members = [];
  }

  /** Writes the word after the last that takes part. */
  append(word: Word): void {
    const address = (this.members.at(-1) ?? -1) + 1;
    this.clock.tick(this.accessDelays);
    this.words.extendTo(address + 1);
    this.words.write(address, word);
    this.members.push(address);
  }

  /** Reads a word out, after which it takes no part. */
  retire(address: number): Word {
    this.clock.tick(this.accessDelays);
    this.members.splice(this.members.indexOf(address), 1);
    return this.words.read(address, blankWord(this.bits));
  }

  /** Mode A: how each word that takes part compares with the key. */
  compare(key: Word, mask: Word = this.noMask): Order[] {
    const { members, words } = this;
    const orders = members.map((): Order => "equal");
    let enabled = members.map((_, at) => at);
    for (let low = this.bits - 1; low >= 0; low--) {
      const slice = { low, bits: 1 };
      if (getField(mask, slice) === 1) continue;
      const bit = getField(key, slice);
      enabled = enabled.filter((at) => {
        if (words.field(members[at], slice) === bit) return true;
        orders[at] = bit === 1 ? "less" : "greater";
        return false;
      });
    }
    this.clock.tick(this.bits + MODE_A_OVERHEAD);
    return orders;
  }

  /** The least or the greatest words. */
  find(extreme: Extreme, mask: Word = this.noMask): number[] {
    const { enabled, delays } = this.ripple(extreme, mask);
    this.clock.tick(delays);
    return enabled;
  }

  /** Retrieves all words. Each mode goes at its own pace, and starts again as soon as it has one. */
  sort(...modes: Extreme[]): Retrieval[][] {
    const start = (mode: Extreme, time: number): Retrieval => {
      const { enabled, delays } = this.ripple(mode, this.noMask);
      return { address: enabled[0], time: time + delays };
    };
    const lists = modes.map((): Retrieval[] => []);
    const underWay = modes.map((mode) => start(mode, 0));
    let now = 0;
    while (this.members.length > 0) {
      now = Math.min(...underWay.map(({ time }) => time));
      const side = underWay.findIndex(({ time }) => time === now);
      // The other mode may have been quicker to the same word.
      if (this.members.includes(underWay[side].address)) {
        lists[side].push(underWay[side]);
        this.retire(underWay[side].address);
      }
      underWay[side] = start(modes[side], now);
    }
    this.clock.tick(now);
    return lists;
  }

  private ripple(
    { wanted, defaultDelays }: Extreme,
    mask: Word,
  ): { enabled: number[]; delays: number } {
    let enabled = this.members.slice();
    let delays = 0;
    for (let low = this.bits - 1; low >= 0; low--) {
      const slice = { low, bits: 1 };
      const isSkipped = getField(mask, slice) === 1;
      const kept = isSkipped
        ? enabled
        : enabled.filter((at) => this.words.field(at, slice) === wanted);
      if (kept.length > 0) enabled = kept;
      delays += kept.length > 0 ? 1 : defaultDelays;
    }
    return { enabled, delays };
  }
}
