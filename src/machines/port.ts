import type { SearchStep } from "./search-steps.js";

/** What a processor's time is spent on, beside communicating and waiting. */
export const PHASES = ["match", "resolve", "act", "compute"] as const;
export type Phase = (typeof PHASES)[number];

/** The steps that a machine file puts a price on. */
export const OPERATIONS = [
  /** Taking in one added or removed record and finding who wants it. */
  "change",
  /** Testing one field against a constant. */
  "test",
  /** Entering one node of a network: the call, its set-up and any hashing. */
  "activation",
  /** Comparing one pair of stored records. */
  "comparison",
  /** Storing one record in a memory, or taking one out. */
  "token",
  /** Deciding which of two candidates comes first. */
  "ranking",
  /** Interpreting one action. */
  "action",
  "integer",
  "load",
  "floatAdd",
  "floatMultiply",
  "floatDivide",
  /** Starting one round of the threads' cycle for rule bases, and settling it. */
  "round",
  /** Writing one change or instantiation into a message, and reading it out again. */
  "packing",
] as const;
export type Operation = (typeof OPERATIONS)[number];

/** Those that only shared memory has, and a sequential run never does. */
export const SHARING_OPERATIONS: readonly Operation[] = ["round", "packing"];

/** The kinds of search that hardware can take over. */
export type Search = "joins" | "constant tests" | "rankings" | "inferences" | "unifications";

/** One search through stored records: a join memory, or the scores of some concepts. */
export interface Scan {
  /** How many records there were, however few a hash or an index left to be looked at. */
  readonly length: number;
  /** How many of them it took. */
  readonly hits: number;
}

/** A reading of the first records of a list. */
export interface ListRead {
  readonly id: number;
  readonly records: number;
}

/** Tries of a clause that were alike in size. */
export interface Unifications {
  /** The pairs of terms that one looks at, and the variables that it binds. */
  readonly pairs: number;
  readonly bindings: number;
  /** How many compound terms it has to come back to at once. */
  readonly depth: number;
  readonly times: number;
}

/** Some work of a Prolog engine. */
export interface LogicWork {
  readonly inferences: number;
  /** Steps of unification, and those of them that go on into two compound terms. */
  readonly steps: number;
  readonly descents: number;
  /** How often a choice point was saved or restored, and the arguments in all of those. */
  readonly choiceMoves: number;
  readonly argumentsMoved: number;
  /** For a port whose `searches` have them. */
  readonly unifications?: readonly Unifications[];
}

/** What some work consisted of, for processors whose time depends on more than the count. */
export interface WorkShape {
  readonly scans?: readonly Scan[];
  /** What the work did, if it is part of one of the port's `searches`. */
  readonly step?: SearchStep;
  readonly logic?: LogicWork;
  /** The records or weights read of the workload's main data, which a machine may hold in common. */
  readonly sharedReads?: number;
  /** Those of them that it wrote. */
  readonly sharedWrites?: number;
  /** Which records were read, for a cache. Any other read is taken to be of a new one. */
  readonly lists?: readonly ListRead[];
}

export type Payload = Int32Array | Float32Array | Float64Array;

export interface Message<Data extends Payload = Payload> {
  readonly from: number;
  readonly tag: number;
  /** The receiver's own copy, of the type that was sent. Its `buffer` may hold other data too. */
  readonly data: Data;
}

export type Reduction = "sum" | "min" | "max";

/** Matches every sender, or every tag. */
export const ANY = -1;

/** Something that may have to wait. Call it with `yield*`; what it yields is the runtime's affair. */
export type Wait<Result> = Generator<unknown, Result, unknown>;

/**
 * All that one processor sees of the machine. Messages from one sender arrive in the order sent,
 * broadcasts included; messages from different senders may overtake each other.
 */
export interface Port {
  readonly rank: number;
  readonly size: number;
  /** Copies `data`, so the caller may reuse it at once. Tags are 0 or more. Never deadlocks. */
  send(to: number, data: Payload, tag?: number): void;
  /** Sends to every other processor, or to every other one of `group`. */
  broadcast(data: Payload, tag?: number, group?: readonly number[]): void;
  /** The earliest message that fits; those that do not fit stay queued. */
  receive<Data extends Payload = Payload>(from?: number, tag?: number): Wait<Message<Data>>;
  /**
   * A message that has already arrived, if any. In a simulation, the code after `poll` or `receive`
   * runs in the order of simulated time across all processors.
   */
  poll<Data extends Payload = Payload>(
    from?: number,
    tag?: number,
  ): Wait<Message<Data> | undefined>;
  /** Combines every processor's values, position by position, and gives each the result. */
  reduce(how: Reduction, values: Float64Array): Wait<Float64Array>;
  barrier(): Wait<void>;
  /** Reports work just done. A simulation prices it; threads have already paid for it. */
  work(phase: Phase, operation: Operation, count: number, shape?: WorkShape): void;
  /** Whether `work` has any use for a shape. If not, save the trouble of finding it. */
  readonly wantsShapes?: boolean;
  /** Those that its hardware takes over. It wants their steps, whatever `wantsShapes` says. */
  readonly searches?: readonly Search[];
  /**
   * Makes `Run.advance` return "paused", at no cost in simulated time. On real processors only rank
   * 0 may pause.
   */
  pause(): Wait<void>;
}

/** What one processor does. */
export type Processor<Result> = (port: Port) => Wait<Result>;

/** A group of processors under way, on threads or in simulated time. */
export interface Run {
  /**
   * Goes on until a processor pauses or all are done. "waiting" means that rank 0 has waited long
   * for other threads: give the event loop a turn, so that signals and deaths are seen, and call
   * again. Throws if a processor has failed.
   */
  advance(): "paused" | "waiting" | "done";
  /** Stops every processor and frees its thread. */
  close(): Promise<void>;
}
