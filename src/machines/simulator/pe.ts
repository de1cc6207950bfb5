import type { Counters } from "../gauges.js";
import { Inbox } from "../inbox.js";
import type { Machine } from "../machine.js";
import { copyPayload } from "../payloads.js";
import {
  ANY,
  type Message,
  type Operation,
  type Payload,
  type Phase,
  type Port,
  type Processor,
  type Reduction,
  type Search,
  type Wait,
  type WorkShape,
} from "../port.js";
import { checkAddress } from "../port-rules.js";
import type { SpanRecorder } from "../timeline.js";
import { Ledger } from "./ledger.js";
import type { Meeting } from "./meeting.js";
import { Parcel } from "./parcel.js";
import { type Work, WorkMeter } from "./work-meter.js";

/** Why a PE's program has stopped. "resume" asks for nothing but its next turn. */
type Request = "resume" | "receive" | "poll" | "meet" | "pause" | "finish";

export const NO_VALUES: Float64Array = new Float64Array(0);

/** What a PE sees of its scheduler. */
export interface PeScheduler {
  readonly machine: Machine;
  readonly size: number;
  readonly counters: Counters;
  readonly processor: Processor<unknown>;
  readonly recorder: SpanRecorder | undefined;
  join(rank: number, kind: Meeting["kind"], values: Float64Array): Meeting;
  meet(pe: Pe, meeting: Meeting): Wait<void>;
  hops(from: number, to: number): number;
}

/**
 * One simulated processor. Its program runs ahead of its clock, up to its next wait; what it did
 * on the way is left on the agenda for the scheduler to play out in simulated time.
 */
export class Pe implements Port {
  readonly size: number;
  readonly wantsShapes: boolean;
  readonly searches: readonly Search[] | undefined;
  readonly ledger: Ledger;
  readonly inbox = new Inbox<Parcel>();
  readonly agenda: (Work | Parcel)[] = [];
  request: Request = "resume";
  wantedFrom = ANY;
  wantedTag = ANY;
  result: unknown;
  /** The longest chain of communication steps that leads to this point of the program. */
  steps = 0;
  private sendingUntilStep = 0;
  private readonly meter: WorkMeter;
  private program: Wait<unknown> | undefined;
  private answer: Parcel | undefined;
  private others: readonly number[] | undefined;

  constructor(
    readonly rank: number,
    private readonly scheduler: PeScheduler,
  ) {
    this.size = scheduler.size;
    this.ledger = new Ledger(rank, scheduler.recorder);
    this.meter = new WorkMeter(scheduler.machine, this.size, scheduler.counters);
    this.wantsShapes = this.meter.wantsShapes;
    this.searches = this.meter.searches;
  }

  /** Runs the program up to its next wait. */
  resume(answer?: Parcel): void {
    this.answer = answer;
    this.program ??= this.scheduler.processor(this);
    const { done, value } = this.program.next();
    this.noteWork();
    if (!done) return;
    this.request = "finish";
    this.result = value;
  }

  send(to: number, data: Payload, tag: number = 0): void {
    checkAddress(to, tag, this.size);
    this.post([to], data, tag, false);
  }

  broadcast(data: Payload, tag: number = 0, group?: readonly number[]): void {
    for (const to of group ?? [this.rank]) checkAddress(to, tag, this.size);
    const receivers = group?.filter((to) => to !== this.rank) ?? this.everyoneElse();
    if (receivers.length > 0) this.post(receivers, data, tag, true);
  }

  /** Sends without checks, so the scheduler's own tags pass. */
  post(to: readonly number[], data: Payload, tag: number, isBroadcast: boolean): void {
    const parcel = new Parcel(this.rank, to, tag, copyPayload(data), isBroadcast);
    if (to[0] !== this.rank) {
      parcel.stepsBefore = Math.max(this.steps, this.sendingUntilStep);
      this.sendingUntilStep = parcel.stepsBefore + parcel.values;
    }
    this.noteWork();
    this.agenda.push(parcel);
  }

  everyoneElse(): readonly number[] {
    this.others ??= Array.from({ length: this.size - 1 }, (_, at) =>
      at < this.rank ? at : at + 1,
    );
    return this.others;
  }

  *receive<Data extends Payload>(from: number = ANY, tag: number = ANY): Wait<Message<Data>> {
    yield this.ask("receive", from, tag);
    return this.open(this.answer as Parcel);
  }

  *poll<Data extends Payload>(
    from: number = ANY,
    tag: number = ANY,
  ): Wait<Message<Data> | undefined> {
    yield this.ask("poll", from, tag);
    return this.answer && this.open<Data>(this.answer);
  }

  *reduce(how: Reduction, values: Float64Array): Wait<Float64Array> {
    if (this.size === 1) return values.slice();
    const meeting = this.scheduler.join(this.rank, how, values.slice());
    yield* this.scheduler.meet(this, meeting);
    return meeting.result();
  }

  *barrier(): Wait<void> {
    if (this.size === 1) return;
    yield* this.scheduler.meet(this, this.scheduler.join(this.rank, "barrier", NO_VALUES));
  }

  work(phase: Phase, operation: Operation, count: number, shape?: WorkShape): void {
    this.meter.add(phase, operation, count, shape);
  }

  *pause(): Wait<void> {
    yield this.ask("pause", ANY, ANY);
  }

  ask(request: Request, from: number, tag: number): void {
    this.request = request;
    this.wantedFrom = from;
    this.wantedTag = tag;
  }

  private noteWork(): void {
    const work = this.meter.drain();
    if (work) this.agenda.push(work);
  }

  private open<Data extends Payload>(parcel: Parcel): Message<Data> {
    const { from, tag, stepsBefore, values } = parcel;
    const hops = from === this.rank ? 0 : this.scheduler.hops(from, this.rank);
    this.steps = Math.max(this.steps, stepsBefore + values * hops);
    return { from, tag, data: parcel.open() as Data };
  }
}
