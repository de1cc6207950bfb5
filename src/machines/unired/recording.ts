// One run of a committed-choice program, as UNIRED-II would see it. Plain data.

/** A step is three numbers: its kind, and these operands. */
export const STEP_SIZE = 3;

/** Instructions that wait for nothing: how many. */
export const PLAIN = 0;
export const JUMP = 1;
/** A multiplication or a division. */
export const LONG_ARITHMETIC = 2;
/** Needs a variable's value: the binding, and the goal that made the variable. */
export const READ = 3;
/** The same for a variable inside a compound term, whose value comes with that term's words. */
export const READ_FIELD = 4;
/** Needs a compound term's words: how many, and the goal that made it. */
export const FETCH = 5;
/** The binding, and the goal that made the variable. */
export const BIND = 6;
/** Runs a built-in goal in this context: the goal. */
export const INLINE = 7;
/** Hands a goal to the queue: the goal. */
export const FORK = 8;
/** The last step of a goal whose context goes on to another: that goal. */
export const EXECUTE = 9;
/** The last step of any other. */
export const END = 10;

/** Goals and bindings are numbered from 0. Goal 0 is the query. */
export interface Recording {
  readonly steps: Int32Array;
  /** By goal: where its steps start, and how many arguments it has. */
  readonly starts: Int32Array;
  readonly arities: Int32Array;
  readonly bindings: number;
}
