// What a program is compiled to, and what a built-in predicate sees of the engine.
import type { Operators } from "../syntax/operators.js";
import type { Spot } from "../syntax/source.js";
import type { Store } from "../terms/store.js";
import { type Functor, type Term, TRUE } from "../terms/terms.js";
import { Clauses, type Indexed } from "./clauses.js";
import type { Slots, Template } from "./template.js";

// The kinds of step.
export const CALL = 0;
/** The end of a body. */
export const PROCEED = 1;
export const IS = 2;
export const COMPARE = 3;
export const UNIFY = 4;
export const CUT = 5;
/** Leaves a choice point for `alternative`, and keeps the height of the stack before it in `slot`. */
export const BRANCH = 6;
/** Cuts back to the height in `slot`, or to just above it. */
export const COMMIT = 7;
export const CUT_IN_CONDITION = 8;
/** Takes away only the choice point of its branch. */
export const SOFT_COMMIT = 9;
export const FAIL = 10;
/** Builds its arguments and no more: new variables, which several branches share. */
export const INTRODUCE = 11;
/** call/N. */
export const APPLY = 12;
export const ANSWER = 13;
/** Some steps as JavaScript. */
export const GENERATED = 14;

/** A predicate as JavaScript. It tries the clause of this number, or with -1 chooses one. */
export type Entry = (engine: Context, args: readonly Term[], number: number) => boolean;

/** What keeps the choices before it from being tried in any order. */
export interface Guard {
  /** "cut", "findall/3". */
  what: string;
  spot: Spot | undefined;
}

export class Step {
  args: readonly Template[] = [];
  predicate: Predicate | undefined = undefined;
  holds: ((a: number, b: number) => boolean) | undefined = undefined;
  code: ((engine: Context, values: Term[]) => boolean) | undefined = undefined;
  next: Step = this;
  alternative: Step = this;
  slot = 0;
  /** Whether nothing is left to do after its call. */
  isLast = false;
  guard: Guard | undefined = undefined;
  /** The goals that are left after it; for a branch, those of its alternative. In the clause's own terms. */
  rest: Term = TRUE;
  /** Undefined where the goal is not a clause's, and so its variables are the real ones. */
  slots: Slots | undefined = undefined;
  /** How many slots have values once it has begun. */
  filled = 0;

  /** A step of the library has no spot. */
  constructor(
    readonly kind: number,
    readonly spot: Spot | undefined,
  ) {}
}

export interface Body {
  readonly start: Step;
  readonly slotCount: number;
  /** Whether its slots must outlast a call or a choice point. */
  readonly keepsSlots: boolean;
  readonly hasCut: boolean;
}

export interface Clause extends Body, Indexed {
  readonly head: readonly Template[];
  /** As Head :- Body, with variables of its own. */
  readonly term: Term;
  generated: { entry: Entry; number: number } | undefined;
}

/** The solutions of a built-in predicate that may have several. */
export interface Alternatives {
  remain(): boolean;
  tryNext(): boolean;
  /** Gives up the later half of those that remain, as a goal. */
  split?(): Term;
}

export interface Database {
  readonly operators: Operators;
  readonly globals: Map<string, Term>;
  readonly generation: number;
  /** Those that a program can call. */
  defined(): Functor[];
  predicateFor(functor: Functor): Predicate;
  /** Refuses one that is built in. */
  dynamicPredicate(functor: Functor): Predicate;
  assert(term: Term, inFront: boolean): void;
  erase(predicate: Predicate, clause: Clause): void;
}

export interface Context {
  readonly store: Store;
  readonly database: Database;
  write(text: string): void;
  /** Leaves a choice point that has no alternative, and gives its height. */
  mark(): number;
  unmark(height: number): void;
}

/** `args` is good only until it returns. */
export type Builtin = (args: readonly Term[], context: Context) => boolean | Alternatives;

export class Predicate {
  clauses: Clauses<Clause> = new Clauses();
  builtin: Builtin | undefined = undefined;
  /** A program may define its own in place of the library's, but not of the system's. */
  origin: "program" | "library" | "system" = "program";
  isDynamic = false;
  /** Whether it reads or changes anything but its arguments and the clauses. */
  hasEffect = false;
  hasCut = false;
  calls = 0;
  entry: Entry | undefined = undefined;
  /** 0 for the inner workings of a control construct. */
  inferences = 1;

  constructor(readonly functor: Functor) {}
}
