import type { Machine } from "../machine.js";
import { OPERATIONS, type Operation, PHASES, type Phase } from "../port.js";

/** A slot is one operation in one phase. */
export const SLOTS: number = PHASES.length * OPERATIONS.length;

export function phaseOfSlot(slot: number): number {
  return (slot / OPERATIONS.length) | 0;
}

/** Pairs of a slot and the seconds spent in it. */
export type Work = readonly number[];

const OPERATION_INDEX = Object.fromEntries(
  OPERATIONS.map((operation, index) => [operation, index]),
) as Record<Operation, number>;

/** Counts the operations that one PE has reported since it last sent or waited. */
export class WorkMeter {
  private readonly counts = new Float64Array(SLOTS);
  private readonly used = new Uint8Array(SLOTS);
  private usedCount = 0;

  constructor(private readonly prices: Machine["seconds"]) {}

  add(phase: Phase, operation: Operation, count: number): void {
    if (!(count > 0)) {
      if (count === 0) return;
      throw new RangeError(`${count} is not a count of ${operation} operations.`);
    }
    const slot = PHASES.indexOf(phase) * OPERATIONS.length + OPERATION_INDEX[operation];
    if (this.counts[slot] === 0) this.used[this.usedCount++] = slot;
    this.counts[slot] += count;
  }

  /** Prices what has been counted, if anything, and starts again. */
  drain(): Work | undefined {
    if (this.usedCount === 0) return undefined;
    const work: number[] = [];
    for (let at = 0; at < this.usedCount; at++) {
      const slot = this.used[at];
      work.push(slot, this.counts[slot] * this.prices[OPERATIONS[slot % OPERATIONS.length]]);
      this.counts[slot] = 0;
    }
    this.usedCount = 0;
    return work;
  }
}
