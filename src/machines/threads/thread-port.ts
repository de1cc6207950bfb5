import { performance } from "node:perf_hooks";
import { ANY, type Message, type Operation, type Payload, type Phase, type Wait } from "../port.js";
import { checkAddress, Deadlock, describeWait } from "../port-rules.js";
import { RealPort } from "../real-port.js";
import { IDLE } from "../timeline.js";
import type { Exchange } from "./exchange.js";
import { Mailbox } from "./mailbox.js";
import type { Stopwatch } from "./stopwatch.js";

/** Rank 0 gives the event loop a turn about this often. */
const TURN_MILLISECONDS = 50;
/** Messages looked for between two looks at the clock. */
const CALLS_PER_LOOK = 256;

/** The port of one thread. Only rank 0's waits ever yield: "paused" or "waiting". */
export class ThreadPort extends RealPort<Mailbox> {
  private callsUntilLook = CALLS_PER_LOOK;
  private nextTurn = performance.now() + TURN_MILLISECONDS;

  constructor(
    private readonly exchange: Exchange,
    rank: number,
    stopwatch: Stopwatch | undefined,
  ) {
    super(rank, exchange.size, new Mailbox(exchange, rank), stopwatch);
  }

  *receive<Data extends Payload>(from: number = ANY, tag: number = ANY): Wait<Message<Data>> {
    const { mailbox } = this;
    if (--this.callsUntilLook <= 0 && this.turnIsDue()) yield "waiting";
    let message = mailbox.inbox.take(from, tag);
    if (message) return message as Message<Data>;
    this.stopwatch?.turnTo(IDLE);
    while (!message) {
      if (!mailbox.pump() && !mailbox.spin()) yield* this.sleepFor(from, tag);
      message = mailbox.inbox.take(from, tag);
    }
    this.stopwatch?.resumeWork();
    return message as Message<Data>;
  }

  *poll<Data extends Payload>(
    from: number = ANY,
    tag: number = ANY,
  ): Wait<Message<Data> | undefined> {
    if (--this.callsUntilLook <= 0 && this.turnIsDue()) yield "waiting";
    this.mailbox.pump();
    return this.mailbox.inbox.take(from, tag) as Message<Data> | undefined;
  }

  work(phase: Phase, _operation: Operation, count: number): void {
    if (count > 0) this.stopwatch?.worked(phase);
    if (!this.mailbox.allSent) this.mailbox.pump();
  }

  /** After the program has returned: hands over its last messages. Rank 0 then awaits the rest. */
  *finish(): Wait<void> {
    const { mailbox } = this;
    this.stopwatch?.turnTo(IDLE);
    while (!mailbox.allSent) yield* this.sleep(() => mailbox.allSent);
    this.exchange.finish(this.rank);
    if (this.rank === 0) while (yield* this.sleep(() => this.haveFinished(ANY)));
  }

  private haveFinished(from: number): boolean {
    if (from === ANY) return this.others.every((other) => this.exchange.hasFinished(other));
    checkAddress(from, 0, this.size);
    return from === this.rank || this.exchange.hasFinished(from);
  }

  private *sleepFor(from: number, tag: number): Wait<void> {
    this.exchange.noteWanted(this.rank, from, tag);
    if (yield* this.sleep(() => this.haveFinished(from))) return;
    const sender = from === ANY ? "every other thread" : `thread ${from}`;
    throw new Deadlock(
      `Deadlock: thread ${this.rank} waits for a message, but ${sender} has ended.`,
    );
  }

  private *sleep(isOver: () => boolean): Wait<boolean> {
    if (this.rank !== 0) return this.mailbox.sleep(Number.POSITIVE_INFINITY, isOver);
    if (this.turnIsDue()) yield "waiting";
    const before = this.naps();
    const moves = this.mailbox.moves;
    const mayGoOn = this.mailbox.sleep(TURN_MILLISECONDS, isOver);
    // All others have slept through this thread's sleep, and nothing is on its way.
    const isStill = mayGoOn && before !== undefined && before === this.naps();
    if (isStill && !this.mailbox.pump() && moves === this.mailbox.moves && !isOver())
      throw this.deadlock();
    return mayGoOn;
  }

  /** Names the sleep that each other thread is in, unless one is awake. */
  private naps(): string | undefined {
    const { exchange } = this;
    let naps = "";
    for (const rank of this.others) {
      const nap = exchange.hasFinished(rank) ? "ended" : exchange.napOf(rank);
      if (nap === 0) return undefined;
      naps += `${nap} `;
    }
    return naps;
  }

  private deadlock(): Deadlock {
    const { exchange } = this;
    const states = [0, ...this.others].map((rank) =>
      exchange.hasFinished(rank)
        ? `thread ${rank} has ended`
        : `thread ${rank} waits ${describeWait(...exchange.wantedBy(rank), "thread")}`,
    );
    return new Deadlock(`Deadlock: ${states.join("; ")}.`);
  }

  private turnIsDue(): boolean {
    this.callsUntilLook = CALLS_PER_LOOK;
    this.exchange.throwIfFailed();
    if (this.rank !== 0 || performance.now() < this.nextTurn) return false;
    this.nextTurn = performance.now() + TURN_MILLISECONDS;
    return true;
  }
}
