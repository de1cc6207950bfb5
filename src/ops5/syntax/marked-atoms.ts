// The atoms of an application's rules: strings, dates and booleans, as `twinlab/rules` takes them.
// Each is a symbol behind a mark, one of the code points that Unicode sets aside for a program's
// own use. So the string "NIL" is not nil, and whoever holds an atom can tell what it is.

/** A number, or a symbol as its exact spelling. */
export type Atom = number | string;

const TEXT = 0xfdd0;
const DATE = 0xfdd1;
const BOOLEAN = 0xfdd2;

export const TRUE = "\ufdd2true";
export const FALSE = "\ufdd2false";

const markOf = (atom: Atom): number => (typeof atom === "string" ? atom.charCodeAt(0) : 0);

export const textAtom = (text: string): string => `\ufdd0${text}`;
export const dateAtom = (time: number): string => `\ufdd1${time}`;

export const isText = (atom: Atom): boolean => markOf(atom) === TEXT;
export const isDate = (atom: Atom): boolean => markOf(atom) === DATE;

export function isMarked(atom: Atom): boolean {
  const mark = markOf(atom);
  return mark >= TEXT && mark <= BOOLEAN;
}

/** A number, or a date's milliseconds. NaN for any other atom. */
export function numberIn(atom: Atom): number {
  if (typeof atom === "number") return atom;
  return isDate(atom) ? Number(atom.slice(1)) : Number.NaN;
}

/** A marked atom as plain text. */
export function unmarked(atom: string): string {
  return isDate(atom) ? new Date(numberIn(atom)).toISOString() : atom.slice(1);
}

/** A word such as `inf` or `mea` counts in any letter case. */
export function keywordOf<Given extends Atom | undefined>(atom: Given): Given | string {
  return typeof atom === "string" && isText(atom) ? atom.slice(1).toUpperCase() : atom;
}
