import { availableParallelism } from "node:os";
import { performance } from "node:perf_hooks";
import { Inbox } from "../inbox.js";
import type { Message, Payload } from "../port.js";
import type { Exchange } from "./exchange.js";
import { RingReader, RingWriter } from "./ring.js";
import { SpinPolicy } from "./spin-policy.js";

/** Looks at the rings between two looks at the clock. */
const SPINS_PER_LOOK = 64;
/** How long a sender stays with a full ring whose reader takes nothing. */
const PATIENCE_MILLISECONDS = 1;

/** One thread's ends of its rings. */
export class Mailbox {
  readonly inbox = new Inbox<Message>();
  /** How many pumps have moved something. */
  moves = 0;
  /** The ranks whose rings were too full for all that was sent to them. */
  private backedUp: number[] = [];
  private readonly writers: RingWriter[] = [];
  private readonly readers: RingReader[] = [];
  private readonly policy: SpinPolicy;

  constructor(
    private readonly exchange: Exchange,
    private readonly rank: number,
  ) {
    for (let other = 0; other < exchange.size; other++) {
      this.writers.push(new RingWriter(exchange.ring(rank, other)));
      if (other !== rank) this.readers.push(new RingReader(exchange.ring(other, rank), other));
    }
    this.policy = new SpinPolicy(exchange.size <= availableParallelism());
  }

  get allSent(): boolean {
    return this.backedUp.length === 0;
  }

  send(to: number, data: Payload, tag: number): void {
    if (to === this.rank) {
      this.inbox.add({ from: to, tag, data: data.slice() });
      return;
    }
    const writer = this.writers[to];
    writer.write(data, tag);
    this.exchange.wake(to);
    if (!writer.backedUp) return;
    if (this.backedUp.includes(to)) this.flush();
    else this.seeThrough(to);
  }

  /** Moves whatever can move without waiting, and says whether anything did. */
  pump(): boolean {
    const { readers } = this;
    let moved = this.backedUp.length > 0 && this.flush();
    for (let at = 0; at < readers.length; at++) {
      const reader = readers[at];
      if (!reader.read(this.inbox)) continue;
      moved = true;
      if (reader.writerWantsRoom) this.exchange.wake(reader.from);
    }
    if (moved) this.moves++;
    return moved;
  }

  /** Pumps for a short while, if that is worth it, until something moves. */
  spin(): boolean {
    const allowance = this.policy.allowance();
    if (allowance === 0) return false;
    let deadline = 0;
    for (;;) {
      for (let spins = 0; spins < SPINS_PER_LOOK; spins++) {
        if (!this.pump()) continue;
        this.policy.paidOff();
        return true;
      }
      const now = performance.now();
      deadline ||= now + allowance;
      if (now > deadline) break;
    }
    this.policy.wasInVain();
    return false;
  }

  /**
   * Sleeps until there may be news. Returns false, at once, if nothing moves although `isOver`
   * held beforehand: then there is nothing left to wait for.
   */
  sleep(milliseconds: number, isOver: () => boolean): boolean {
    const { exchange, rank } = this;
    exchange.setAsleep(rank, true);
    exchange.throwIfFailed();
    const over = isOver();
    const moved = this.pump();
    if (!moved && !over) exchange.sleep(rank, milliseconds);
    exchange.setAsleep(rank, false);
    return moved || !over;
  }

  /** The sender may compute for long after this, so it serves a reader that is reading now. */
  private seeThrough(to: number): void {
    this.backedUp.push(to);
    const writer = this.writers[to];
    let deadline = performance.now() + PATIENCE_MILLISECONDS;
    while (writer.backedUp && performance.now() < deadline) {
      if (this.pump()) deadline = performance.now() + PATIENCE_MILLISECONDS;
      else if (!this.spin()) this.sleep(PATIENCE_MILLISECONDS, () => !writer.backedUp);
    }
  }

  private flush(): boolean {
    let moved = false;
    for (const to of this.backedUp) {
      const writer = this.writers[to];
      if (this.exchange.hasFinished(to)) writer.discard();
      else if (writer.flush()) this.exchange.wake(to);
      else continue;
      moved = true;
    }
    if (moved) this.backedUp = this.backedUp.filter((to) => this.writers[to].backedUp);
    return moved;
  }
}
