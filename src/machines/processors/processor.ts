import type { Counters, Gauged } from "../gauges.js";
import type { Machine } from "../machine.js";
import type { NumberRules } from "../numbers.js";
import type { Operation, Search, WorkShape } from "../port.js";

/** What a processor model sees of the simulation. */
export interface ProcessorSetting {
  readonly machine: Machine;
  /** The entry's `prices`, as they are while this many PEs run. */
  readonly prices: Machine["seconds"];
  readonly counters: Counters;
}

/** Times the work of one PE, report by report and in order, so it may keep state such as a cache. */
export interface ProcessorModel {
  /** If given, it is told the steps of these searches, and no other shapes. */
  readonly searches?: readonly Search[];
  /** `shape` is missing where the workload knows only the count. */
  seconds(operation: Operation, count: number, shape: WorkShape | undefined): number;
}

/** A table for a user, with a sentence or two above it. */
export interface Listing {
  readonly title: string;
  readonly head: readonly string[];
  readonly rows: readonly (readonly (string | number)[])[];
}

/** The code that a processor's prices come from. */
export interface Routines {
  readonly summary: Listing;
  readonly listings: readonly Listing[];
}

/** All that other code may know about a kind of processor, which turns counted work into time. */
export interface ProcessorKind extends Gauged {
  /** What it needs of a machine file. */
  readonly numbers: NumberRules;
  /** The seconds of each operation. The formulas know only these. */
  prices(numbers: Machine["numbers"]): Machine["seconds"];
  /** For one whose prices are worked out from code, which `twinlab machines` then shows. */
  routines?(numbers: Machine["numbers"]): Routines;
  /** Whether it has contexts and commands for committed-choice goals, with UNIRED-II's numbers. */
  readonly runsGoals?: boolean;
  /** Whether it prices floating-point operations as fixed-point ones, having no others. */
  readonly integersOnly?: boolean;
  /** For a processor whose time is not a count times a price. Only then are shapes reported. */
  readonly Model?: new (
    setting: ProcessorSetting,
  ) => ProcessorModel;
  /** The kind of machine that it makes, whatever the interconnect: "associative". */
  readonly machineKind?: string;
  /** For one that is built for certain searches. It takes only a workload that makes one of them. */
  readonly searches?: readonly Search[];
  /** The numbers that take its special hardware away, so that a study can show what that gains. */
  readonly stripped?: {
    readonly numbers: Readonly<Record<string, number>>;
    /** To follow "the same machine ": "with one ALU". */
    readonly phrase: string;
  };
}
