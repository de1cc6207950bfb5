import type { CountedRun, Counters, Gauged } from "../gauges.js";
import type { Machine, Medium, Shape } from "../machine.js";
import type { NumberRules } from "../numbers.js";
import type { Operation, WorkShape } from "../port.js";
import type { Meeting } from "../simulator/meeting.js";
import type { Parcel } from "../simulator/parcel.js";

/** What an interconnect sees of the simulation. Times are in seconds. */
export interface Fabric {
  readonly machine: Machine;
  readonly size: number;
  readonly shape: Shape;
  readonly now: number;
  readonly counters: Counters;
  /** The time that one of the machine's numbers stands for. */
  seconds(name: string): number;
  at(time: number, action: () => void): void;
  /** Acts now, but only once every PE has made its requests of this instant. */
  afterThisInstant(action: () => void): void;
  /** Hands a parcel to `parcel.to[index]`. Returns when that PE's CPU will have taken it in. */
  arrive(parcel: Parcel, index: number): number;
  /** Has a PE's CPU send a parcel once more. Returns when it will have done so. */
  relay(rank: number, parcel: Parcel): number;
  /** Lets a PE go on that `readyAt`, `holdsSender` or `fetch` kept waiting. */
  retry(rank: number): void;
}

/** The accesses to shared data in some work, and the work's time with them on an idle memory. */
export interface Accesses {
  readonly seconds: number;
  readonly reads: number;
  readonly writes: number;
}

/** Counts one PE's accesses, report by report. */
export interface AccessCounter {
  /** Gives the seconds by which a shape makes the work longer than its price, or shorter. */
  add(operation: Operation, count: number, shape: WorkShape | undefined): number;
  /** Those since the PE last sent or waited, if any, in work of so many seconds. */
  drain(seconds: number): Accesses | undefined;
}

/** The facts of an interconnect that holds the workload's data, and so takes part in all work. */
export interface SharedData {
  /** What an operation's accesses add to its price, on an idle memory. */
  operationSeconds(numbers: Machine["numbers"], operation: Operation): number;
  /** The same for one end of a message. */
  messageSeconds(numbers: Machine["numbers"], end: "send" | "receive", words: number): number;
  counter(numbers: Machine["numbers"], counters: Counters): AccessCounter;
  /** By formula: how many times as long work like that of `alone` takes while `pes` PEs are busy. */
  slowdown(alone: CountedRun, pes: number): number;
}

/** Joins independent PEs. */
export interface Interconnect {
  /** Takes a parcel from its sender now, and sees that it arrives at each receiver. */
  carry(parcel: Parcel): void;
  /** When the sender may begin, if it can be kept waiting. Infinity promises a `retry`. */
  readyAt?(parcel: Parcel): number;
  /** Barrier hardware: makes known to all that a PE has come, then calls `done`. */
  signal?(from: number, done: () => void): void;
  /** How many links a message crosses one after the other, if not one. */
  hops?(from: number, to: number): number;
  /** Whether a reduction goes straight to PE 0, since a tree would gain nothing. */
  readonly gathersDirectly?: boolean;
  /** Whether a sender does the carrying itself, and so waits for a `retry` after each `carry`. */
  readonly holdsSender?: boolean;
  /** Has a receiver read a parcel that it has taken. It waits for a `retry`. */
  fetch?(rank: number, parcel: Parcel): void;
  /** Begins some work's accesses now. Once they are made, tells by how much they were held up. */
  access?(rank: number, accesses: Accesses, done: (waited: number) => void): void;
  /** For one with many small events of its own: plays those before `time`, or until it calls `at`. */
  runUntil?(time: number): void;
}

/** Joins PEs that follow one instruction stream, and so moves all of a step's messages together. */
export interface LockStepInterconnect {
  moveSeconds(parcels: readonly Parcel[]): number;
  /** The time of a barrier, or of a reduction of so many values. */
  meetingSeconds(kind: Meeting["kind"], values: number): number;
  hops(from: number, to: number): number;
}

/** All that other code may know about a kind of interconnect. */
export type InterconnectKind = Gauged & {
  /** What it needs of a machine file. */
  readonly numbers: NumberRules;
  /** Workloads and formulas choose their way of communicating by this. */
  readonly medium: Medium;
  readonly sharedData?: SharedData;
  /** The kind of machine that it makes, for comparing them: "loosely coupled", unless given. */
  readonly machineKind?: string;
} & (
    | { readonly lockStep?: false; readonly Model: new (fabric: Fabric) => Interconnect }
    | {
        readonly lockStep: true;
        readonly Model: new (machine: Machine, shape: Shape) => LockStepInterconnect;
      }
  );

/** Things that serve one user at a time, first come, first served. */
export class Resources {
  private readonly freeAt: Float64Array;

  constructor(count: number) {
    this.freeAt = new Float64Array(count);
  }

  /** Queues for one at `time`, holds it for `seconds`, and returns when that is over. */
  use(index: number, time: number, seconds: number): number {
    this.freeAt[index] = Math.max(this.freeAt[index], time) + seconds;
    return this.freeAt[index];
  }
}

/** Moves a parcel between two PEs, starting now, and calls `done` when it is there. */
export type Transfer = (from: number, to: number, parcel: Parcel, done: () => void) => void;

/**
 * Delivery without broadcast hardware: whoever has the parcel hands half of its remaining
 * receivers over to one of them, so that N PEs have it after ⌈log2 N⌉ rounds.
 */
export function carryByTree(fabric: Fabric, parcel: Parcel, transfer: Transfer): void {
  // The holder is an index into parcel.to, or -1 for the sender. It serves those up to `end`.
  const spread = (holder: number, end: number, firstIsPaid: boolean): void => {
    const from = holder < 0 ? parcel.from : parcel.to[holder];
    for (let rest = end, paid = firstIsPaid; rest - holder > 1; paid = false) {
      const heir = holder + Math.ceil((rest - holder) / 2);
      const heirsEnd = rest;
      const send = (): void =>
        transfer(from, parcel.to[heir], parcel, () => {
          fabric.arrive(parcel, heir);
          spread(heir, heirsEnd, false);
        });
      if (paid) send();
      else fabric.at(fabric.relay(from, parcel), send);
      rest = heir;
    }
  };
  spread(-1, parcel.to.length, true);
}
