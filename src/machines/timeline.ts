// In a simulation, an interrupt is drawn after the work that it put off. On threads, a span of work
// is named by the phase that the program reports at its end, `communicating` is the time spent
// sending, and every wait is `idle`.
import { sumOf } from "../support/statistics.js";
import type { Counters } from "./gauges.js";
import { PHASES } from "./port.js";

/** Everything that a processor's time can go to. */
export const ACTIVITIES = [...PHASES, "communicating", "idle"] as const;
export type Activity = (typeof ACTIVITIES)[number];
export const COMMUNICATING: number = ACTIVITIES.indexOf("communicating");
export const IDLE: number = ACTIVITIES.indexOf("idle");

/** Seconds in each phase, communicating and idle. */
export type TimeSpent = Record<Activity, number>;

/** Where a run's time went, in a simulation or on threads. */
export interface TimeReport {
  /** In seconds. */
  readonly elapsed: number;
  /** By rank. Each adds up to `elapsed`. */
  readonly pes: readonly TimeSpent[];
  /** The sum over all PEs. */
  readonly total: TimeSpent;
  readonly timeline?: Timeline;
  /** In a simulation. */
  readonly traffic?: Traffic;
  readonly counters?: Readonly<Counters>;
}

/** A simulation's messages, and the processors' part in them. */
export interface Traffic {
  /** A broadcast counts once. */
  readonly byTag: ReadonlyMap<number, Volume>;
  /** Two parts of `total.communicating`, in seconds. The rest of it is mostly waiting. */
  readonly sending: number;
  readonly interrupts: number;
}

export interface Volume {
  readonly messages: number;
  readonly words: number;
}

export function timeSpent(seconds: (activity: Activity, index: number) => number): TimeSpent {
  const entries = ACTIVITIES.map((activity, index) => [activity, seconds(activity, index)]);
  return Object.fromEntries(entries);
}

export function sumOfTimes(times: readonly TimeSpent[]): TimeSpent {
  return timeSpent((activity) => sumOf(times, (time) => time[activity]));
}

/** The most spans in one timeline, which keeps its file near 20 MB. */
export const MAX_SPANS = 200_000;

/** What each processor did when. Plain data, so a worker can return it. */
export interface Timeline {
  readonly title: string;
  /** For each processor, triples of an index into ACTIVITIES, a start and an end in seconds. */
  readonly tracks: readonly (readonly number[])[];
  /** Whether the run went on after the timeline was full. */
  readonly truncated: boolean;
}

/** Collects spans until it is full, joining those that continue each other. */
export class SpanRecorder {
  readonly tracks: number[][];
  truncated = false;

  constructor(
    tracks: number,
    private room: number = MAX_SPANS,
  ) {
    this.tracks = Array.from({ length: tracks }, (): number[] => []);
  }

  add(track: number, activity: number, start: number, end: number): void {
    if (end <= start || this.truncated) return;
    const spans = this.tracks[track];
    const last = spans.length - 3;
    if (last >= 0 && spans[last] === activity && spans[last + 2] === start) spans[last + 2] = end;
    else if (this.room-- > 0) spans.push(activity, start, end);
    else this.truncated = true;
  }
}

function eventsOf({ title, tracks, truncated }: Timeline, pid: number): object[] {
  // Whole nanoseconds, so that rounding never makes neighbouring spans overlap in the viewer.
  const nanoseconds = (seconds: number): number => Math.round(seconds * 1e9);
  const name = truncated ? `${title} (the start of the run only)` : title;
  const events: object[] = [{ ph: "M", name: "process_name", pid, args: { name } }];
  tracks.forEach((spans, rank) => {
    const tid = pid * 10_000 + rank;
    events.push({ ph: "M", name: "thread_name", pid, tid, args: { name: `PE ${rank}` } });
    for (let at = 0; at < spans.length; at += 3) {
      const start = nanoseconds(spans[at + 1]);
      const dur = (nanoseconds(spans[at + 2]) - start) / 1000;
      events.push({ ph: "X", name: ACTIVITIES[spans[at]], pid, tid, ts: start / 1000, dur });
    }
  });
  return events;
}

/** A file in the Trace Event format, which Perfetto opens. Each timeline shows as a process. */
export function formatTraceEvents(timelines: readonly Timeline[]): string {
  const traceEvents = timelines.flatMap((timeline, index) => eventsOf(timeline, index + 1));
  return `${JSON.stringify({ displayTimeUnit: "ns", traceEvents })}\n`;
}
