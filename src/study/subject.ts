// What a workload gives a study. The study knows nothing else of it.

import type { Counters } from "../machines/gauges.js";
import type { Machine } from "../machines/machine.js";
import type { Search } from "../machines/port.js";
import type { RealMachine } from "../machines/real-machines.js";
import type { Runtime } from "../machines/runtime.js";
import type { Timeline, TimeSpent } from "../machines/timeline.js";
import type { ExtraFigure, Extras, Note } from "../support/figures.js";
import type { ReportProgress } from "../support/progress.js";
import type { TextOptions } from "../support/text.js";
import type { Account } from "./gaps.js";
import type { Pace } from "./pace.js";

/** A subject's module exports these two functions. */
export interface SubjectModule<Data = unknown> {
  /**
   * Runs once, on the main thread: reads the input, makes the one sequential run, and returns
   * plain data that `structuredClone` can copy. Throws an InputError or a UsageError for bad input.
   */
  prepare(request: SubjectRequest, report: ReportProgress): Data | Promise<Data>;
  /**
   * Runs on the main thread, once in each pool worker, and as rank 0 of each MPI job. Leave dear
   * work until it is needed. `measure` starts its processors through `runtime`.
   */
  open(data: Data, runtime: Runtime): Subject | Promise<Subject>;
}

export interface SubjectRequest {
  /** The files or names, as typed. */
  names: string[];
  seed: number;
  /** The values of this workload's own options, by camel-cased name. */
  options: Record<string, unknown>;
  /** Whether all machines are to be compared, so that every scheme must get the same job. */
  comparesAll?: boolean;
  /** How to read files, and where warnings go. */
  text?: TextOptions;
  /** The next line of standard input. Only the sequential run may read it. */
  readLine?(): string | undefined;
}

/** Where a point runs. */
export interface Platform {
  name: string;
  /** Given for a machine that is measured: this computer's threads, or MPI ranks. */
  real?: RealMachine;
  /** Missing only for a real machine that has not been calibrated. */
  model?: Machine;
}

/** How the work is cut up. */
export interface Partition {
  scheme: string;
  pes: number;
  copies: number | null;
}

/** One way to cut a workload up. */
export interface Scheme {
  name: string;
  /** Why it cannot run there, as a sentence that says what can. */
  refusal?(platform: Platform, pes: number): string | undefined;
  /** For a scheme that copies its parts: how many it really uses, given `--copies` or left to choose. */
  copies?(platform: Platform, pes: number, asked?: number): number;
  /** The scheme whose run on one PE is its baseline, if not itself. */
  baseline?(platform: Platform): string;
}

/** How a result describes its workload. */
export interface Description {
  title: string;
  /** To follow "Speed-up over ": "the unpartitioned program on one PE, with list memories". */
  baseline: string;
  /** What the figures depend on: the seed, the kind of memory. */
  settings?: Record<string, string | number | boolean>;
  extraFigures?: readonly ExtraFigure[];
}

/** A workload needs the first five members. */
export interface Subject {
  description: Description;
  /** Changes with anything that could change a result: sources, input, options, seed. */
  fingerprint: string;
  schemes: readonly Scheme[];
  /** Called in a worker, so it starts no threads. */
  simulate(machine: Machine, partition: Partition, watch: Watch): SubjectRun | Promise<SubjectRun>;
  /** One run by the clock, without start-up and parsing. The study repeats it and warms up. */
  measure(partition: Partition, watch: Watch): Promise<SubjectRun>;

  /** Called after the last `measure` of a point, for a subject that keeps its threads till then. */
  endMeasuring?(): Promise<void>;
  /** Why it cannot run there by any scheme, as a sentence that says where it can. */
  platformRefusal?(platform: Platform): string | undefined;
  /** The first of `schemes`, if this is left out. */
  defaultScheme?(platform: Platform): string;
  /** Fed by the sequential run alone. Called in a worker. */
  formula?(machine: Machine, partition: Partition): Estimate | undefined;
  /** Extra figures that take both simulated runs, such as the match phase's own speed-up. */
  compare?(run: SubjectRun, baseline: SubjectRun, partition: Partition): Extras;
  /** Whether two runs' answers are the same, where equal text is too strict (rounding). */
  sameAnswer?(answer: string, baseline: string): boolean;
  /** Fits a calibrated machine's prices to the baseline, where one factor on all will not do. */
  pace?(measuredSeconds: number, simulated: SubjectRun): Pace | Promise<Pace>;
  /** Those that it reports in the shapes of its work. A machine that is built for others refuses it. */
  searches?: readonly Search[];
  /** Other software for those searches, over which such a machine's gain is shown too. */
  rivals?: readonly Rival[];
  /** For schemes that are different algorithms: what machines that use them are all held against. */
  yardstick?: Yardstick;
  paper?: Paper;
}

export interface Yardstick {
  scheme: string;
  /** Its time on one PE for the job that another scheme is given. */
  seconds(machine: Machine, other: string): number;
}

export interface Rival {
  /** One word: "hashed". */
  name: string;
  /** To follow "the same gain ": "with hashed memories". */
  phrase: string;
  seconds(machine: Machine, partition: Partition): Promise<number>;
}

/** What was published of a workload. It is not asked about a changed or a user's machine. */
export interface Paper {
  /** If it did not, the study notes the point as a prediction. */
  timed(machine: Machine): boolean;
  figure(machine: Machine, partition: Partition): PublishedFigure | undefined;
}

/** What to record beside the time. On threads both cost time, so timed runs ask for neither. */
export interface Watch {
  breakdown: boolean;
  timeline: boolean;
}

export const UNWATCHED: Watch = { breakdown: false, timeline: false };

/** Plain data. */
export interface SubjectRun {
  seconds: number;
  /** A digest of the answer. The study fails if it differs from the baseline's. */
  answer: string;
  /** The answer as that failure shows it. */
  shownAnswer?: string;
  /** One for each PE: a simulation's `pes`. From threads only when it is asked for. */
  perPe?: readonly TimeSpent[];
  /** When it is asked for. */
  timeline?: Timeline;
  /** From a simulation's report, for the machine's gauges. */
  counters?: Counters;
  /** The memory that the fullest PE needs. */
  bytesPerPe?: number;
  /** Those that `extraFigures` declares are shown; any other is for `compare` or the pace. */
  extras?: Extras;
  notes?: Note[];
}

export interface Estimate {
  /** Of the whole run, like `simulated`. */
  speedup: number;
  /** The same by the thesis's own model, if it has one for this scheme. */
  thesisSpeedup?: number;
  /** How each of the two comes about. With these a point can say why it is far from a run. */
  account?: Account;
  thesisAccount?: Account;
  extras?: Extras;
  /** Those of the extras that are speed-ups too, and fall with `speedup` if PEs contend for memory. */
  speedupExtras?: readonly string[];
  notes?: Note[];
  /** A sentence on what holds the speed-up back, by the formula. */
  limit?: string;
}

export interface PublishedFigure {
  /** Null where the paper gives only some other figure, which then goes in `extras`. */
  speedup: number | null;
  /** "Yukawa, Figure 3.9". */
  source: string;
  extras?: Extras;
}
