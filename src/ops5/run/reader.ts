import { grouped } from "../../support/phrases.js";
import { Fault } from "../fault.js";
import { MAX_READS_PAST_END } from "../limits.js";
import { type Atom, BARE, QUOTED } from "../syntax/atoms.js";
import type { Spelling } from "../syntax/spelling.js";

/** The next piece of a line: a parenthesis, an atom in bars, a bare atom, or a lone bar or quote. */
const PIECE = new RegExp(
  String.raw`\s*(?:;[^\n]*\n)?(?:([()])|(${QUOTED.source})|(${BARE.source}|[{}^])|([|"]))?`,
  "y",
);
const OPEN: unique symbol = Symbol("(");
const CLOSE: unique symbol = Symbol(")");

/** Atoms from lines of input, for `accept` and `acceptline`. */
export class Reader {
  /** The current line with its line end, and how much of it has been read. */
  private line = "";
  private at = 0;
  readsPastEnd = 0;

  constructor(
    private readonly readLine: () => string | undefined,
    /** For messages. */
    private readonly name: string,
    private readonly spelling: Spelling,
  ) {}

  /** One atom, or the atoms of one list. */
  accept(): Atom[] {
    const atoms: Atom[] = [];
    for (let depth = 0; depth > 0 || atoms.length === 0; ) {
      if (!this.hasText()) return atoms.length > 0 ? atoms : this.endOfFile();
      const piece = this.nextPiece(true);
      if (piece === OPEN) depth++;
      else if (piece !== CLOSE && piece !== undefined) atoms.push(piece);
      else if (piece === CLOSE && depth > 0 && --depth === 0) break;
    }
    if (/\s/.test(this.line.charAt(this.at))) this.at++;
    return atoms;
  }

  /** The atoms on the rest of the line, which are none if it is blank. */
  acceptLine(): Atom[] {
    if (!this.hasText()) return this.endOfFile();
    const atoms: Atom[] = [];
    while (this.at < this.line.length) {
      const piece = this.nextPiece(false);
      if (piece !== OPEN && piece !== CLOSE && piece !== undefined) atoms.push(piece);
    }
    return atoms;
  }

  forgetLine(): void {
    this.line = "";
    this.at = 0;
  }

  /** A program that asks again after every answer that it does not know would never end. */
  private endOfFile(): Atom[] {
    if (++this.readsPastEnd <= MAX_READS_PAST_END) return [this.spelling.bare("end-of-file")];
    throw new Fault(
      `${this.name} has ended, and the program has read on ${grouped(MAX_READS_PAST_END)} times. Give it more input, or a rule that stops at end-of-file.`,
    );
  }

  private hasText(): boolean {
    if (this.at < this.line.length) return true;
    const line = this.readLine();
    this.line = line === undefined ? "" : `${line}\n`;
    this.at = 0;
    if (line !== undefined) this.readsPastEnd = 0;
    return line !== undefined;
  }

  private nextPiece(mayReadOn: boolean): Atom | typeof OPEN | typeof CLOSE | undefined {
    PIECE.lastIndex = this.at;
    const [, parenthesis, quoted, bare, unclosed] = PIECE.exec(this.line) ?? [];
    this.at = Math.max(PIECE.lastIndex, this.at + 1);
    if (parenthesis) return parenthesis === "(" ? OPEN : CLOSE;
    if (quoted) return this.spelling.quoted(quoted);
    if (bare) return this.spelling.bare(bare);
    if (!unclosed) return undefined;
    if (!mayReadOn) return this.spelling.bare(unclosed);
    const lines = [this.line.slice(this.at - 1, -1)];
    do {
      const line = this.readLine();
      if (line === undefined)
        throw new Fault(`the input ends inside an atom: a ${unclosed} is missing.`);
      lines.push(line);
    } while (!lines[lines.length - 1].includes(unclosed));
    this.line = `${lines.join("\n")}\n`;
    this.at = 0;
    return undefined;
  }
}
