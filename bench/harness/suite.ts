import type { Output } from "../../src/study/bench/process.js";
import type { Contender, Timing } from "../../src/study/bench/race.js";

export type { Contender, Output, Timing };

/** A figure, with the target that it is held to if it has one. */
export interface Figure {
  label: string;
  value: number;
  /** Follows the number, such as "×" or " MB". */
  unit: string;
  atLeast?: number;
  atMost?: number;
}

/** What a row is given to work with. */
export interface Bench {
  /** An empty folder, removed after the row, in which its processes run. */
  folder: string;
  /** What the user gave as `--runs`. */
  runs?: number;
  /**
   * Runs the contenders in turn, again and again, and prints their medians and spread.
   * `usualRuns` holds unless the user gives `--runs`.
   */
  race(contenders: Contender[], usualRuns?: number): Promise<Timing[]>;
  /** Runs a command once, for preparation or for its output. Throws if it fails. */
  run(command: string[]): Output;
  /** Prints a line under the row's heading. */
  note(text: string): void;
}

export interface Row {
  /** Selects the row, so no two in any suite share one. */
  name: string;
  summary: string;
  measure(bench: Bench): Promise<Figure[]>;
}

export interface SuiteModule {
  ROWS: readonly Row[];
}

export interface Suite {
  name: string;
  load(): Promise<SuiteModule>;
}

/** Skips the row that throws it. The message says how to install what is missing. */
export class MissingPeer extends Error {
  override name = "MissingPeer";
}
