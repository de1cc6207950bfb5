// Checks and converts the arguments of built-in predicates.
import { numberText } from "../../syntax/writer.js";
import {
  Atom,
  deref,
  Float,
  type Functor,
  functorOf,
  isCallable,
  listOf,
  NIL,
  Struct,
  type Term,
} from "../../terms/terms.js";
import { typeError } from "../../terms/thrown.js";
import { itemsOf } from "../../terms/walks.js";
import type { Alternatives, Builtin } from "../code.js";

/** By "name/arity". */
export type Builtins = Readonly<Record<string, Builtin>>;

const HIGHEST_CODE = 0x10ffff;

export function integerOf(term: Term): number {
  const value = deref(term);
  if (typeof value === "number") return value;
  throw typeError("integer", value);
}

export function countOf(term: Term): number {
  const value = integerOf(term);
  if (value >= 0) return value;
  throw typeError("not_less_than_zero", value);
}

export function atomOf(term: Term): Atom {
  const value = deref(term);
  if (value instanceof Atom) return value;
  throw typeError("atom", value);
}

export function callableFunctor(term: Term): Functor {
  const value = deref(term);
  if (isCallable(value)) return functorOf(value);
  throw typeError("callable", value);
}

export function atomicText(term: Term): string {
  const value = deref(term);
  if (value instanceof Atom) return value.name;
  if (typeof value === "number" || value instanceof Float) return numberText(value);
  throw typeError("atomic", value);
}

export function characterOf(term: Term): string {
  const value = deref(term);
  if (typeof value === "number" && value >= 0 && value <= HIGHEST_CODE)
    return String.fromCodePoint(value);
  if (value instanceof Atom && [...value.name].length === 1) return value.name;
  throw typeError("character", value);
}

/** Of an atom, a number, or a list of codes or characters. */
export function textOf(term: Term): string {
  const value = deref(term);
  return value instanceof Struct || value === NIL
    ? itemsOf(value).map(characterOf).join("")
    : atomicText(value);
}

export const charactersOf = (text: string): Term => listOf(Array.from(text, Atom.of));

/** The solutions that `attempt` finds for the numbers from `low` to `high`. */
export class Range implements Alternatives {
  constructor(
    protected low: number,
    protected high: number,
    private readonly attempt: (number: number) => boolean,
  ) {}

  remain(): boolean {
    return this.low <= this.high;
  }

  tryNext(): boolean {
    return this.attempt(this.low++);
  }
}
