import { clip } from "../../support/errors.js";
import { isoTime } from "../../support/iso-dates.js";
import { Fault } from "../fault.js";
import {
  type Atom,
  dateAtom,
  FALSE,
  isMarked,
  isText,
  TRUE,
  textAtom,
  unmarked,
} from "./marked-atoms.js";

export type { Atom };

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

const LITERALS = new Map([
  ["nil", "NIL"],
  ["null", "NIL"],
  ["true", TRUE],
  ["false", FALSE],
]);

/** The same where symbols keep their case. */
export function keptAtom(text: string): Atom {
  if (NUMBER.test(text)) return readNumber(text);
  const time = isoTime(text);
  return time === undefined ? (LITERALS.get(text.toLowerCase()) ?? textAtom(text)) : dateAtom(time);
}

/** The symbol that text matching QUOTED stands for. */
export function quotedAtom(text: string, keepsCase: boolean = false): string {
  if (text === "|\\|") return "\\";
  return text.replace(PIECES, (piece) => {
    if (piece[0] === "|" || piece[0] === '"')
      return piece.slice(1, -1).replace(/\\([\s\S])/g, "$1");
    return keepsCase ? piece : piece.toUpperCase();
  });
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
  if (typeof atom === "string") return isMarked(atom) ? unmarked(atom) : atom;
  return Math.abs(atom) > LARGEST_INTEGER ? atom.toExponential() : String(atom);
}

const inQuotes = (text: string): string => `"${text.replace(/["\\]/g, "\\$&")}"`;

/** A symbol in bars, so that it keeps its spelling. */
export function barred(symbol: string): string {
  // |\| would read as a backslash.
  if (symbol[0] === "|") return inQuotes(symbol);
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

/** A string goes in quotes unless it is plainly a word. */
function markedSource(atom: string): string {
  const text = unmarked(atom);
  const isWord = /^[\p{L}_][\p{L}\p{N}_.:-]*$/u.test(text) && !LITERALS.has(text.toLowerCase());
  return isText(atom) && !isWord ? inQuotes(text) : text;
}

/** An atom as a program would write that constant. */
export function atomSource(atom: Atom): string {
  if (typeof atom === "number") return atomText(atom);
  if (isMarked(atom)) return markedSource(atom);
  return survivesBare(atom) && !isVariableName(atom) && !OPERATOR.test(atom) ? atom : barred(atom);
}

/** A name for a message: in lower case, as most people type it, and never long. */
export function shown(atom: Atom): string {
  if (typeof atom === "number") return atomText(atom);
  if (isMarked(atom)) return clip(markedSource(atom));
  return clip(survivesBare(atom) ? atom.toLowerCase() : barred(atom));
}
