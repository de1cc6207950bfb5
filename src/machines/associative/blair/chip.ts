// Blair's CAM (thesis, 4.1.1): masked equality only, two groups of tags, and free words kept by the
// hardware. Words rotate a bit at a time, so whatever touches one takes a clock for each bit and one
// more. Operations that could share a rotation are not made to.
import type { ArrayClock } from "../clock.js";
import { NONE, Tags } from "../tags.js";
import { WordArray } from "../word-array.js";
import { blankWord, type Word } from "../words.js";

export const BLAIR_BITS = 64;
const ROTATION: number = BLAIR_BITS + 1;
const BLANK: Word = blankWord(BLAIR_BITS);

export const GROUPS = [0, 1] as const;
export type Group = (typeof GROUPS)[number];

export class BlairChip {
  private readonly words: WordArray;
  private readonly groups = GROUPS.map(() => new Tags());
  /** The words beyond `words.size` are empty too. */
  private readonly empty = new Tags();
  private readonly bus = blankWord(BLAIR_BITS);

  /** `settling` is the clocks that the daisy chain needs after an immediate operation. */
  constructor(
    private readonly capacity: number,
    private readonly clock: ArrayClock,
    private readonly settling: number = 0,
    usualMasks?: readonly Word[],
  ) {
    this.words = new WordArray(BLAIR_BITS, usualMasks);
  }

  get isFull(): boolean {
    return this.empty.count === 0 && this.words.size === this.capacity;
  }

  /** Whether a group has a current word. */
  isActive(group: Group): boolean {
    return this.groups[group].count > 0;
  }

  emptyMemory(): void {
    this.immediate();
    for (let address = 0; address < this.words.size; address++) this.free(address);
  }

  /** A 1 in the mask compares that bit. */
  compare(key: Word, mask: Word, group: Group): void {
    const tags = this.groups[group];
    this.clock.tick(ROTATION);
    this.words.search(key, mask, tags);
    for (let at = tags.first; at !== NONE; at = tags.next(at)) {
      if (this.empty.has(at)) tags.clear(at);
    }
  }

  /** The group's current word, good until the next read. */
  read(group: Group): Word {
    this.clock.tick(ROTATION);
    return this.words.read(this.current(group), this.bus);
  }

  write(group: Group, word: Word): void {
    this.clock.tick(ROTATION);
    this.words.write(this.current(group), word);
  }

  /** A write through the empty group. */
  insert(word: Word): void {
    const { empty, words } = this;
    if (this.isFull) throw new RangeError(`All ${this.capacity} words of the CAM are in use.`);
    this.clock.tick(ROTATION);
    const address = empty.count > 0 ? empty.first : words.size;
    words.extendTo(address + 1);
    words.write(address, word);
    empty.clear(address);
  }

  next(group: Group): void {
    this.immediate();
    this.groups[group].clear(this.current(group));
  }

  remove(group: Group): void {
    this.immediate();
    this.free(this.current(group));
  }

  private immediate(): void {
    this.clock.tick(1 + this.settling);
  }

  private current(group: Group): number {
    const address = this.groups[group].first;
    if (address === NONE) throw new RangeError("The group of tags has no current word.");
    return address;
  }

  private free(address: number): void {
    // No program can see an empty word, and a blank one costs the simulator's searches nothing.
    this.words.write(address, BLANK);
    this.empty.set(address);
    for (const tags of this.groups) tags.clear(address);
  }
}
