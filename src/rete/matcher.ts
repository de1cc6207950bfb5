import type { Code } from "./codes.js";
import type { ElementId } from "./elements.js";
import type { Expression } from "./expression.js";

export type Strategy = "lex" | "mea";
export type Predicate = "=" | "<>" | "<" | "<=" | ">" | ">=" | "<=>";

/** Where a variable is bound: in the condition that tests it or an earlier positive one, counting all. */
export interface BoundField {
  condition: number;
  boundField: number;
}

/** A variable, or a constant. That is null for a symbol, since JSON has no NaN. */
export type Operand = BoundField | { value: number | null };

/** One test of a field, which stands on the predicate's left. Fields count from 0, the class. */
export type FieldTest =
  | { kind: "constant"; field: number; predicate: Predicate; value: Code }
  | { kind: "oneOf"; field: number; values: readonly Code[] }
  | ({ kind: "variable"; field: number; predicate: Predicate } & BoundField)
  // It goes by the field's number, not its code, and fails if the expression has no value.
  | { kind: "computed"; field: number; predicate: Predicate; expression: Expression<Operand> };

/** The variables that a test reads. */
export function variablesIn(test: FieldTest): BoundField[] {
  if (test.kind !== "computed") return test.kind === "variable" ? [test] : [];
  return test.expression.filter((step) => typeof step !== "number" && "condition" in step);
}

export interface Condition {
  negated: boolean;
  tests: readonly FieldTest[];
}

/** A rule's left side, free of syntax. Its number of tests is its specificity. */
export interface RulePattern {
  /** A small whole number that is never used twice. The lower one wins a tie. */
  id: number;
  /** For messages and pictures. */
  name: string;
  conditions: readonly Condition[];
  /** How many actions its right side has, for a machine model to price. */
  actions: number;
  /** Set if the conditions are in another order than they were written in, which no answer shows. */
  written?: {
    /** Where each of them was written. */
    positions: readonly number[];
    specificity: number;
  };
}

export function specificityOf({ conditions, written }: RulePattern): number {
  return written?.specificity ?? conditions.reduce((sum, { tests }) => sum + tests.length, 0);
}

export interface Instantiation {
  rule: number;
  /** One for each positive condition, in the rule's order. */
  elements: ElementId[];
}

export const keyOf = ({ rule, elements }: Instantiation): string => `${rule}:${elements.join()}`;

/** How many firings can be undone. */
export const UNDO_DEPTH = 32;

/** An instantiation that had fired, and then stopped matching. */
export interface Loss extends Instantiation {
  /** How many firings there have been since. */
  age: number;
  /** The element whose arrival blocked it or, negated, the one whose removal ended it. */
  change: number;
}

/** What keeps instantiations from firing twice. */
export interface Refraction {
  /** Those that have fired and still match. */
  fired: Instantiation[];
  /** Those younger than UNDO_DEPTH. The loss of the latest firing's own instantiation may be left out. */
  losses: Loss[];
}

/**
 * The answer is not ready: give the event loop a turn, then ask again before anything else. This
 * keeps the cycle free of promises, and still lets Ctrl-C stop a long match. It is one
 * symbol in all copies of this module, since a bundled engine may be given the package's threads.
 */
export const PENDING: unique symbol = Symbol.for("twinlab.pending");
export type Pending = typeof PENDING;

/**
 * Keeps the conflict set of some rules over the elements of one ElementStore. Every matcher, on one
 * processor or many, gives the same answers.
 */
export interface Matcher {
  /**
   * The rule sees the elements that already exist. Its first condition must be positive, unless none
   * is: see `positiveFirst`.
   */
  addRule(rule: RulePattern): void;
  removeRule(rule: number): void;
  setStrategy(strategy: Strategy): void;
  /** A removed element that was not released may be added again, with its old tag. */
  add(element: ElementId): void;
  remove(element: ElementId): void;
  /** The instantiation that would fire next, or null. Asking changes nothing. */
  best(): Instantiation | null | Pending;
  /**
   * False only if nothing is left to fire. Unlike `best`, it gives up where joins that were put off
   * would pass the limit on partial matches.
   */
  mayFire(): boolean | Pending;
  /** Takes what `best` has just returned out of the conflict set. Call it before the actions. */
  markFired(): void;
  refraction(): Refraction | Pending;
  /** From now on these count as fired, as far as they match, and no others do. */
  setFired(fired: readonly Instantiation[]): void;
  /** Every instantiation that has yet to fire, best first. */
  conflictSet(): Instantiation[] | Pending;
}

/** Any method of a matcher may throw this, after which the matcher is of no more use. */
export class MatchLimitError extends Error {
  override name = "MatchLimitError";

  constructor(
    /** The rule that holds the most partial matches. */
    readonly rule: number,
    readonly limit: number,
  ) {
    super(`more than ${limit} partial matches`);
  }
}

/** By name, since it may come from another copy of this module: see PENDING. */
export function isMatchLimit(error: unknown): error is MatchLimitError {
  return error instanceof Error && error.name === "MatchLimitError";
}
