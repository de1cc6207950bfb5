import type { Counters } from "../gauges.js";
import type { Machine, Shape } from "../machine.js";
import { ANY, type Processor, type Wait } from "../port.js";
import { Deadlock, describeWait } from "../port-rules.js";
import type { SpanRecorder, Volume } from "../timeline.js";
import { Meeting } from "./meeting.js";
import type { Parcel } from "./parcel.js";
import { Pe, type PeScheduler } from "./pe.js";

/** The arguments that every scheduler takes. */
export type Setting = ConstructorParameters<typeof Scheduler>;

/** Decides when each PE's program goes on. */
export abstract class Scheduler implements PeScheduler {
  readonly size: number;
  readonly pes: readonly Pe[];
  readonly counters: Counters = {};
  messages = 0;
  values = 0;
  readonly byTag = new Map<number, Volume>();
  /** The seconds that all CPUs have spent on starting messages, and on being interrupted by them. */
  sending = 0;
  interrupts = 0;
  protected meeting: Meeting | undefined;

  constructor(
    readonly machine: Machine,
    readonly shape: Shape,
    readonly processor: Processor<unknown>,
    readonly recorder: SpanRecorder | undefined,
  ) {
    this.size = shape.rows * shape.columns;
    this.pes = Array.from({ length: this.size }, (_, rank) => new Pe(rank, this));
  }

  abstract advance(): "paused" | "done";

  /** Holds a PE at a barrier or a reduction for as long as the machine would. */
  abstract meet(pe: Pe, meeting: Meeting): Wait<void>;

  /** How many links a message crosses one after the other. */
  abstract hops(from: number, to: number): number;

  /** The time by which all that has been begun is over. */
  elapsed(): number {
    return this.pes.reduce((latest, pe) => Math.max(latest, pe.ledger.clock), 0);
  }

  /** Nobody leaves a meeting before all have joined it, so only one is ever open. */
  join(rank: number, kind: Meeting["kind"], values: Float64Array): Meeting {
    if (!this.meeting || this.meeting.complete) {
      this.meeting = new Meeting(kind, values.length, this.size);
    }
    this.meeting.join(rank, kind, values);
    return this.meeting;
  }

  protected count(parcel: Parcel): void {
    this.messages++;
    this.values += parcel.values;
    const { messages = 0, words = 0 } = this.byTag.get(parcel.tag) ?? {};
    this.byTag.set(parcel.tag, { messages: messages + 1, words: words + parcel.words });
  }

  /** To be called when nothing more can happen. */
  protected finish(): "done" {
    const stuck = this.pes.filter((pe) => pe.request !== "finish");
    if (stuck.length === 0) return "done";
    const waits = stuck.slice(0, 3).map(waitOf);
    if (stuck.length > 3) waits.push(`${stuck.length - 3} more wait too`);
    throw new Deadlock(`Deadlock on ${this.machine.name}: ${waits.join("; ")}.`);
  }
}

function waitOf({ rank, request, wantedFrom, wantedTag }: Pe): string {
  return `PE ${rank} waits ${describeWait(wantedFrom, request === "meet" ? ANY - 1 : wantedTag, "PE")}`;
}
