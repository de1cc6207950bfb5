import { boxedCode, type Code, type NumberTable } from "../../rete/codes.js";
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
  private readonly float = new Float64Array(1);
  private readonly halves = new Int32Array(this.float.buffer);

  constructor(private readonly numbers: NumberTable) {}

  codeOf(value: number): Code {
    const slot = this.slotOf(value);
    const known = this.slots[slot];
    if (known !== EMPTY) return known;
    const code = boxedCode(this.indexes.take());
    this.numbers.define(code, value);
    this.slots[slot] = code;
    if (++this.count > this.room) this.grow();
    return code;
  }

  /** Forgets every number whose index is not marked. */
  dropUnmarked(): void {
    const { marks } = this.indexes;
    this.slots.fill(EMPTY);
    this.count = 0;
    for (let index = marks.indexOf(1); index >= 0; index = marks.indexOf(1, index + 1)) {
      this.restore(boxedCode(index));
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
    this.slots[this.slotOf(this.numbers.numberOf(code))] = code;
  }

  /** Where the number is, or would go. */
  private slotOf(value: number): number {
    const { slots, halves } = this;
    this.float[0] = value;
    const mixed = Math.imul(halves[1], 0x85ebca6b) ^ halves[0];
    let slot = Math.imul(mixed ^ (mixed >>> 15), 0x9e3779b1) >>> this.shift;
    while (slots[slot] !== EMPTY && this.numbers.numberOf(slots[slot]) !== value) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }
}
