// How OPS5's atoms and names are spelled in CLIPS. All of the user's words that stay bare are in
// upper case, and CLIPS's own words and ours are in lower case, so the two never meet.
import { type Atom, atomText } from "../syntax/atoms.js";

/** `ops-symbol` in library.clp makes the same test while the program runs. */
const PLAIN = /^[A-Z][A-Z0-9_.:-]*$/;

export function quoted(text: string): string {
  return `"${text.replace(/["\\]/g, "\\$&")}"`;
}

/** A symbol that CLIPS would read as something else becomes a string, which prints the same. */
export function constant(atom: Atom): string {
  if (typeof atom === "number") return atomText(atom);
  return PLAIN.test(atom) ? atom : quoted(atom);
}

/** The name of a template, slot, rule or variable. `ops-name` in library.clp gives the same. */
export function identifier(atom: Atom): string {
  if (typeof atom === "string" && PLAIN.test(atom) && !atom.includes("::")) return atom;
  const escaped = atomText(atom).replace(
    /[^A-Za-z0-9\u0080-\uffff-]/g,
    (mark) => `_${mark.charCodeAt(0)}_`,
  );
  return `${typeof atom === "number" ? "n" : "x"}-${escaped}`;
}

/** CLIPS ends a text at a null character, and takes a backspace as an order to rub one out. */
export function isUnspellable(atom: Atom): boolean {
  return typeof atom === "string" && (atom.includes("\0") || atom.includes("\b"));
}

export const UNSPELLABLE: string = "CLIPS cannot read a null character or a backspace.";

export function list(...words: string[]): string {
  return `(${words.filter((word) => word !== "").join(" ")})`;
}
