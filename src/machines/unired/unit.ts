import {
  ACTIVITIES,
  COMMUNICATING,
  IDLE,
  type SpanRecorder,
  type TimeSpent,
  timeSpent,
} from "../timeline.js";

const COMPUTE = ACTIVITIES.indexOf("compute");

/** One inference unit in a replay, and where its time goes. */
export class Unit {
  /** Last in, first out. */
  readonly queue: number[] = [];
  /** The contexts that hold a goal, and those of them that wait for a reply. */
  busy = 0;
  blocked = 0;
  /** The goals on their way to its queue, and those of them that come from other units. */
  expected = 0;
  incoming = 0;
  /** When each of these can next be used. */
  pipelineFree = 0;
  commandsFree = 0;
  networkFree = 0;
  private readonly clocks: number[] = ACTIVITIES.map(() => 0);
  private since = 0;

  constructor(
    readonly rank: number,
    private readonly clockSeconds: number,
    private readonly spans?: SpanRecorder,
  ) {}

  get load(): number {
    return this.queue.length + this.busy + this.expected;
  }

  /** Call it before any count changes. A pipeline's own delays count as computing. */
  account(now: number): void {
    const { since, clockSeconds } = this;
    const waiting = this.blocked + this.incoming > 0 ? COMMUNICATING : IDLE;
    const activity = this.busy > this.blocked ? COMPUTE : waiting;
    this.clocks[activity] += now - since;
    this.spans?.add(this.rank, activity, since * clockSeconds, now * clockSeconds);
    this.since = now;
  }

  spentBy(end: number): TimeSpent {
    this.account(end);
    return timeSpent((_, index) => this.clocks[index] * this.clockSeconds);
  }
}
