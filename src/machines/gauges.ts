// What the parts of a machine count during a simulation, and the figures that they read from it.
import type { ExtraFigure, Note } from "../support/figures.js";
import type { Machine } from "./machine.js";

/** One for a whole simulation. Its models add to it, under names of their own. */
export type Counters = Record<string, number>;

/** A simulation that has ended. */
export interface CountedRun {
  readonly machine: Machine;
  readonly pes: number;
  readonly seconds: number;
  readonly counters: Readonly<Counters>;
  /** The memory that the fullest PE's data needs, if the workload says. */
  readonly bytes?: number;
}

/** The key of the gauge for the share of the PEs' time in which their work waits for a memory. */
export const MEMORY_WAIT = "memoryWait";

/** A further figure of a point, such as the use of a bus. */
export interface Gauge extends ExtraFigure {
  /** Undefined where it has nothing to show. `alone` is the baseline, which a formula is fed with. */
  read(run: CountedRun, alone: CountedRun): number | undefined;
}

/** What an interconnect's or a processor's entry can say of a run. */
export interface Gauged {
  readonly gauges?: readonly Gauge[];
  /** Such as that the data did not fit. */
  notes?(run: CountedRun, alone: CountedRun): Note[];
}
