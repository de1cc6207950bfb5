// What `speedup` and `predict` give, and store as JSON. Fields may be added, but never changed.
import type { Machine } from "../machines/machine.js";
import { kindOf } from "../machines/parts.js";
import type { TimeSpent } from "../machines/timeline.js";
import type { ExtraFigure, Extras, Note } from "../support/figures.js";

export const RESULT_VERSION = 1;

export interface StudyResult {
  version: typeof RESULT_VERSION;
  /** What was studied: "bm-b3", or the user's files. */
  title: string;
  /** What the speed-ups are relative to, to follow "Speed-up over ". */
  baseline: string;
  /** What the figures depend on: the seed, the kind of memory, a formula's parameters. */
  settings: Record<string, string | number | boolean>;
  /** What the keys of each point's `extras` mean. */
  extraFigures: ExtraFigure[];
  machines: MachineRecord[];
  /** Added when the result is written. */
  provenance?: Provenance;
  points: StudyPoint[];
  /** Only for a user's own times. Each point's `formula` is then its series' fit. */
  fits?: AmdahlFit[];
  /** Only for a study of all machines: those that have no points, or lack some, and why. */
  refused?: Refusal[];
}

export interface Refusal {
  machine: string;
  reason: string;
  /** Whether a run was tried, and ended in an error. */
  failed: boolean;
}

/** Amdahl's law, fitted to the points whose `scheme` is `series`. */
export interface AmdahlFit {
  series: string;
  /** The series' fewest PEs, over whose time its speed-ups are taken. */
  baselinePes: number;
  /** The share of the time on one PE that more PEs do not shorten, from 0 to 1. */
  serialFraction: number;
  /** What the speed-up over the baseline tends to. Null if nothing is serial. */
  limit: number | null;
  /** The share of the speed-ups' variance that it explains. Null with two counts, or no variance. */
  r2: number | null;
  /** The fitted time over the measured one, less 1, where that is furthest from 0. */
  worstError: number;
  worstPes: number;
}

export interface StudyPoint {
  /** Null for a formula that assumes no machine. */
  machine: string | null;
  scheme: string;
  pes: number;
  /** The copies of each subnet that were used; null where the scheme has none. */
  copies: number | null;
  /** The four speed-ups, each null where it does not exist. */
  formula: number | null;
  simulated: number | null;
  measured: number | null;
  published: number | null;
  /** A second formula: the speed-up by the thesis's own model. Missing from older results. */
  thesisFormula?: number | null;
  /** The `--copies` that names this point's curve. It exceeds `copies` where there are fewer PEs. */
  copiesAsked?: number;
  /** Numbers changed by `--set`, or a swept parameter. Each combination is a curve of its own. */
  set?: Record<string, number>;
  publishedSource?: string;
  simulation?: SimulationRecord;
  measurement?: MeasurementRecord;
  extras: Extras;
  notes: Note[];
  /** A sentence on what, by the formula, holds the speed-up back here. */
  limit?: string;
}

/** Where the time went, in seconds. `total` is the sum of `perPe`. */
export interface Breakdown {
  total: TimeSpent;
  perPe: TimeSpent[];
}

interface SimulationRecord {
  seconds: number;
  baselineSeconds: number;
  breakdown: Breakdown;
}

export interface MeasurementRecord {
  /** Every timed run. The speed-up is the ratio of the two medians. */
  seconds: number[];
  baselineSeconds: number[];
  /** The speed-ups of the slowest and the fastest run, over the median baseline. */
  low: number;
  high: number;
  /** From one further run, since watching costs time. */
  breakdown?: Breakdown;
}

/** A machine as it was before any `--set`, with every constant and where it comes from. */
export interface MachineRecord
  extends Pick<Machine, "name" | "description" | "schemes" | "numbers"> {
  network: string;
  /** Such as "loosely coupled" or "associative". Missing from older results. */
  kind?: string;
  /** The user's file that it came from, if any. */
  file?: string;
  /** What its points' `gain` is over, to follow "the same machine ". */
  gainOver?: string;
}

/** What is needed to run it again. */
export interface Provenance {
  command: string;
  twinlab: string;
  node: string;
  computer: string;
  date: string;
}

/** A point with every figure blank but those given. */
export function studyPoint(
  fields: Pick<StudyPoint, "scheme" | "pes"> & Partial<StudyPoint>,
): StudyPoint {
  const { machine = null, scheme, pes, ...rest } = fields;
  const blank = { copies: null, formula: null, simulated: null, measured: null, published: null };
  return { machine, scheme, pes, ...blank, extras: {}, notes: [], ...rest };
}

export function machineRecord(machine: Machine, file?: string): MachineRecord {
  const { name, description, network, schemes, numbers } = machine;
  return { name, description, file, network, kind: kindOf(machine), schemes, numbers };
}
