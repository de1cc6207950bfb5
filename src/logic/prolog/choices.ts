// What is left to do after a call, and what is left to try after a failure.
import type { Term } from "../terms/terms.js";
import type { Key, Link } from "./clauses.js";
import type { Alternatives, Clause, Predicate, Step } from "./code.js";

/** A body that waits for `step` to succeed. These lie on the heap, so JavaScript's stack stays flat. */
export class Frame {
  readonly depth: number;

  constructor(
    readonly step: Step,
    readonly values: Term[],
    /** The height of the stack of choice points when its clause was called. */
    readonly cutTo: number,
    readonly parent: Frame | undefined,
  ) {
    this.depth = parent === undefined ? 0 : parent.depth + 1;
  }
}

// The kinds of choice point.
export const MORE_CLAUSES = 0;
export const OTHER_BRANCH = 1;
export const MORE_SOLUTIONS = 2;
/** It has no alternative, or has given it to another PE. */
export const SPENT = 3;

/** They are used again, and each kind sets only the fields that it reads. */
export class Choice {
  kind: number = SPENT;
  trailed = 0;
  /** The id of the first variable that was made after it. */
  boundary = 0;
  /** For a branch, its own body. */
  frame: Frame;
  /** Whether it is known that no other PE may have it. */
  isKept = false;
  predicate: Predicate | undefined = undefined;
  readonly args: Term[] = [];
  key: Key = undefined;
  generation = 0;
  /** The clause under way, the next to try, and the first that is left to another PE. */
  running: Clause | undefined = undefined;
  link: Link<Clause> | undefined = undefined;
  stop: Link<Clause> | undefined = undefined;
  alternatives: Alternatives | undefined = undefined;

  constructor(frame: Frame) {
    this.frame = frame;
  }
}
