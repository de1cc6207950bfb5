import type { Strategy } from "../rete/matcher.js";

/** A string is the atom that a user would have typed, so "red" is a rule's `red`. See `exact`. */
export type RuleValue = number | string | boolean | null;
/** By attribute. An array is for a vector attribute: it may not run into another attribute. */
export type RuleAttributes = Readonly<Record<string, RuleValue | readonly RuleValue[] | undefined>>;

/** Declared as a method, so that a function may narrow its parameters to numbers or strings. */
export type RuleFunction = { call(...values: (number | string)[]): unknown }["call"];

export interface RuleEngineOptions {
  /** External functions, whose names are matched without regard to case. */
  functions?: Readonly<Record<string, RuleFunction>>;
  strategy?: Strategy;
  integerDivision?: boolean;
  /** What `accept` reads: a text, or a function that gives a line, and undefined at the end. */
  input?: string | (() => string | undefined);
  /** Takes the output as it comes. Without it, the output is in each call's result. */
  write?: (text: string) => void;
  /** Folders that `openfile` may use besides the working directory. */
  allowFiles?: readonly string[];
  /** For the files of `loadFile` and `openfile` that are not in Unicode. By default it is detected. */
  encoding?: string;
  /** The most partial matches to hold. */
  matchLimit?: number;
}

export interface RuleRunOptions {
  maxCycles?: number;
}

export interface RuleRun {
  /** How many rules fired during the call. */
  firings: number;
  /** Why the call's last run ended. It is "idle" if there was none, or nothing is left to fire. */
  ending: "idle" | "halt" | "limit" | "break" | "aborted";
  output: string;
  warnings: string[];
}

export interface RuleElement {
  tag: number;
  class: number | string;
  /** The declared attributes that are not nil, by their names in lower case. */
  attributes: Record<string, number | string | (number | string)[]>;
  /** Every field up to the last that was set, the class first. */
  fields: (number | string)[];
}

export interface RuleFiring {
  cycle: number;
  rule: string;
  /** One for each positive condition, as matched. */
  elements: RuleElement[];
}

/** An OPS5 interpreter on the calling thread. It shares nothing with any other. */
export interface RuleEngine {
  /** Carries out OPS5 forms. Text with a mistake throws a ProgramError and changes nothing. */
  load(text: string, name?: string): RuleRun;
  loadFile(path: string): RuleRun;
  /** Adds an element, from attributes or from the values after the class, and gives its time tag. */
  make(className: string, values?: RuleAttributes | readonly RuleValue[]): number;
  /** The same for an object whose type is an interface. */
  make<Values extends { readonly [Key in keyof Values]: RuleAttributes[string] }>(
    className: string,
    values: Values & object,
  ): number;
  /** Gives false if no element has the tag. */
  remove(tag: number): boolean;
  run(options?: RuleRunOptions): RuleRun;
  /** As `run`, but the event loop gets its turns, and a signal can stop it between two cycles. */
  runAsync(options?: RuleRunOptions & { signal?: AbortSignal }): Promise<RuleRun>;
  /** Oldest first. */
  elements(className?: string): RuleElement[];
  /** The listener is called before a rule's actions. Gives a function that ends the listening. */
  onFiring(listener: (firing: RuleFiring) => void): () => void;
  /** Writes and closes the files that the rules left open. */
  close(): void;
}
