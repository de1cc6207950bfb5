/** How a timed process ended. */
export interface Output {
  stdout: string;
  stderr: string;
}

/** One way of doing a row's work, as a process of its own. */
export interface Contender {
  name: string;
  /** The program and its arguments. */
  command: string[];
  env?: Record<string, string>;
  /** Sees the output of every run, and throws if the work was not done right. */
  check?(output: Output): void | Promise<void>;
  /** The process's own timing, for a row that does not compare whole processes. */
  seconds?(output: Output): number;
}

/** A contender's medians, with the output of its last run. */
export interface Timing extends Output {
  name: string;
  seconds: number;
  /** Peak resident memory, or NaN where it cannot be measured. */
  megabytes: number;
  /** The output of every run. */
  outputs: Output[];
}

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
