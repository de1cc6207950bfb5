import { ACTIVITIES, COMMUNICATING, IDLE, type SpanRecorder } from "../timeline.js";
import { phaseOfSlot, secondsOf, type Work } from "./work-meter.js";

/** One PE's clock, and what the time up to it went to. */
export class Ledger {
  /** The PE is spoken for until then. */
  clock = 0;
  readonly seconds = new Float64Array(ACTIVITIES.length);

  constructor(
    private readonly rank: number,
    private readonly recorder: SpanRecorder | undefined,
  ) {}

  spend(activity: number, seconds: number): void {
    this.recorder?.add(this.rank, activity, this.clock, this.clock + seconds);
    this.seconds[activity] += seconds;
    this.clock += seconds;
  }

  spendUntil(activity: number, time: number): void {
    if (time <= this.clock) return;
    this.recorder?.add(this.rank, activity, this.clock, time);
    this.seconds[activity] += time - this.clock;
    this.clock = time;
  }

  perform(work: Work): void {
    for (let at = 0; at < work.length; at += 2) this.spend(phaseOfSlot(work[at]), work[at + 1]);
  }

  /** Waits for shared memory count as part of the work that they held up. */
  prolong(work: Work, waited: number): void {
    const whole = secondsOf(work);
    for (let at = 0; at < work.length; at += 2) {
      const share = whole > 0 ? work[at + 1] / whole : 2 / work.length;
      this.spend(phaseOfSlot(work[at]), waited * share);
    }
  }

  /** A wait for a message is idle until it is sent, and communication from then on. */
  awaitMessage(sentAt: number, arrival: number): void {
    this.spendUntil(IDLE, sentAt);
    this.spendUntil(COMMUNICATING, arrival);
  }
}
