// Plays the PEs' accesses one by one against the buses and the banks, each of which takes a fixed
// time and serves in order of arrival. It knows nothing of the Markov model.
import { Random } from "../../support/random.js";
import type { Accesses } from "../interconnects/interconnect.js";
import { Calendar } from "./calendar.js";
import { type Layout, type Leg, latencyOf, PRIVATE, routeSeconds } from "./layout.js";
import { Sample } from "./sample.js";

/** Some work of one PE, with its accesses at random places in it. */
export interface Stretch extends Accesses {
  /** Whether all its reads go to one bank. */
  readonly isHotSpot?: boolean;
  /** Whether it ends only once its writes have reached the memory. */
  readonly isFenced?: boolean;
}

/** The simulation that this one is part of. */
export interface Clock {
  readonly now: number;
  at(time: number, action: () => void): void;
}

/** A route's legs at what is shared, and the time of the rest. */
interface Route {
  readonly stops: readonly { first: number; count: number; seconds: number; yields: boolean }[];
  readonly delay: number;
  /** What it holds its PE up for, if nothing is in its way. */
  readonly latency: number;
  readonly blocks: boolean;
}

// An event is a rank × KINDS + its kind. The first two kinds are routes, at their second stop.
const READ = 0;
const WRITE = 1;
const TURN = 2;
const WRITTEN = 3;
const ARBITRATION = 4;
const KINDS = 8;

const SEED = 1;
const QUANTILES = 4096;
const EXPONENTIAL = Float64Array.from(
  { length: QUANTILES },
  (_, at) => -Math.log((at + 0.5) / QUANTILES),
);
/** A wait below this share of the clock is rounding. */
const ROUNDING = 1e-12;

/** How far one PE has got with its stretch. */
class Requester {
  state: "computing" | "accessing" | "buffer full" | "fenced" = "computing";
  stretch: Stretch = { seconds: 0, reads: 0, writes: 0 };
  done: (waited: number) => void = () => {};
  startedAt = 0;
  /** When it got into its state. */
  since = 0;
  /** What is left, with the seconds as on an idle memory. */
  seconds = 0;
  reads = 0;
  writes = 0;
  /** The computing before its next access. */
  gap = 0;
  unwritten = 0;
  /** During a skip: the share of what is left that it gets done in a second. */
  pace = 1;
  /** Its place in the list of busy PEs. */
  place = 0;

  constructor(readonly rank: number) {}
}

export class AccessSimulation {
  private readonly pes: Requester[];
  private readonly busy: Requester[] = [];
  private readonly routes: readonly Route[];
  private readonly freeAt: Float64Array;
  private readonly calendar = new Calendar();
  private readonly random = new Random(SEED);
  private readonly sample: Sample;
  /** Those who wait for a stop that they must yield. */
  private readonly yielding: { pe: Requester; kind: number; stop: number }[] = [];
  /** The queues stand still during a skip, so their time is the clock's less all that was skipped. */
  private time = 0;
  private skipped = 0;

  constructor(
    private readonly layout: Layout,
    size: number,
    private readonly clock: Clock,
    samplePerPe: number = Number.POSITIVE_INFINITY,
  ) {
    this.pes = Array.from({ length: size }, (_, rank) => new Requester(rank));
    this.freeAt = new Float64Array(layout.counts.bus + layout.counts.banks);
    this.sample = new Sample(size, samplePerPe);
    this.routes = [
      this.routeOf(layout.read, latencyOf(layout, { reads: 1, writes: 0 }), true),
      this.routeOf(layout.write, latencyOf(layout, { reads: 0, writes: 1 }), !layout.writeBuffer),
    ];
  }

  /** Begins now. `done` is told by how much the stretch took longer than on an idle memory. */
  start(rank: number, stretch: Stretch, done: (waited: number) => void): void {
    const pe = this.pes[rank];
    pe.stretch = stretch;
    pe.done = done;
    pe.startedAt = this.clock.now;
    pe.seconds = stretch.seconds;
    pe.reads = this.whole(stretch.reads);
    pe.writes = this.whole(stretch.writes);
    pe.place = this.busy.push(pe) - 1;
    this.sample.noteChange(rank, this.busy.length);
    this.time = Math.max(this.time, pe.startedAt - this.skipped);
    this.compute(pe, this.time);
  }

  /** Ends a stretch where its next access would be. Says how many reads it thereby leaves out. */
  stop(rank: number): number {
    const pe = this.pes[rank];
    const { reads } = pe;
    pe.seconds = pe.gap;
    pe.reads = pe.writes = 0;
    return reads;
  }

  /** Goes on up to a time, or until a stretch ends, which is then the clock's next event. */
  runUntil(limit: number): void {
    const { calendar, sample } = this;
    while (calendar.nextTime + this.skipped < limit) {
      this.time = calendar.nextTime;
      const event = calendar.take();
      const pe = this.pes[(event / KINDS) | 0];
      const kind = event % KINDS;
      if (kind === TURN) {
        if (this.takeTurn(pe)) return;
      } else if (kind === WRITTEN) this.written(pe);
      else if (kind === ARBITRATION) this.arbitrate();
      else this.visit(pe, kind, 1);
      if (sample.isDue) this.skip(limit);
    }
  }

  private routeOf(legs: readonly Leg[], latency: number, blocks: boolean): Route {
    const { counts } = this.layout;
    const stops = legs
      .filter(({ at }) => counts[at] !== PRIVATE)
      .map(({ at, seconds, yields = false }) => {
        return { first: at === "banks" ? counts.bus : 0, count: counts[at], seconds, yields };
      });
    const delay = routeSeconds(legs.filter(({ at }) => counts[at] === PRIVATE));
    return { stops, delay, latency, blocks };
  }

  /** Rounds up or down by chance, so that the mean is kept. */
  private whole(count: number): number {
    return Math.floor(count + this.random.next());
  }

  private compute(pe: Requester, from: number): void {
    const { reads, writes } = pe;
    const { routes } = this;
    let gap = Math.max(
      0,
      pe.seconds - reads * routes[READ].latency - writes * routes[WRITE].latency,
    );
    if (reads + writes > 0) {
      gap *= Math.min(1, EXPONENTIAL[this.random.below(QUANTILES)] / (reads + writes + 1));
    }
    pe.state = "computing";
    pe.since = from;
    pe.gap = gap;
    this.calendar.add(from + gap, pe.rank * KINDS + TURN);
  }

  /** Makes a PE's next access, or ends its stretch and says so. */
  private takeTurn(pe: Requester): boolean {
    const { reads, writes } = pe;
    pe.seconds -= pe.gap;
    pe.gap = 0;
    pe.since = this.time;
    if (reads + writes === 0) {
      if (!(pe.stretch.isFenced && pe.unwritten > 0)) return this.end(pe);
      pe.state = "fenced";
      return false;
    }
    const kind = writes > 0 && this.random.next() * (reads + writes) < writes ? WRITE : READ;
    if (kind === READ) pe.reads--;
    else pe.writes--;
    const { blocks, latency } = this.routes[kind];
    pe.seconds -= latency;
    if (blocks) {
      pe.state = "accessing";
      this.visit(pe, kind, 0);
    } else if (pe.unwritten < this.layout.writeBuffer) this.post(pe);
    else pe.state = "buffer full";
    return false;
  }

  private end(pe: Requester): true {
    const last = this.busy.pop() as Requester;
    if (last !== pe) this.busy[pe.place] = last;
    last.place = pe.place;
    this.sample.noteChange(pe.rank, this.busy.length);
    const now = Math.max(this.clock.now, this.time + this.skipped);
    const waited = now - pe.startedAt - pe.stretch.seconds;
    this.clock.at(now, () => pe.done(waited > ROUNDING * now ? waited : 0));
    return true;
  }

  /** Puts a write in the buffer, and works on. */
  private post(pe: Requester): void {
    pe.unwritten++;
    this.visit(pe, WRITE, 0);
    this.resume(pe, this.time, 0);
  }

  private written(pe: Requester): void {
    pe.unwritten--;
    if (pe.state === "buffer full") this.post(pe);
    else if (pe.state === "fenced" && pe.unwritten === 0) this.compute(pe, this.time);
  }

  private resume(pe: Requester, time: number, latency: number): void {
    this.sample.noteAccess(pe.rank, time - pe.since - latency);
    this.compute(pe, time);
  }

  private visit(pe: Requester, kind: number, stop: number): void {
    if (!this.routes[kind].stops[stop].yields) this.serve(pe, kind, stop);
    else if (this.yielding.push({ pe, kind, stop }) === 1) this.arbitrate();
  }

  /** The others book their time as they come, so a stop that is free has none of them waiting. */
  private arbitrate(): void {
    const { yielding, freeAt } = this;
    const { pe, kind, stop } = yielding[0];
    const { first } = this.routes[kind].stops[stop];
    if (freeAt[first] <= this.time) {
      yielding.shift();
      this.serve(pe, kind, stop);
    }
    if (yielding.length > 0) this.calendar.add(freeAt[first], ARBITRATION);
  }

  private serve(pe: Requester, kind: number, stop: number): void {
    const { stops, delay, latency, blocks } = this.routes[kind];
    const { first, count, seconds } = stops[stop];
    const isFixed = count === 1 || (kind === READ && pe.stretch.isHotSpot);
    const server = isFixed ? first : first + this.random.below(count);
    const end = Math.max(this.freeAt[server], this.time) + seconds;
    this.freeAt[server] = end;
    if (stop + 1 < stops.length) this.calendar.add(end, pe.rank * KINDS + kind);
    else if (blocks) this.resume(pe, end + delay, latency);
    else this.calendar.add(end + delay, pe.rank * KINDS + WRITTEN);
  }

  /** Moves every PE on at its pace in the sample, at most until one is done. */
  private skip(limit: number): void {
    const { busy, sample, time } = this;
    let span = limit - this.skipped - time;
    let rate = 0;
    for (const pe of busy) {
      const isComputing = pe.state === "computing";
      const left = pe.seconds - (isComputing ? Math.max(0, time - pe.since) : 0);
      const accesses = pe.reads + pe.writes;
      const isStarved = !isComputing && !sample.has(pe.rank);
      const needed = Math.max(0, left) + accesses * Math.max(0, sample.meanWait(pe.rank));
      pe.pace = isStarved ? 0 : 1 / needed;
      if (isStarved) continue;
      span = Math.min(span, needed);
      rate += accesses / needed;
    }
    span = Math.min(span, sample.room / rate);
    const isWorthIt = span * rate > busy.length;
    sample.noteSkip(isWorthIt ? span * rate : 0, busy.length);
    if (!isWorthIt) return;
    this.skipped += span;
    this.calendar.keepOnly((event) => event % KINDS !== TURN);
    for (const pe of busy) {
      const isComputing = pe.state === "computing";
      const kept = Math.max(0, 1 - span * pe.pace);
      if (isComputing) pe.seconds -= Math.max(0, time - pe.since);
      pe.seconds *= kept;
      pe.reads = this.whole(pe.reads * kept);
      pe.writes = this.whole(pe.writes * kept);
      if (isComputing) this.compute(pe, Math.max(time, pe.since));
    }
  }
}
