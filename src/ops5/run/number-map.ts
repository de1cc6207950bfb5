import { mix32 } from "../../support/random.js";

const EMPTY = -1;

/** From numbers to indexes. Unlike a Map it makes no garbage, however fast its keys come and go. */
export class NumberMap {
  private keys = new Float64Array(64);
  private indexes = new Int32Array(64).fill(EMPTY);
  private size = 0;
  private readonly float = new Float64Array(1);
  private readonly halves = new Int32Array(this.float.buffer);

  get(key: number): number | undefined {
    const index = this.indexes[this.slotOf(key)];
    return index === EMPTY ? undefined : index;
  }

  /** The key must be new. */
  add(key: number, index: number): void {
    if (this.size * 2 >= this.keys.length) this.grow();
    const slot = this.slotOf(key);
    this.keys[slot] = key;
    this.indexes[slot] = index;
    this.size++;
  }

  /** Drops every entry whose index is not marked. */
  retain(marks: Uint8Array): void {
    const { keys, indexes } = this;
    // Starting after a gap, each entry can only move back to a slot that has been dealt with.
    const gap = indexes.indexOf(EMPTY);
    this.size = 0;
    for (let step = 1; step < keys.length; step++) {
      const slot = (gap + step) & (keys.length - 1);
      const index = indexes[slot];
      indexes[slot] = EMPTY;
      if (index !== EMPTY && marks[index] === 1) this.add(keys[slot], index);
    }
  }

  private grow(): void {
    const { keys, indexes } = this;
    this.keys = new Float64Array(keys.length * 2);
    this.indexes = new Int32Array(keys.length * 2).fill(EMPTY);
    this.size = 0;
    for (let slot = 0; slot < keys.length; slot++) {
      if (indexes[slot] !== EMPTY) this.add(keys[slot], indexes[slot]);
    }
  }

  /** Where the key is, or would go. */
  private slotOf(key: number): number {
    const { keys, indexes, halves } = this;
    this.float[0] = key;
    const mask = keys.length - 1;
    let slot = mix32(halves[0] ^ mix32(halves[1])) & mask;
    while (indexes[slot] !== EMPTY && keys[slot] !== key) slot = (slot + 1) & mask;
    return slot;
  }
}
