import type { Code } from "../../rete/codes.js";
import { Fault } from "../fault.js";
import { MAX_COLUMN } from "../limits.js";
import { type Atom, atomText, shown } from "../syntax/atoms.js";
import type { FieldBuffer } from "./field-buffer.js";
import { TextBuffer } from "./text-buffer.js";
import { CRLF, RJUST, TABTO, type Values } from "./values.js";

const BUFFER_BYTES = 16_384;
const NEWLINE = 10;
const SPACE = 32;
const LAYOUT = [CRLF, TABTO, RJUST];

export function checkedColumn(atom: Atom, what: string): number {
  if (typeof atom === "number" && atom >= 1 && atom <= MAX_COLUMN) return Math.floor(atom);
  throw new Fault(`${what} takes a number from 1 to ${MAX_COLUMN}, not ${shown(atom)}.`);
}

/** Buffered output that knows its column. */
export class Writer {
  /** Characters on the current line. */
  private column = 0;
  private readonly buffer = new TextBuffer();

  constructor(private readonly sink: (text: string) => void) {}

  /** The values of a `write`, from `first` on. */
  writeValues({ codes, length }: FieldBuffer, first: number, values: Values): void {
    for (let at = first; at < length; at++) {
      const code = codes[at];
      if (code === CRLF) this.endLine();
      else if (code !== TABTO && code !== RJUST) this.putValue(code, values);
      else if (++at === length) break;
      else if (code === TABTO) this.tabTo(checkedColumn(values.atomOf(codes[at]), "tabto"));
      else if (at + 1 < length && !LAYOUT.includes(codes[at + 1])) {
        const width = checkedColumn(values.atomOf(codes[at]), "rjust");
        const text = atomText(values.atomOf(codes[++at]));
        this.put(text.length > width ? `${text} ` : text.padStart(width));
      }
    }
    if (this.buffer.size > BUFFER_BYTES) this.flush();
  }

  /** Text on a line of its own. */
  writeLine(text: string): void {
    this.startLine();
    this.buffer.add(text);
    this.endLine();
    if (this.buffer.size > BUFFER_BYTES) this.flush();
  }

  /** Ends the current line, if anything is on it. */
  startLine(): void {
    if (this.column > 0) this.endLine();
  }

  /** For when what follows will not be shown after what has been written. */
  forgetColumn(): void {
    this.column = 0;
  }

  flush(): void {
    if (this.buffer.size > 0) this.sink(this.buffer.take());
  }

  private putValue(code: Code, values: Values): void {
    if ((code & 1) === 0) this.column += this.buffer.addInteger(code >> 1);
    else this.put(atomText(values.atomOf(code)));
    this.buffer.addAscii(SPACE);
    this.column++;
  }

  private put(text: string): void {
    const lineEnd = this.buffer.add(text);
    this.column = lineEnd < 0 ? this.column + text.length : text.length - lineEnd - 1;
  }

  private endLine(): void {
    this.buffer.addAscii(NEWLINE);
    this.column = 0;
  }

  private tabTo(column: number): void {
    if (this.column >= column) this.endLine();
    this.put(" ".repeat(column - 1 - this.column));
  }
}
