// The types of `twinlab/rules`. docs/library.md is its manual.
import type { Diagnostic } from "../ops5/diagnostics.js";
import type { Place } from "../support/errors.js";

/** What one field of an element can hold. */
export type Value = string | number | boolean | null | Date;

// biome-ignore lint/suspicious/noExplicitAny: without the user's own types, nothing is known.
type Unchecked = any;

/** The attributes of each class, where the user gives no type for them. */
export type AnyFacts = Record<string, Record<string, Unchecked>>;

/** The attributes to change. A nested object changes only the parts that it names. */
export type Changes<Attributes> = {
  [Key in keyof Attributes]?: ChangeOf<Attributes[Key]> | undefined;
};
type ChangeOf<Part> = Part extends Value | readonly unknown[] ? Part : Changes<Part>;

export type Functions = Readonly<Record<string, (...values: Unchecked[]) => unknown>>;

export interface CompileOptions {
  /** Their names are matched without regard to case. */
  functions?: Functions;
  /** What messages call the text, such as its file's name. */
  name?: string;
  /** Wins over a `(strategy …)` in the text. */
  strategy?: "lex" | "mea";
  integerDivision?: boolean;
  /** The most partial matches that a session may hold. */
  matchLimit?: number;
  /** Leave out the attributes that a class does not declare, which are otherwise errors. */
  ignoreUnknown?: boolean;
}

export interface SessionOptions {
  /** Besides those of the rules, or in their place. */
  functions?: Functions;
  /** Takes the output as it comes. Without it, the output is in each run's result. */
  write?: (text: string) => void;
  /** What `accept` reads: a text, or a function that gives a line, and undefined at the end. */
  input?: string | (() => string | undefined);
  /** Record every cycle, so that `why` can tell of the past too. */
  history?: boolean;
}

export interface RunOptions {
  maxCycles?: number;
}

export interface AsyncRunOptions extends RunOptions {
  signal?: AbortSignal;
  /** Under Node: match on up to so many threads, once that pays. */
  threads?: number;
}

export interface Run {
  firings: number;
  /** It is "idle" if nothing is left to fire. */
  ending: "idle" | "halt" | "limit" | "aborted";
  output: string;
  warnings: string[];
}

/** An element as it was when it was asked for. */
export interface Element<Attributes = AnyFacts[string], Class extends string = string> {
  /** Stays the same through `modify`, and through saving and restoring. */
  id: number;
  /** OPS5's time tag, which every `modify` renews. */
  tag: number;
  class: Class;
  attributes: Attributes;
}

/** Follows an element through every `modify`. */
export interface Handle<Attributes = AnyFacts[string]> {
  readonly id: number;
  /** False once the element is removed. */
  readonly exists: boolean;
  /** As they are now or, for an element that is removed, as they last were. */
  readonly attributes: Attributes;
}

export type Target<Attributes = AnyFacts[string]> =
  Handle<Attributes> | Element<Attributes> | number;

type ClassOf<Facts> = keyof Facts & string;
export type ElementOf<Facts> = {
  [Class in ClassOf<Facts>]: Element<Facts[Class], Class>;
}[ClassOf<Facts>];

export interface Firing<Facts = AnyFacts> {
  cycle: number;
  rule: string;
  /** One for each positive condition, as matched. */
  elements: ElementOf<Facts>[];
}

/** An element that nearly fits a condition. */
export interface NearMiss<Facts = AnyFacts> {
  element: ElementOf<Facts>;
  /** `test` is as the rule has it, such as "> 100". */
  failed: { attribute: string; value: Value; test: string; message: string }[];
}

export interface Explanation<Facts = AnyFacts> {
  rule: string;
  /** How often it has fired in this session. */
  firings: number;
  /**
   * - "waiting": it matches, and has yet to fire.
   * - "fired": it matches, but has already fired with each match.
   * - "unmatched": no element fits `condition`.
   * - "blocked": `condition` is negated, and some element fits it.
   * - "excised": a rule has taken it away.
   */
  state: "waiting" | "fired" | "unmatched" | "blocked" | "excised";
  /** The first that fails. Its `number` counts from 1, negated conditions too. */
  condition?: { number: number; text: string; place: Place };
  /** The elements of a whole match, or of the conditions before the one that fails. */
  matched: ElementOf<Facts>[];
  nearest: NearMiss<Facts>[];
  blockers: ElementOf<Facts>[];
  /** All this in words, as `twinlab why` prints it. */
  text: string;
}

/** Plain JSON. */
export interface SavedSession {
  format: "twinlab-session";
  version: number;
  [part: string]: unknown;
}

/** One working memory for some rules. It needs no closing. */
export interface Session<Facts = AnyFacts> {
  make<Class extends ClassOf<Facts>>(
    className: Class,
    attributes?: Facts[Class],
  ): Handle<Facts[Class]>;
  /** As a rule's `modify`. It throws if the element is gone. */
  modify<Attributes = AnyFacts[string]>(
    target: Target<Attributes>,
    changes: Changes<NoInference<Attributes>>,
  ): void;
  /** Gives false if the element is gone already. */
  remove(target: Target<unknown>): boolean;
  get<Attributes>(
    target: Handle<Attributes> | Element<Attributes>,
  ): Element<Attributes> | undefined;
  get(id: number): ElementOf<Facts> | undefined;
  /** Oldest first. */
  elements<Class extends ClassOf<Facts>>(className: Class): Element<Facts[Class], Class>[];
  elements(): ElementOf<Facts>[];
  run(options?: RunOptions): Run;
  /** As `run`, but functions may return promises, and the event loop gets its turns. */
  runAsync(options?: AsyncRunOptions): Promise<Run>;
  /** The listener is called before a rule's actions. Gives a function that ends the listening. */
  onFiring(listener: (firing: Firing<Facts>) => void): () => void;
  /** Why a rule has not fired, or does not fire again; with a target, for that element. */
  why(rule: string, target?: Target<unknown>): Explanation<Facts>;
  /** Starts again as a new session would, with the same options and listeners. */
  reset(): void;
  save(): SavedSession;
}

type NoInference<Type> = [Type][Type extends unknown ? 0 : never];

/** Compiled rules. They never change, and serve any number of sessions at once. */
export interface Rules<Facts = AnyFacts> {
  session(options?: SessionOptions): Session<Facts>;
  /** Takes what `save` gave, or its JSON text. Nothing that had fired fires again. */
  restore(saved: SavedSession | string, options?: SessionOptions): Session<Facts>;
  /** All the warnings of `twinlab check`. */
  check(): Diagnostic[];
}
