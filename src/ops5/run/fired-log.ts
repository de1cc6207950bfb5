import type { ElementId, ElementStore } from "../../rete/elements.js";
import type { Instantiation } from "../../rete/matcher.js";
import { grown } from "../../support/arrays.js";
import type { ElementSet } from "./element-set.js";

// Slots of one entry. A pair of slots for each element, its id and its tag, follows them.
const RULE = 0;
/** The low 31 bits of the cycle. */
const CYCLE = 1;
const COUNT = 2;
const PAIRS = 3;

export const lowCycle = (cycle: number): number => cycle & 0x7fffffff;

export function keyOf({ rule, elements }: Instantiation): string {
  return `${rule} ${elements.join(" ")}`;
}

/**
 * The firings whose elements outlived them. When `back` returns an element, the matcher takes all
 * its instantiations for new, and this says which of them had fired.
 */
export class FiredLog {
  private slots: Int32Array = new Int32Array(4096);
  private end = 0;

  constructor(
    private readonly store: ElementStore,
    private readonly elements: ElementSet,
  ) {}

  /** Call it after the actions. `oldestUndoable` is the first cycle that `back` could undo. */
  note({ rule, elements }: Instantiation, cycle: number, oldestUndoable: () => number): void {
    const count = elements.length;
    for (let at = 0; at < count; at++) if (!this.elements.has(elements[at])) return;
    const size = PAIRS + 2 * count;
    if (this.end + size > this.slots.length) {
      this.compact(lowCycle(oldestUndoable()));
      if ((this.end + size) * 2 > this.slots.length)
        this.slots = grown(this.slots, this.end + size);
    }
    const { slots, end } = this;
    slots[end + RULE] = rule;
    slots[end + CYCLE] = lowCycle(cycle);
    slots[end + COUNT] = count;
    for (let at = 0; at < count; at++) {
      slots[end + PAIRS + 2 * at] = elements[at];
      slots[end + PAIRS + 2 * at + 1] = this.store.tagOf(elements[at]);
    }
    this.end += size;
  }

  /** Forgets the firings from a cycle on. */
  truncate(cycle: number): void {
    let entry = 0;
    while (entry < this.end && this.slots[entry + CYCLE] < lowCycle(cycle))
      entry = this.after(entry);
    this.end = entry;
  }

  /** The cycle in which each instantiation last fired, by `keyOf`. */
  cycles(): Map<string, number> {
    const cycles = new Map<string, number>();
    const { slots } = this;
    for (let entry = 0; entry < this.end; entry = this.after(entry)) {
      if (!this.isCurrent(entry)) continue;
      const idOf = (_: unknown, at: number): ElementId => slots[entry + PAIRS + 2 * at];
      const elements = Array.from({ length: slots[entry + COUNT] }, idOf);
      cycles.set(keyOf({ rule: slots[entry + RULE], elements }), slots[entry + CYCLE]);
    }
    return cycles;
  }

  private after(entry: number): number {
    return entry + PAIRS + 2 * this.slots[entry + COUNT];
  }

  private isCurrent(entry: number): boolean {
    for (let pair = entry + PAIRS, end = this.after(entry); pair < end; pair += 2) {
      if (!this.elements.exists(this.slots[pair], this.slots[pair + 1])) return false;
    }
    return true;
  }

  /** Drops entries whose elements are gone, and merges those of an instantiation that fired again. */
  private compact(oldestUndoable: number): void {
    const { slots } = this;
    // A lossy table: a repeat that a collision hides is only merged later.
    const seen = new Int32Array(1 << (30 - Math.clz32(slots.length)));
    let kept = 0;
    for (let entry = 0, next = 0; entry < this.end; entry = next) {
      next = this.after(entry);
      if (!this.isCurrent(entry)) continue;
      let hash = slots[entry + RULE];
      for (let tag = entry + PAIRS + 1; tag < next; tag += 2) {
        hash = Math.imul(hash ^ (hash >>> 15) ^ slots[tag], 0x9e3779b1);
      }
      const bucket = (hash >>> 4) & (seen.length - 1);
      const earlier = seen[bucket] - 1;
      if (earlier >= 0 && slots[entry + CYCLE] < oldestUndoable && this.same(earlier, entry)) {
        slots[earlier + CYCLE] = slots[entry + CYCLE];
        continue;
      }
      seen[bucket] = kept + 1;
      for (let slot = entry; slot < next; slot++) slots[kept++] = slots[slot];
    }
    this.end = kept;
  }

  private same(one: number, other: number): boolean {
    const { slots } = this;
    if (slots[one + RULE] !== slots[other + RULE]) return false;
    for (let slot = PAIRS, size = this.after(one) - one; slot < size; slot++) {
      if (slots[one + slot] !== slots[other + slot]) return false;
    }
    return true;
  }
}
