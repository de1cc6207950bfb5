// Turns a file's text into atoms, a column at a time, and notes where that changes what was written.
import { clip } from "../../support/errors.js";
import { listed, quoteForShell } from "../../support/phrases.js";
import { nameKey } from "../../support/table-layout.js";
import { Fault } from "../fault.js";
import type { FactDoubt } from "../semantics/fact-table.js";
import { type Atom, atomText, LARGEST_INTEGER, typedAtom } from "../syntax/atoms.js";
import { looksLikeCode } from "../syntax/codes.js";
import { Spellings } from "./spellings.js";

/** Stands for every column, where columns are named. */
export const ALL_COLUMNS = "all";

/** Enough for the categories in a column, though not for its names and keys. */
const MOST_KEPT = 4096;

/** A heading without its ^, letter case and spacing. */
export const columnKey = (heading: string): string => nameKey(heading.replace(/^\^/, ""));

export const isNamedIn = (names: readonly string[], heading: string): boolean =>
  names.some((name) => name !== ALL_COLUMNS && columnKey(name) === columnKey(heading));

const quoted = (text: string): string => `"${clip(text)}"`;

/** Only a number that is too long is a fault. */
function atomOfCell(text: string): Atom {
  try {
    return typedAtom(text);
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    throw new Fault(`${error.message} Or name its column in --keep-text.`);
  }
}

interface Change {
  line: number;
  words: string;
}

export class ColumnReader {
  /** Cells that are alike share one string, until the column proves to be of names or keys. */
  private known: Map<string, Atom> | undefined = new Map();
  private repeats = 0;
  private readonly spellings = new Spellings();
  /** The first of each kind. */
  private number?: Change;
  private nil?: Change;

  constructor(
    private readonly keepsText: boolean,
    /** Whether even a plain number in a CSV file is text. */
    readonly keepsDigits: boolean,
  ) {}

  /** A JSON string, or a CSV cell that is no number. Padding is dropped. */
  text(text: string, line: number): Atom {
    const known = this.known?.get(text);
    if (known !== undefined) {
      this.repeats++;
      return known;
    }
    const atom = this.keepsText ? text : this.typed(text.trim(), line);
    if (this.known?.size === MOST_KEPT) {
      this.known = this.repeats > MOST_KEPT / 8 ? new Map() : undefined;
      this.repeats = 0;
    }
    this.known?.set(text, atom);
    return atom;
  }

  /** A CSV cell that spells a number. */
  digits(text: string, value: number, line: number): Atom {
    if (Math.abs(value) >= LARGEST_INTEGER) return this.text(text, line);
    if (!looksLikeCode(text)) return value;
    if (this.keepsText) return text;
    this.noteNumber(text, value, line);
    return value;
  }

  doubt(heading: string, column: number): FactDoubt | undefined {
    const clash = this.spellings.firstClash();
    const merge = clash && {
      line: clash.line,
      words: `${quoted(clash.earlier)} and ${quoted(clash.later)} both become ${clip(clash.later.toUpperCase())}`,
    };
    const changes = [this.number, merge, this.nil].filter((one) => one !== undefined);
    if (changes.length === 0) return undefined;
    const { line } = changes.sort((a, b) => a.line - b.line)[0];
    const all = changes.map((one) => one.words + (one.line > line ? ` (line ${one.line})` : ""));
    const name = quoteForShell(clip(heading === ALL_COLUMNS ? `^${heading}` : heading));
    const message = `in the column ${clip(heading)}, ${listed(all)}. To keep its text as it is, add --keep-text ${name}.`;
    return { code: "changed-value", line, message, column };
  }

  private typed(text: string, line: number): Atom {
    const atom = atomOfCell(text);
    if (typeof atom === "number") {
      // JSON has a number as large as 6e+23 in a string when it is saved.
      if (Math.abs(atom) < LARGEST_INTEGER || looksLikeCode(text))
        this.noteNumber(text, atom, line);
    } else if (atom !== "NIL") this.spellings.add(text, atom, line);
    else if (/^n/i.test(text) && text !== "nil" && text !== "NIL") {
      this.nil ??= { line, words: `${quoted(text)} becomes nil, which means unset` };
    }
    return atom;
  }

  private noteNumber(text: string, value: number, line: number): void {
    this.number ??= { line, words: `${quoted(text)} becomes the number ${atomText(value)}` };
  }
}

/** The readers of one file. */
export class ColumnReaders {
  readonly byColumn: ColumnReader[] = [];

  constructor(private readonly keepText: readonly string[]) {}

  add(heading: string): void {
    const isNamed = isNamedIn(this.keepText, heading);
    // A class is a name in the program, which has no letter case.
    const isKept = this.keepText.includes(ALL_COLUMNS) && !/^(?:class|\^?1)$/i.test(heading);
    this.byColumn.push(new ColumnReader(isNamed || isKept, isNamed));
  }

  doubts(headings: readonly string[]): FactDoubt[] {
    return this.byColumn.flatMap((reader, column) => reader.doubt(headings[column], column) ?? []);
  }
}
