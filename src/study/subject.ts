// What a workload gives a study. The study knows nothing else of it.

import type { Machine } from "../machines/machine.js";
import type { Timeline, TimeSpent } from "../machines/timeline.js";
import type { Program } from "../ops5/program.js";
import type { ReportProgress } from "../support/progress.js";
import type { TextOptions } from "../support/text.js";
import type { ExtraFigure, Extras, Note } from "./figures.js";
import type { Account } from "./gaps.js";

/** A subject's module exports these two functions. */
export interface SubjectModule<Data = unknown> {
  /**
   * Runs once, on the main thread: reads the input, makes the one sequential run, and returns
   * plain data that `structuredClone` can copy. Throws an InputError or a UsageError for bad input.
   */
  prepare(request: SubjectRequest, report: ReportProgress): Data | Promise<Data>;
  /** Runs on the main thread and once in each pool worker. Leave dear work until it is needed. */
  open(data: Data): Subject | Promise<Subject>;
}

export interface SubjectRequest {
  /** As typed: one name, or for a rule base any number of files and names. */
  names: string[];
  seed: number;
  /** The values of the options in this workload's line of `SUBJECTS`, by camel-cased name. */
  options: Record<string, string | undefined>;
  /** How to read the files that the options name. */
  text?: TextOptions;
  /** Given for rule bases alone. */
  rules?: RuleRequest;
}

export interface RuleRequest {
  program: Program;
  tokenLimit?: number;
  memories: "list" | "hashed";
  /** Measured runs with hashed memories take no shortcuts. */
  eager: boolean;
  /** The next line of standard input. Only the sequential run reads it; the others replay that. */
  readLine(): string | undefined;
  /** Shows a warning about the program. Only the sequential run gives them. */
  warn(message: string): void;
}

/** Where a point runs. */
export interface Platform {
  name: string;
  /** This computer's threads, which alone are measured. */
  isHost: boolean;
  /** Missing only for a host that has not been calibrated. */
  model?: Machine;
}

/** How the work is cut up. */
export interface Partition {
  scheme: string;
  pes: number;
  copies: number | null;
}

export interface Subject {
  title: string;
  /** Changes with anything that could change a result: sources, input, options, seed. */
  fingerprint: string;
  /** To follow "Speed-up over ": "the unpartitioned program on one PE, with list memories". */
  baseline: string;
  /** Shown with the result and stored in it: the seed, the kind of memory, the firings. */
  settings: Record<string, string | number | boolean>;
  schemes: readonly string[];
  extraFigures: readonly ExtraFigure[];

  defaultSchemes(platform: Platform): string[];
  /** Why one of `schemes` cannot run there, as a sentence that says what can; else undefined. */
  refusal(platform: Platform, scheme: string, pes: number): string | undefined;
  /**
   * The copies that a scheme really uses, given `--copies` or left to choose; null for a scheme
   * that `--copies` does not affect. Leave this out if no scheme has copies.
   */
  copies?(platform: Platform, scheme: string, pes: number, asked?: number): number | null;
  /** Schemes for which this gives the same text share a baseline. Left out, all of them do. */
  baselineKey?(scheme: string): string;

  /** Fed by the sequential run alone. Called in a worker. */
  formula(machine: Machine, partition: Partition): Estimate | undefined;
  /** Called in a worker, so it starts no threads. */
  simulate(machine: Machine, partition: Partition, watch: Watch): SubjectRun | Promise<SubjectRun>;
  /** The unpartitioned program on one PE of the machine, with every shortcut of the scheme. */
  simulateBaseline(machine: Machine, scheme: string): SubjectRun | Promise<SubjectRun>;
  /** Extra figures that take both simulated runs, such as the match phase's own speed-up. */
  compare?(run: SubjectRun, baseline: SubjectRun, partition: Partition): Extras;

  /** One run on threads, timed without start-up and parsing. The study repeats it and warms up. */
  measure(partition: Partition, watch: Watch): Promise<SubjectRun>;
  measureBaseline(scheme: string): Promise<SubjectRun>;
  /** How many times longer a measured run is than a simulated one, if they differ. */
  timedLength?: number;
  /** The seconds of one run of the baseline's "act" phase alone, if it has one. */
  measureActing?(): Promise<number>;
  /** Called after the last `measure` of a point, for a subject that keeps its threads till then. */
  endMeasuring?(): Promise<void>;

  /** Only for the paper's own set-up. It is not asked for a changed or a user's machine. */
  published?(machine: Machine, partition: Partition): PublishedFigure | undefined;
  /**
   * Whether a paper timed this kind of workload on this machine. If not, the study notes the point
   * as a prediction. It notes extrapolations itself, and a `bytesPerPe` that does not fit.
   */
  wasTimedOn?(machine: Machine): boolean;
  /** Whether two runs' answers are the same, where equal text is too strict (rounding). */
  sameAnswer?(answer: string, baseline: string): boolean;
}

/** What to record beside the time. On threads both cost time, so timed runs ask for neither. */
export interface Watch {
  breakdown: boolean;
  timeline: boolean;
}

/** Plain data. */
export interface SubjectRun {
  seconds: number;
  /** A digest of the answer. The study fails if it differs from the baseline's. */
  answer: string;
  /** One for each PE: a simulation's `pes`. From threads only when it is asked for. */
  perPe?: readonly TimeSpent[];
  /** When it is asked for. */
  timeline?: Timeline;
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
