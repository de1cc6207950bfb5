import type { Message, Operation, Payload, Phase, Port, Reduction, Wait } from "./port.js";
import { checkAddress, combine, MEETING } from "./port-rules.js";
import type { Stopwatch } from "./threads/stopwatch.js";
import { COMMUNICATING } from "./timeline.js";

const NO_VALUES = new Float64Array(0);

interface Sender {
  send(to: number, data: Payload, tag: number): void;
}

/** What the ports of threads and of MPI ranks have in common: all that is made of single messages. */
export abstract class RealPort<Mailbox extends Sender> implements Port {
  protected readonly others: readonly number[];

  constructor(
    readonly rank: number,
    readonly size: number,
    protected readonly mailbox: Mailbox,
    protected readonly stopwatch: Stopwatch | undefined,
  ) {
    this.others = Array.from({ length: size }, (_, at) => at).filter((at) => at !== rank);
  }

  abstract receive<Data extends Payload>(from?: number, tag?: number): Wait<Message<Data>>;
  abstract poll<Data extends Payload>(from?: number, tag?: number): Wait<Message<Data> | undefined>;
  abstract work(phase: Phase, operation: Operation, count: number): void;

  send(to: number, data: Payload, tag: number = 0): void {
    checkAddress(to, tag, this.size);
    this.post(to, data, tag);
  }

  broadcast(data: Payload, tag: number = 0, group: readonly number[] = this.others): void {
    for (const to of group) if (to !== this.rank) this.send(to, data, tag);
  }

  /** Everyone tells everyone, which takes one message's delay instead of two. */
  *reduce(how: Reduction, values: Float64Array): Wait<Float64Array> {
    for (const to of this.others) this.post(to, values, MEETING);
    const result =
      this.rank === 0 ? values.slice() : (yield* this.receive<Float64Array>(0, MEETING)).data;
    for (let from = 1; from < this.size; from++) {
      if (from === this.rank) combine(how, result, values);
      else combine(how, result, (yield* this.receive<Float64Array>(from, MEETING)).data);
    }
    return result;
  }

  *barrier(): Wait<void> {
    yield* this.reduce("sum", NO_VALUES);
  }

  *pause(): Wait<void> {
    if (this.rank !== 0) throw new Error("On real processors only rank 0 may pause.");
    yield "paused";
  }

  private post(to: number, data: Payload, tag: number): void {
    this.stopwatch?.turnTo(COMMUNICATING);
    this.mailbox.send(to, data, tag);
    this.stopwatch?.resumeWork();
  }
}
