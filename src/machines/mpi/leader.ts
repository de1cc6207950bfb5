// The runtime that rank 0 has: groups whose workers are the other ranks.
import { counted } from "../../support/phrases.js";
import type { Wait } from "../port.js";
import { Deadlock } from "../port-rules.js";
import type { Group, GroupOptions, Placement, Runtime } from "../runtime.js";
import { createLog, reportOfLogs, Stopwatch, sharedClock, startLog } from "../threads/stopwatch.js";
import { startThreads } from "../threads.js";
import { IDLE, type TimeReport } from "../timeline.js";
import type { Assignment } from "./follower.js";
import { Mailbox, Notice } from "./mailbox.js";
import { RankPort } from "./rank-port.js";
import { deadlockAmong, type Standstill } from "./standstill.js";
import type { Transport } from "./transport.js";

const CLOCK_READINGS = 16;

class Ranks<Result> implements Group<Result> {
  result!: Result;
  private readonly mailbox: Mailbox;
  private readonly followers: readonly number[];
  private readonly standstills: (Standstill | undefined)[];
  private readonly log: Float64Array | undefined;
  /** How far each rank's clock is ahead of this one's. */
  private readonly clockOffsets: Float64Array;
  private readonly program: Wait<void> = this.lead();
  private results: unknown[] = [];
  private startedAt: number | undefined;
  private endedAt: number | undefined;
  private finalReport: TimeReport | undefined;
  private failure: { error: unknown } | undefined;
  private isClosed = false;

  /** Returns once every rank is ready. */
  constructor(
    transport: Transport,
    private readonly options: GroupOptions<Result>,
  ) {
    const { size, worker, timeline = false } = options;
    this.followers = Array.from({ length: size - 1 }, (_, at) => at + 1);
    this.standstills = Array.from({ length: size }, () => undefined);
    this.clockOffsets = new Float64Array(size);
    this.log = timeline ? createLog(size) : undefined;
    this.mailbox = new Mailbox(transport, {
      [Notice.Standstill]: (standstill: Standstill, from: number): void => {
        this.standstills[from] = standstill;
      },
    });
    this.mailbox.open();
    this.mailbox.tellOthers(Notice.Start, { worker, timeline } satisfies Assignment);
    options.onLaunch?.();
    for (const rank of this.followers) this.mailbox.expect(rank, Notice.Ready);
    for (const rank of timeline ? this.followers : []) this.compareClocks(rank);
  }

  advance(): "paused" | "done" {
    if (this.failure) throw this.failure.error;
    if (this.endedAt !== undefined) return "done";
    if (this.isClosed) throw new Error("The ranks have been given to another group.");
    try {
      return this.program.next().done ? "done" : "paused";
    } catch (error) {
      this.failure = { error };
      this.stop();
      throw error;
    }
  }

  async workerResults(): Promise<unknown[]> {
    return this.results;
  }

  report(): TimeReport | undefined {
    const { mailbox, log, startedAt } = this;
    if (!log || startedAt === undefined || this.isClosed) return this.finalReport;
    mailbox.tellOthers(Notice.Log);
    const logs = this.followers.map((rank) => mailbox.expect(rank, Notice.Log) as Float64Array);
    const elapsed = (this.endedAt ?? sharedClock()) - startedAt;
    const title = `${counted(this.options.size, "MPI rank")}, measured`;
    return reportOfLogs([log, ...logs], elapsed, title);
  }

  async close(): Promise<void> {
    this.stop();
  }

  stop(): void {
    if (this.isClosed) return;
    if (this.endedAt !== undefined) this.finalReport = this.report();
    this.isClosed = true;
    this.mailbox.tellOthers(Notice.Stop);
  }

  /** The quickest round trip tells best when the other clock was read (Cristian's method). */
  private compareClocks(rank: number): void {
    let quickest = Number.POSITIVE_INFINITY;
    for (let left = CLOCK_READINGS; left > 0; left--) {
      const asked = sharedClock();
      this.mailbox.tell(rank, Notice.Clock);
      const reading = this.mailbox.expect(rank, Notice.Clock) as number;
      const trip = sharedClock() - asked;
      if (trip < quickest) this.clockOffsets[rank] = reading - (asked + trip / 2);
      quickest = Math.min(quickest, trip);
    }
  }

  private checkForDeadlock(own: Standstill): void {
    const deadlock = deadlockAmong(this.standstills.with(0, own));
    if (deadlock) throw new Deadlock(deadlock);
  }

  private *lead(): Wait<void> {
    const { mailbox, log } = this;
    const startedAt = sharedClock();
    this.startedAt = startedAt;
    if (log) startLog(log, startedAt);
    for (const to of this.followers) mailbox.tell(to, Notice.Go, startedAt + this.clockOffsets[to]);
    const stopwatch = log && new Stopwatch(log);
    stopwatch?.resumeWork();
    const port = new RankPort(mailbox, stopwatch, (own) => this.checkForDeadlock(own));
    this.result = yield* this.options.leader(port);
    stopwatch?.turnTo(IDLE);
    this.awaitFollowers();
    this.endedAt = sharedClock();
    this.results = this.followers.map((rank) => mailbox.expect(rank, Notice.Result));
  }

  private awaitFollowers(): void {
    const { mailbox, standstills } = this;
    for (const rank of this.followers) {
      while (standstills[rank] === undefined || standstills[rank].wanted) {
        if (standstills[rank]) this.checkForDeadlock({ sent: mailbox.sent, received: 0 });
        mailbox.transport.wait();
      }
    }
  }
}

export class MpiRuntime implements Runtime {
  readonly sharesMemory = false;
  private group: Ranks<unknown> | undefined;

  constructor(
    private readonly transport: Transport,
    readonly placement: Placement,
    readonly neighbourSeconds: () => number,
  ) {}

  async start<Result>(options: GroupOptions<Result>): Promise<Group<Result>> {
    if (options.size === 1) return startThreads(options);
    const { size } = this.transport;
    if (options.size !== size) throw new Error(`This job has ${size} ranks, not ${options.size}.`);
    this.group?.stop();
    const group = new Ranks(this.transport, options);
    this.group = group;
    return group;
  }

  /** Tells the other ranks that no more groups will come. */
  end(): void {
    this.group?.stop();
    const mailbox = new Mailbox(this.transport, {});
    mailbox.open();
    mailbox.tellOthers(Notice.Start);
  }
}
