import type { Predicate } from "../../rete/matcher.js";
import type { Atom } from "./atoms.js";
import type { Span } from "./source.js";

export interface Constant extends Span {
  kind: "constant";
  value: Atom;
}

export interface Variable extends Span {
  kind: "variable";
  /** With its angle brackets, in upper case. */
  name: string;
}

/** `^name`, `^3` or `^<name>`. It moves to a field; the values follow it as items of their own. */
export interface Attribute extends Span {
  kind: "attribute";
  name: Constant | Variable;
}

export interface Comparison extends Span {
  kind: "comparison";
  predicate: Predicate;
  operand: Constant | Variable | Compute;
}

/** `<< a b >>` */
export interface Choice extends Span {
  kind: "choice";
  values: Atom[];
}

export type Test = Comparison | Choice;

/** `{ tests }` */
export interface Conjunction extends Span {
  kind: "conjunction";
  tests: Test[];
}

export interface ConditionSyntax extends Span {
  negated: boolean;
  elementVariable: Variable | undefined;
  items: (Attribute | Test | Conjunction)[];
}

/** An action, a function or a command: `(name terms)`. */
export interface Call extends Span {
  kind: "call";
  name: string;
  nameSpan: Span;
  terms: Term[];
}

export type Operator = "+" | "-" | "*" | "//" | "quotient" | "%";
export type Operand = Constant | Variable | Call | Compute;

/** `(compute …)`, or parentheses inside one. An operator stands between each two operands. */
export interface Compute extends Span {
  kind: "compute";
  operands: Operand[];
  operators: Operator[];
}

/** `(build …)`: the new rule's text, a token at a time, with the values that `\\` inserts. */
export interface Build extends Span {
  kind: "build";
  pieces: (Verbatim | Operand)[];
}

export interface Verbatim extends Span {
  kind: "verbatim";
}

export type Term = Operand | Attribute;
export type Action = Call | Compute | Build;

export interface RuleSyntax extends Span {
  kind: "rule";
  name: string;
  nameSpan: Span;
  conditions: ConditionSyntax[];
  actions: Action[];
}

/** A run of top-level `make`s of constants, packed: see plain-makes.ts. */
export interface PlainMakes extends Span {
  kind: "makes";
  items: Int32Array;
  atoms: Atom[];
  attributes: Atom[];
}

export type Form = RuleSyntax | Call | PlainMakes;
