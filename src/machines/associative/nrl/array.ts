// The NRL processor's operations, timed in gate delays by the report's section 5.4. A search's time
// follows from what its registers ask. The additions are left out, as no workload needs them.
import type { ArrayClock } from "../clock.js";
import { NONE, Tags } from "../tags.js";
import { WordArray } from "../word-array.js";
import type { Word } from "../words.js";
import type { SearchCommand } from "./registers.js";

export interface NrlDesign {
  readonly words: number;
  /** Of a word, without its response store. */
  readonly bits: number;
  readonly chipBits: number;
  /** Of the gates that combine the chips' responses. Without them a response goes from chip to chip. */
  readonly fanIn?: number;
  /** Of the tree that finds the first responder. */
  readonly resolverBase: number;
  /** The time to decode an address, which the report never gives. */
  readonly decoding: number;
}

/** A bit of the response store. The first, the RRB, feeds the tree. */
export type ResponseBit = 0 | 1 | 2 | 3;
export const RRB = 0;

const MULTIWRITE = 17;

/** The levels of a tree over so many leaves. */
function depthOf(leaves: number, base: number): number {
  let depth = 0;
  for (let reach = 1; reach < leaves; reach *= base) depth++;
  return depth;
}

export class NrlArray {
  private readonly words: WordArray;
  private readonly responses = [0, 1, 2, 3].map(() => new Tags());
  private readonly chips: number;
  private readonly treeDelays: number | undefined;
  private readonly resolving: number;

  constructor(
    private readonly design: NrlDesign,
    private readonly clock: ArrayClock,
  ) {
    const { bits, chipBits, fanIn, words, resolverBase } = design;
    this.words = new WordArray(bits);
    this.chips = Math.ceil(bits / chipBits);
    this.treeDelays = fanIn && depthOf(this.chips, fanIn);
    this.resolving = 2 * depthOf(words, resolverBase) + 2;
  }

  /** The any-response line. */
  responds(bit: ResponseBit): boolean {
    return this.responses[bit].count > 0;
  }

  /** An addressed write of a word, and of a 1 in its response store. */
  write(address: number, word: Word, bit: ResponseBit): void {
    this.clock.tick(this.design.decoding + 4);
    this.words.extendTo(address + 1);
    this.words.write(address, word);
    this.responses[bit].set(address);
  }

  /** Sets `marked` in the words that have `among` and meet all criteria. It clears nothing. */
  search(command: SearchCommand, among: ResponseBit, marked: ResponseBit): void {
    this.clock.tick(this.searchDelays(command));
    const candidates = this.responses[among];
    for (let at = candidates.first; at !== NONE; at = candidates.next(at)) {
      if (this.meets(at, command)) this.responses[marked].set(at);
    }
  }

  /** A multiwrite of a 0 into one bit of every response store. */
  clear(bit: ResponseBit): void {
    this.clock.tick(MULTIWRITE);
    this.responses[bit].clearAll();
  }

  /** Gets the address of the first responder, and resets its RRB. */
  takeResponse(): number {
    const address = this.responses[RRB].first;
    this.clock.tick(this.resolving + this.design.decoding + 6);
    this.responses[RRB].clear(address);
    return address;
  }

  private meets(address: number, { comparand, equalBits, orderings }: SearchCommand): boolean {
    if (!this.words.matches(address, comparand, equalBits)) return false;
    for (const { field, value, wantsGreater, takesEqual } of orderings) {
      const held = this.words.field(address, field);
      if (held === value ? !takesEqual : held > value !== wantsGreater) return false;
    }
    return true;
  }

  /** Equations 18 and 20. An order ripples through its syllable at two delays a bit. */
  private searchDelays({ orderings }: SearchCommand): number {
    const { treeDelays } = this;
    let delays = treeDelays === undefined ? 11 + 2 * this.chips : 13 + treeDelays;
    for (const { field, takesEqual } of orderings) {
      const rippling = 2 * (field.bits + (takesEqual ? 1 : 0));
      const chipEdges = 1 + Math.floor(field.low / this.design.chipBits);
      const gathering = treeDelays === undefined ? 7 + 2 * chipEdges : 9 + treeDelays;
      delays = Math.max(delays, rippling + gathering);
    }
    return delays;
  }
}
