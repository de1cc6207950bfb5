import type { Counters } from "../gauges.js";
import type { AccessCounter, Accesses } from "../interconnects/interconnect.js";
import { type Machine, secondsWith } from "../machine.js";
import { sharedDataOf } from "../parts.js";
import {
  OPERATIONS,
  type Operation,
  PHASES,
  type Phase,
  type Search,
  type WorkShape,
} from "../port.js";
import { PROCESSORS } from "../processors/kinds.js";
import type { ProcessorModel } from "../processors/processor.js";

/** A slot is one operation in one phase. */
export const SLOTS: number = PHASES.length * OPERATIONS.length;

export function phaseOfSlot(slot: number): number {
  return (slot / OPERATIONS.length) | 0;
}

/** Pairs of a slot and the seconds spent in it, as on an idle memory. */
export type Work = readonly number[] & { accesses?: Accesses };

export function secondsOf(work: Work): number {
  let seconds = 0;
  for (let at = 1; at < work.length; at += 2) seconds += work[at];
  return seconds;
}

const OPERATION_INDEX = Object.fromEntries(
  OPERATIONS.map((operation, index) => [operation, index]),
) as Record<Operation, number>;

/** Times the operations that one PE has reported since it last sent or waited. */
export class WorkMeter {
  /** By slot: a count, to be priced once, or the seconds that a model has given. */
  private readonly amounts = new Float64Array(SLOTS);
  private readonly used = new Uint8Array(SLOTS);
  private usedCount = 0;
  private readonly prices: Machine["seconds"];
  private readonly model: ProcessorModel | undefined;
  private readonly counter: AccessCounter | undefined;
  /** By slot: the seconds that the shapes' own accesses add to the price. */
  private readonly corrections: Float64Array | undefined;

  constructor(
    private readonly machine: Machine,
    pes: number,
    counters: Counters,
  ) {
    const { Model } = PROCESSORS[machine.processor];
    this.prices = secondsWith(machine, pes);
    this.model = Model && new Model({ machine, prices: this.prices, counters });
    this.counter = sharedDataOf(machine)?.counter(machine.numbers, counters);
    this.corrections = this.counter && new Float64Array(SLOTS);
  }

  get wantsShapes(): boolean {
    return this.counter !== undefined || (this.model !== undefined && this.searches === undefined);
  }

  get searches(): readonly Search[] | undefined {
    return this.model?.searches;
  }

  add(phase: Phase, operation: Operation, count: number, shape?: WorkShape): void {
    if (!(count >= 0)) throw new RangeError(`${count} is not a count of ${operation} operations.`);
    const amount = this.model ? this.modelled(this.model, operation, count, shape) : count;
    if (amount === 0) return;
    const slot = PHASES.indexOf(phase) * OPERATIONS.length + OPERATION_INDEX[operation];
    if (this.amounts[slot] === 0) this.used[this.usedCount++] = slot;
    this.amounts[slot] += amount;
    const { counter, corrections } = this;
    if (counter && corrections) corrections[slot] += counter.add(operation, count, shape);
  }

  /** The time of what has been reported, if anything. It then starts again. */
  drain(): Work | undefined {
    if (this.usedCount === 0) return undefined;
    const work: number[] & Work = [];
    for (let at = 0; at < this.usedCount; at++) {
      const slot = this.used[at];
      const price = this.model ? 1 : this.prices[OPERATIONS[slot % OPERATIONS.length]];
      work.push(slot, this.amounts[slot] * price);
      this.amounts[slot] = 0;
    }
    this.usedCount = 0;
    const { counter, corrections } = this;
    if (!counter || !corrections) return work;
    for (let at = 0; at < work.length; at += 2) {
      work[at + 1] = Math.max(0, work[at + 1] + corrections[work[at]]);
      corrections[work[at]] = 0;
    }
    work.accesses = counter.drain(secondsOf(work));
    return work;
  }

  private modelled(
    model: ProcessorModel,
    operation: Operation,
    count: number,
    shape?: WorkShape,
  ): number {
    // A scan that compared nothing still takes an associative memory's time.
    if (count === 0 && !shape?.scans?.length && !shape?.step) return 0;
    const seconds = model.seconds(operation, count, shape);
    if (seconds >= 0) return seconds;
    throw new RangeError(
      `The processor ${this.machine.processor} gives ${seconds} s for ${operation}.`,
    );
  }
}
