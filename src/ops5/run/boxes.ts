import { boxedCode, type Code, indexOfCode, type NumberTable } from "../../rete/codes.js";
import { IndexPool } from "./index-pool.js";

const EMPTY = 0;
/** A small table stays this sparse, so that a look-up seldom takes a second step. */
const SPARSE_SLOTS = 1 << 15;

/**
 * Gives one code to each number that does not fit in place. Unlike a Map it makes no garbage, however
 * fast the numbers come and go.
 */
export class Boxes {
  readonly indexes: IndexPool = new IndexPool(0);
  /** How many codes are in use, or have been since the last sweep. */
  count = 0;
  /** A hash table of codes, with linear probing. */
  private slots: Int32Array = new Int32Array(256);
  private shift = 24;
  private room = 32;
  /** The number for `codeOfGiven`. As an argument, V8 would put it on the heap. */
  readonly given: Float64Array = new Float64Array(1);
  private readonly halves = new Int32Array(this.given.buffer);

  /** By its milliseconds. A date is ordered as that number, but is not equal to it. */
  private readonly dates = new Map<number, Code>();

  constructor(private readonly numbers: NumberTable) {}

  codeOfGiven(): Code {
    const slot = this.slotOfGiven();
    const known = this.slots[slot];
    if (known !== EMPTY) return known;
    const index = this.indexes.take();
    const { numbers } = this;
    if (index >= numbers.boxed.length) numbers.makeRoom(index);
    numbers.boxed[index] = this.given[0];
    this.slots[slot] = boxedCode(index);
    if (++this.count > this.room) this.grow();
    return boxedCode(index);
  }

  codeOfDate(time: number): Code {
    const known = this.dates.get(time);
    if (known !== undefined) return known;
    const code = boxedCode(this.indexes.take());
    this.numbers.define(code, time);
    this.dates.set(time, code);
    if (++this.count > this.room) this.grow();
    return code;
  }

  isDate(code: Code): boolean {
    return this.dates.size > 0 && this.dates.get(this.numbers.numberOf(code)) === code;
  }

  /** Forgets every number whose index is not marked. */
  dropUnmarked(): void {
    const { marks } = this.indexes;
    this.slots.fill(EMPTY);
    this.count = 0;
    for (const [time, code] of this.dates)
      if (marks[indexOfCode(code)] !== 1) this.dates.delete(time);
    for (let index = marks.indexOf(1); index >= 0; index = marks.indexOf(1, index + 1)) {
      if (!this.isDate(boxedCode(index))) this.restore(boxedCode(index));
      this.count++;
    }
  }

  private grow(): void {
    const old = this.slots;
    const length = old.length * 2;
    this.slots = new Int32Array(length);
    this.shift--;
    this.room = length <= SPARSE_SLOTS ? length / 8 : length / 2;
    for (let slot = 0; slot < old.length; slot++) if (old[slot] !== EMPTY) this.restore(old[slot]);
  }

  private restore(code: Code): void {
    this.given[0] = this.numbers.boxed[indexOfCode(code)];
    this.slots[this.slotOfGiven()] = code;
  }

  /** Where the number is, or would go. */
  private slotOfGiven(): number {
    const { slots, halves } = this;
    const mixed = Math.imul(halves[1], 0x85ebca6b) ^ halves[0];
    let slot = Math.imul(mixed ^ (mixed >>> 15), 0x9e3779b1) >>> this.shift;
    while (slots[slot] !== EMPTY && this.numbers.boxed[slots[slot] >> 2] !== this.given[0]) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }
}
