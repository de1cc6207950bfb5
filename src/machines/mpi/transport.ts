import { performance } from "node:perf_hooks";
import { allocatePayload, copyValues, INT32, MAX_LENGTH, typeOf } from "../payloads.js";
import type { Message, Payload } from "../port.js";
import { SpinPolicy } from "../threads/spin-policy.js";
import {
  allocateFrame,
  bytesPerValue,
  FORM,
  FROM,
  GROUP,
  HEADER_BYTES,
  LARGE_FRAME_BYTES,
  TAG,
  type Views,
  valuesPerFrame,
} from "./frames.js";
import type { Mpi, Request } from "./library.js";
import { Outbox } from "./outbox.js";

const SPINS_PER_LOOK = 32;
/** How long a sender stays with a receiver that takes nothing. */
const PATIENCE_MILLISECONDS = 1;
// MPI's own waits spin for ever, which would slow the baseline that rank 0 times meanwhile. So a
// rank naps between looks, each time for a small share of what it has waited so far.
const NAP_SHARE = 1 / 32;
const SHORTEST_NAP_MILLISECONDS = 0.01;
const LONGEST_NAP_MILLISECONDS = 1;

const NEVER_WOKEN: Int32Array = new Int32Array(new SharedArrayBuffer(4));

type Receiver = (message: Message) => void;

/** Carries one rank's messages, of any length and in the order sent. Sending never blocks. */
export class Transport {
  readonly rank: number;
  readonly size: number;
  private readonly outboxes: Outbox[];
  /** Those that are not empty. */
  private readonly busy: Outbox[] = [];
  private readonly frame: Views = allocateFrame(LARGE_FRAME_BYTES);
  private readonly receiving: Request;
  /** By sender: the message that is partly here, and how many of its values are. */
  private readonly partial: (Payload | undefined)[];
  private readonly filled: Int32Array;
  private readonly policy: SpinPolicy;
  private group = 0;
  private receiver: Receiver = () => {};
  /** From ranks that have gone on to the next group sooner than this one. */
  private early: { group: number; message: Message }[] = [];

  constructor(
    private readonly mpi: Mpi,
    coreEach: boolean,
  ) {
    this.rank = mpi.rank;
    this.size = mpi.size;
    this.outboxes = Array.from({ length: mpi.size }, (_, to) => new Outbox(mpi, to));
    this.partial = this.outboxes.map(() => undefined);
    this.filled = new Int32Array(mpi.size);
    this.receiving = mpi.receiveInto(this.frame[INT32]);
    this.policy = new SpinPolicy(coreEach);
  }

  /** Goes on to the next group of processors. What is left of the last one's messages is dropped. */
  nextGroup(receiver: Receiver): void {
    this.group++;
    this.receiver = receiver;
    for (const { group, message } of this.early.splice(0)) this.deliver(group, message);
  }

  send(to: number, data: Payload, tag: number): void {
    const { length } = data;
    if (length > MAX_LENGTH) throw new RangeError("The message is too long.");
    const outbox = this.outboxes[to];
    const { isEmpty, isBackedUp } = outbox;
    const type = typeOf(data);
    const bytes = bytesPerValue(type);
    const room = valuesPerFrame(type, length);
    let done = 0;
    do {
      const count = Math.min(room, length - done);
      const views = outbox.append(HEADER_BYTES + count * bytes);
      const header = views[INT32];
      header[FROM] = this.rank;
      header[TAG] = tag;
      header[GROUP] = this.group;
      header[FORM] = (length << 2) | type;
      copyValues(data, done, views[type], HEADER_BYTES / bytes, count);
      outbox.flush();
      done += count;
    } while (done < length);
    if (isEmpty && !outbox.isEmpty && !this.busy.includes(outbox)) this.busy.push(outbox);
    if (isBackedUp) return;
    // The sender may compute for long after this, so it serves a receiver that is receiving now.
    while (outbox.isBackedUp && this.wait(PATIENCE_MILLISECONDS));
  }

  /** Moves on what has been sent, and says whether any of it went. */
  flush(): boolean {
    const { busy } = this;
    let moved = false;
    for (let at = busy.length - 1; at >= 0; at--) {
      if (busy[at].flush()) moved = true;
      if (!busy[at].isEmpty) continue;
      busy[at] = busy[busy.length - 1];
      busy.pop();
    }
    return moved;
  }

  /** Takes in a frame or sends some, if it can without waiting, and says whether it did. */
  pump(): boolean {
    const sent = this.flush();
    if (!this.mpi.isDone(this.receiving)) return sent;
    this.takeFrame();
    return true;
  }

  /** Pumps until something moves. False if nothing has for that long. */
  wait(milliseconds: number = Number.POSITIVE_INFINITY): boolean {
    if (this.pump()) return true;
    const start = performance.now();
    const allowance = this.policy.allowance();
    if (allowance > 0) {
      if (this.spin(start + Math.min(allowance, milliseconds))) return true;
      if (allowance < milliseconds) this.policy.wasInVain();
    }
    for (let waited = 0; waited < milliseconds; waited = performance.now() - start) {
      const nap = Math.max(SHORTEST_NAP_MILLISECONDS, waited * NAP_SHARE);
      Atomics.wait(NEVER_WOKEN, 0, 0, Math.min(LONGEST_NAP_MILLISECONDS, nap));
      // Open MPI may need one call to notice a frame and another to hand it over.
      if (this.pump() || this.pump()) return true;
    }
    return false;
  }

  /** Waits until all that was sent has gone. */
  drain(): void {
    while (this.busy.length > 0) this.wait(PATIENCE_MILLISECONDS);
  }

  /** Leaves the job, once every rank is ready to. */
  close(): void {
    this.nextGroup(() => {});
    this.drain();
    const barrier = this.mpi.startBarrier();
    while (!this.mpi.isDone(barrier)) this.wait(PATIENCE_MILLISECONDS);
    this.mpi.finalize(this.receiving);
  }

  private spin(deadline: number): boolean {
    do {
      for (let spins = 0; spins < SPINS_PER_LOOK; spins++) {
        if (!this.pump()) continue;
        this.policy.paidOff();
        return true;
      }
    } while (performance.now() < deadline);
    return false;
  }

  private takeFrame(): void {
    const header = this.frame[INT32];
    const from = header[FROM];
    const tag = header[TAG];
    const group = header[GROUP];
    const type = header[FORM] & 3;
    const length = header[FORM] >>> 2;
    const data = this.partial[from] ?? allocatePayload(type, length);
    const done = this.filled[from];
    const count = Math.min(valuesPerFrame(type, length), length - done);
    copyValues(this.frame[type], HEADER_BYTES / bytesPerValue(type), data, done, count);
    this.mpi.restart(this.receiving);
    const isWhole = done + count === length;
    this.partial[from] = isWhole ? undefined : data;
    this.filled[from] = isWhole ? 0 : done + count;
    if (isWhole) this.deliver(group, { from, tag, data });
  }

  private deliver(group: number, message: Message): void {
    if (group === this.group) this.receiver(message);
    else if (group > this.group) this.early.push({ group, message });
  }
}
