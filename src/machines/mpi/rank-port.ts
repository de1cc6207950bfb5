import { ANY, type Message, type Operation, type Payload, type Phase, type Wait } from "../port.js";
import { checkAddress } from "../port-rules.js";
import { RealPort } from "../real-port.js";
import type { Stopwatch } from "../threads/stopwatch.js";
import { IDLE } from "../timeline.js";
import type { Mailbox } from "./mailbox.js";
import type { Standstill } from "./standstill.js";

/** A wait of this length may be a deadlock. */
const LONG_WAIT_MILLISECONDS = 200;
/** A poll takes in no more than this, so that a fast sender cannot keep it from returning. */
const MOST_FRAMES_PER_POLL = 1024;

/** The port of one MPI rank. Its waits yield only when the group has been stopped. */
export class RankPort extends RealPort<Mailbox> {
  constructor(
    mailbox: Mailbox,
    stopwatch: Stopwatch | undefined,
    private readonly onStandstill: (standstill: Standstill) => void,
  ) {
    super(mailbox.transport.rank, mailbox.transport.size, mailbox, stopwatch);
  }

  *receive<Data extends Payload>(from: number = ANY, tag: number = ANY): Wait<Message<Data>> {
    const { mailbox } = this;
    let message = mailbox.inbox.take(from, tag);
    if (message) return message as Message<Data>;
    if (from !== ANY) checkAddress(from, 0, this.size);
    this.stopwatch?.turnTo(IDLE);
    for (let toldAt = -1; !message; message = mailbox.inbox.take(from, tag)) {
      if (mailbox.isStopped) yield "stopped";
      const { sent, received } = mailbox;
      // Rank 0 looks again after each piece of news. The others have nothing to add.
      const isTold = toldAt === received && this.rank !== 0;
      if (mailbox.transport.wait(isTold ? undefined : LONG_WAIT_MILLISECONDS)) continue;
      toldAt = received;
      this.onStandstill({ sent, received, wanted: { from, tag } });
    }
    this.stopwatch?.resumeWork();
    return message as Message<Data>;
  }

  *poll<Data extends Payload>(
    from: number = ANY,
    tag: number = ANY,
  ): Wait<Message<Data> | undefined> {
    const { mailbox } = this;
    for (let left = MOST_FRAMES_PER_POLL; left > 0 && mailbox.transport.pump(); ) left--;
    if (mailbox.isStopped) yield "stopped";
    return mailbox.inbox.take(from, tag) as Message<Data> | undefined;
  }

  work(phase: Phase, _operation: Operation, count: number): void {
    if (count > 0) this.stopwatch?.worked(phase);
    this.mailbox.transport.flush();
  }
}
