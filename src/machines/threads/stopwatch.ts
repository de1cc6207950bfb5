import { performance } from "node:perf_hooks";
import { PHASES, type Phase } from "../port.js";
import {
  ACTIVITIES,
  IDLE,
  MAX_SPANS,
  sumOfTimes,
  type TimeReport,
  type TimeSpent,
  timeSpent,
} from "../timeline.js";

// The slots of one thread's log. It is shared memory, so it can be read while the thread lives.
/** When the thread's last span ended, in seconds on the clock that all threads share. */
const LAST_MARK = 0;
const STARTED_AT = 1;
/** What the time since the last mark is going to, as far as is known. */
const CURRENT = 2;
const SPAN_SLOTS = 3;
const TRUNCATED = 4;
const TOTALS = 5;
const SPANS: number = TOTALS + ACTIVITIES.length;

export function createLog(threads: number): Float64Array {
  const slots = SPANS + 3 * Math.floor(MAX_SPANS / threads);
  return new Float64Array(new SharedArrayBuffer(slots * Float64Array.BYTES_PER_ELEMENT));
}

// performance.now() is the cheapest clock, but each thread may count it from its own start.
const CLOCK_OFFSET: number = ((): number => {
  performance.now();
  process.hrtime.bigint();
  return Number(process.hrtime.bigint()) / 1e9 - performance.now() / 1e3;
})();

export function sharedClock(): number {
  return performance.now() / 1e3 + CLOCK_OFFSET;
}

/** Begins a thread's log. Until the thread wakes up, it is idle. */
export function startLog(log: Float64Array, time: number): void {
  log[STARTED_AT] = log[LAST_MARK] = time;
  log[CURRENT] = IDLE;
}

/** Writes down what one thread's time goes to. */
export class Stopwatch {
  private phase = PHASES.indexOf("compute");

  constructor(private readonly log: Float64Array) {}

  /** Work is reported when it is done, so it names the time since the last mark. */
  worked(phase: Phase): void {
    this.log[CURRENT] = this.phase = PHASES.indexOf(phase);
    this.turnTo(this.phase);
  }

  resumeWork(): void {
    this.turnTo(this.phase);
  }

  turnTo(next: number): void {
    const { log } = this;
    const now = sharedClock();
    const activity = log[CURRENT];
    const end = SPANS + log[SPAN_SLOTS];
    log[TOTALS + activity] += now - log[LAST_MARK];
    if (log[TRUNCATED] === 0) {
      if (end > SPANS && log[end - 3] === activity) log[end - 1] = now - log[STARTED_AT];
      else if (end === log.length) log[TRUNCATED] = 1;
      else {
        log[end] = activity;
        log[end + 1] = log[LAST_MARK] - log[STARTED_AT];
        log[end + 2] = now - log[STARTED_AT];
        log[SPAN_SLOTS] += 3;
      }
    }
    log[LAST_MARK] = now;
    log[CURRENT] = next;
  }
}

/** The part of a log that is in use, to send to another process. */
export function filledPart(log: Float64Array): Float64Array {
  return log.subarray(0, SPANS + log[SPAN_SLOTS]);
}

/** One thread's time for so many seconds from its start, with the span that is still open. */
function readLog(
  log: Float64Array,
  elapsed: number,
): { spent: TimeSpent; spans: number[]; truncated: boolean } {
  const head = log.slice(0, SPANS);
  const spans = Array.from(log.subarray(SPANS, SPANS + head[SPAN_SLOTS]));
  const truncated = head[TRUNCATED] !== 0;
  const marked = head[LAST_MARK] - head[STARTED_AT];
  const open = Math.max(0, elapsed - marked);
  head[TOTALS + head[CURRENT]] += open;
  if (open > 0 && !truncated) spans.push(head[CURRENT], marked, elapsed);
  return { spent: timeSpent((_, index) => head[TOTALS + index]), spans, truncated };
}

export function reportOfLogs(
  logs: readonly Float64Array[],
  elapsed: number,
  title: string,
): TimeReport {
  const read = logs.map((log) => readLog(log, elapsed));
  const pes = read.map(({ spent }) => spent);
  const tracks = read.map(({ spans }) => spans);
  const timeline = { title, tracks, truncated: read.some(({ truncated }) => truncated) };
  return { elapsed, pes, total: sumOfTimes(pes), timeline };
}
