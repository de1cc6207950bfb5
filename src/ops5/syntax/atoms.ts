import { clip } from "../../support/errors.js";
import { Fault } from "../fault.js";

/** A number, or a symbol as its exact spelling. */
export type Atom = number | string;

export const LARGEST_INTEGER: number = 2 ** 53;

const BARS = String.raw`\|[^|\\]*(?:\\[^][^|\\]*)*\|`;
const QUOTES = String.raw`"[^"\\]*(?:\\[^][^"\\]*)*"`;
/** An atom in bars or quotes. As in Lisp, what touches a closing bar is part of the atom. */
export const QUOTED: RegExp = new RegExp(
  String.raw`\|\\\|(?![^\s)])|${BARS}(?:${BARS}|[^\s(){}^;|"]+)*|${QUOTES}`,
);
export const BARE: RegExp = /[^\s(){}^;|"][^\s(){}^;]*/;

const WHOLLY_BARE = new RegExp(`^${BARE.source}$`);
const WHOLLY_QUOTED = new RegExp(String.raw`^(?:\|\\\||${BARS}|${QUOTES})$`);
const PIECES = new RegExp(`${BARS}|${QUOTES}|[^|]+`, "g");
const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const INTEGER = /^[+-]?0*([1-9]\d*)(?:\.0*)?$/;
const OPERATOR = /^(?:=|<>|<=?|>=?|<=>|<<|>>|\/\/)$/;

function readNumber(text: string): number {
  const value = Number(text);
  if (Math.abs(value) < LARGEST_INTEGER) return value + 0;
  const digits = INTEGER.exec(text)?.[1];
  if (digits !== undefined && digits !== String(LARGEST_INTEGER)) {
    const advice = "Put it in |bars| if it is a name.";
    throw new Fault(`the integer ${clip(text)} is beyond 2^53, and would be rounded. ${advice}`);
  }
  if (!Number.isFinite(value)) throw new Fault(`the number ${clip(text)} is too large.`);
  return value;
}

/** The atom that a word without bars stands for. */
export function bareAtom(text: string): Atom {
  return text.charCodeAt(0) <= 57 && NUMBER.test(text) ? readNumber(text) : text.toUpperCase();
}

/** The symbol that text matching QUOTED stands for. */
export function quotedAtom(text: string): string {
  if (text === "|\\|") return "\\";
  return text.replace(PIECES, (piece) =>
    piece[0] === "|" || piece[0] === '"'
      ? piece.slice(1, -1).replace(/\\([\s\S])/g, "$1")
      : piece.toUpperCase(),
  );
}

export function isVariableName(word: string): boolean {
  return word.length > 2 && word[0] === "<" && word.endsWith(">") && word !== "<=>";
}

/** The atom that a user means by a string. Text that would be several atoms is kept as spelled. */
export function typedAtom(text: string): Atom {
  if (WHOLLY_BARE.test(text)) return bareAtom(text);
  return WHOLLY_QUOTED.test(text) ? quotedAtom(text) : text;
}

/** An atom as `write` prints it. */
export function atomText(atom: Atom): string {
  if (typeof atom === "string") return atom;
  return Math.abs(atom) > LARGEST_INTEGER ? atom.toExponential() : String(atom);
}

/** A symbol in bars, so that it keeps its spelling. */
export function barred(symbol: string): string {
  // |\| would read as a backslash.
  if (symbol[0] === "|") return `"${symbol.replace(/["\\]/g, "\\$&")}"`;
  return `|${symbol.replace(/[|\\]/g, "\\$&")}|`;
}

/** Whether a symbol's spelling, written bare, reads as that spelling. */
export function survivesBare(symbol: string): boolean {
  return (
    WHOLLY_BARE.test(symbol) &&
    symbol === symbol.toUpperCase() &&
    !NUMBER.test(symbol) &&
    !symbol.startsWith("#|")
  );
}

/** An atom as a program would write that constant. */
export function atomSource(atom: Atom): string {
  if (typeof atom === "number") return atomText(atom);
  return survivesBare(atom) && !isVariableName(atom) && !OPERATOR.test(atom) ? atom : barred(atom);
}

/** A name for a message: in lower case, as most people type it, and never long. */
export function shown(atom: Atom): string {
  if (typeof atom === "number") return atomText(atom);
  return clip(survivesBare(atom) ? atom.toLowerCase() : barred(atom));
}
