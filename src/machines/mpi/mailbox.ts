import { deserialize, serialize } from "node:v8";
import { Inbox } from "../inbox.js";
import type { Message, Payload } from "../port.js";
import { MEETING } from "../port-rules.js";
import type { Transport } from "./transport.js";

/** What ranks tell each other about a group, beside its program's messages. These are their tags. */
export const Notice = {
  /** From rank 0: a group's job, or nothing if there are no more groups. */
  Start: -3,
  Ready: -4,
  /** From rank 0: the time at which the run begins. */
  Go: -5,
  /** From rank 0: the group is closed. */
  Stop: -6,
  /** A rank has waited long, or has ended. */
  Standstill: -7,
  Result: -8,
  // Rank 0 asks for these two, and the answer has the same tag.
  Clock: -9,
  Log: -10,
} as const;
type NoticeTag = (typeof Notice)[keyof typeof Notice];

function pack(value: unknown): Int32Array {
  const bytes = serialize(value);
  const words = new Int32Array(Math.ceil(bytes.length / 4));
  new Uint8Array(words.buffer).set(bytes);
  return words;
}

function unpack<Value>({ buffer, byteOffset, byteLength }: Payload): Value {
  return deserialize(new Uint8Array(buffer, byteOffset, byteLength));
}

/** One rank's messages in one group. Opening a mailbox closes the one before. */
export class Mailbox {
  readonly inbox: Inbox<Message> = new Inbox();
  /** The program's messages to each other rank, and from all of them. They show a deadlock. */
  readonly sent: Float64Array;
  received = 0;
  isStopped = false;
  private readonly notices: Inbox<Message> = new Inbox();

  /** A notice that has a handler goes to it as soon as it arrives. The rest wait for `expect`. */
  constructor(
    readonly transport: Transport,
    private readonly handlers: Partial<Record<number, (value: never, from: number) => void>>,
  ) {
    this.sent = new Float64Array(transport.size);
  }

  open(): void {
    this.transport.nextGroup((message) => this.take(message));
  }

  send(to: number, data: Payload, tag: number): void {
    if (to === this.transport.rank) {
      this.inbox.add({ from: to, tag, data: data.slice() });
      return;
    }
    this.sent[to]++;
    this.transport.send(to, data, tag);
  }

  tell(to: number, notice: NoticeTag, value?: unknown): void {
    this.transport.send(to, pack(value), notice);
  }

  /** From rank 0. One at a time, so that a large job is not copied for all of them at once. */
  tellOthers(notice: NoticeTag, value?: unknown): void {
    const words = pack(value);
    for (let to = 1; to < this.transport.size; to++) {
      this.transport.send(to, words, notice);
      if (notice === Notice.Start) this.transport.drain();
    }
  }

  /** Waits for a notice. Gives nothing if the group is stopped first. */
  expect<Value>(from: number, notice: NoticeTag): Value | undefined {
    for (;;) {
      const message = this.notices.take(from, notice);
      if (message) return unpack(message.data);
      if (this.isStopped) return undefined;
      this.transport.wait();
    }
  }

  private take(message: Message): void {
    if (message.tag >= MEETING) {
      this.received++;
      this.inbox.add(message);
    } else if (message.tag === Notice.Stop) this.isStopped = true;
    else if (!this.handlers[message.tag]) this.notices.add(message);
    else this.handlers[message.tag]?.(unpack(message.data) as never, message.from);
  }
}
