// An application's values as atoms, and back.
import { Fault } from "../ops5/fault.js";
import { abandon, builtInKind, kindOf } from "../ops5/run/host-values.js";
import { type Atom, atomText } from "../ops5/syntax/atoms.js";
import { dateAtom, FALSE, isDate, numberIn, TRUE, textAtom } from "../ops5/syntax/marked-atoms.js";
import type { Value } from "./types.js";

/** What `(crlf)` or the like has left in an element, on its way back from a saved session. */
export class LayoutSymbol {
  readonly #atom: string;

  constructor(atom: string) {
    this.#atom = atom;
  }

  /** No key of its own, which would make it an object of attributes. */
  get atom(): string {
    return this.#atom;
  }
}

/** `where` names the value's place for a message. */
export function atomOf(value: unknown, where: () => string): Atom {
  if (typeof value === "string") return textAtom(value);
  if (typeof value === "number" && !Number.isNaN(value)) return value;
  if (typeof value === "boolean") return value ? TRUE : FALSE;
  if (value === null || value === undefined) return "NIL";
  if (value instanceof LayoutSymbol) return value.atom;
  const isDateObject = builtInKind(value) === "Date";
  const time = isDateObject ? (value as Date).getTime() : Number.NaN;
  if (!Number.isNaN(time)) return dateAtom(time);
  abandon(value);
  const kind = isDateObject ? "an invalid Date" : kindOf(value);
  throw new Fault(`${where()} is ${kind}. Give a string, a number, a boolean, null or a Date.`);
}

export function valueOfAtom(atom: Atom): Value {
  if (typeof atom === "number") return atom;
  if (atom === "NIL") return null;
  if (atom === TRUE || atom === FALSE) return atom === TRUE;
  return isDate(atom) ? new Date(numberIn(atom)) : atomText(atom);
}
