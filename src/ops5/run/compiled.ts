// A right side, compiled. Each part is a closure that does all its work. The common parts also say
// what they are made of, so that generate.ts can write a hot rule out as one function.
import type { Code } from "../../rete/codes.js";
import type { ElementId } from "../../rete/elements.js";
import type { Atom } from "../syntax/atoms.js";
import type { Compute, Operator } from "../syntax/tree.js";
import type { Operation } from "./arithmetic.js";
import type { FieldBuffer } from "./field-buffer.js";

/** Gives exactly one value. */
export type Single = { get(): Code } & (
  | { kind: "constant"; code: Code }
  | { kind: "field"; element: number; field: number }
  /** Set by a `bind`, at this index of the scope's `bound`. */
  | { kind: "bound"; index: number }
  | { kind: "number"; number: Numeric }
  | { kind: "other" }
);

/** Gives a number, or throws. */
export type Numeric = { get(): number } & (
  | { kind: "constant"; value: number }
  | { kind: "variable"; single: Single }
  | {
      kind: "compute";
      operands: Numeric[];
      operators: Operator[];
      operations: Operation[];
      at: Compute;
    }
  | { kind: "other" }
);

/** Puts any number of values into a buffer. */
export type Filler = (out: FieldBuffer) => void;

/** One term of an action, with the attribute before it if there is one. */
export interface Slot {
  /** -1 to go on from the last value. */
  field: number;
  single: Single | undefined;
  filler: Filler | undefined;
}

export interface ElementReference {
  get(): ElementId;
  className: Atom | undefined;
  /** Its place among the matched elements, unless it comes from a `cbind`. */
  matched?: number;
}

export type Effect = { run(): void } & (
  | { kind: "make"; slots: Slot[] }
  | { kind: "modify"; target: ElementReference; slots: Slot[] }
  | { kind: "remove"; targets: ElementReference[] }
  | { kind: "bind"; index: number; single: Single }
  | { kind: "other" }
);

/** A longer element is as quickly made in the field buffer, which also knows the limit. */
const MOST_FIELDS = 256;

/** The fields that some slots set, in order, if each has one value and its place is known. */
export function placesOf(slots: readonly Slot[]): [field: number, single: Single][] | undefined {
  const places: [number, Single][] = [];
  let next = 0;
  for (const { field, single } of slots) {
    if (field >= 0) next = field;
    if (!single || next >= MOST_FIELDS) return undefined;
    places.push([next++, single]);
  }
  return places;
}
