import {
  boxedCode,
  type Code,
  fitsInPlace,
  indexOfCode,
  inPlaceCode,
  isSymbol,
  type NumberTable,
  symbolCode,
} from "../../rete/codes.js";
import type { Atom } from "../syntax/atoms.js";

// What (crlf), (tabto) and (rjust) give. An element can hold them until something writes them.
export const CRLF: Code = symbolCode(1);
export const TABTO: Code = symbolCode(2);
export const RJUST: Code = symbolCode(3);
const PERMANENT_SYMBOLS = ["NIL", "(crlf)", "(tabto)", "(rjust)"];

/** No sweep is worth its cost for fewer new values than this. */
const LEAST_BETWEEN_SWEEPS = 8192;

/** Gives each distinct value an index, and reuses the indexes that a sweep finds free. */
class Table<Value> {
  readonly indexes = new Map<Value, number>();
  private readonly free: number[] = [];

  constructor(readonly values: (Value | undefined)[]) {}

  add(value: Value): number {
    const index = this.free.pop() ?? this.values.length;
    this.values[index] = value;
    this.indexes.set(value, index);
    return index;
  }

  sweep(marks: Uint8Array, from: number): void {
    for (let index = from; index < marks.length; index++) {
      const value = this.values[index];
      if (marks[index] === 1 || value === undefined) continue;
      this.indexes.delete(value);
      this.values[index] = undefined;
      this.free.push(index);
    }
  }
}

/** Turns atoms into codes and back. A code stays valid until a sweep finds nothing holding it. */
export class Values {
  private readonly symbols = new Table<string>([...PERMANENT_SYMBOLS]);
  private readonly boxed = new Table<number>([]);
  private untilSweep = LEAST_BETWEEN_SWEEPS;
  private lastFresh = 0;

  constructor(readonly numbers: NumberTable) {
    this.symbols.indexes.set("NIL", 0);
  }

  codeOf(atom: Atom): Code {
    return typeof atom === "number" ? this.ofNumber(atom) : this.ofSymbol(atom);
  }

  ofSymbol(name: string): Code {
    const index = this.symbols.indexes.get(name);
    if (index !== undefined) return symbolCode(index);
    this.untilSweep--;
    return symbolCode(this.symbols.add(name));
  }

  ofNumber(value: number): Code {
    if (fitsInPlace(value)) return inPlaceCode(value);
    const index = this.boxed.indexes.get(value);
    if (index !== undefined) return boxedCode(index);
    this.untilSweep--;
    const code = boxedCode(this.boxed.add(value));
    this.numbers.define(code, value);
    return code;
  }

  atomOf(code: Code): Atom {
    if (!isSymbol(code)) return this.numbers.numberOf(code);
    return this.symbols.values[indexOfCode(code)] as string;
  }

  /** A symbol that nothing has used. */
  fresh(): Code {
    for (;;) {
      const name = `G:${++this.lastFresh}`;
      if (!this.symbols.indexes.has(name)) return this.ofSymbol(name);
    }
  }

  /** Keeps fresh symbols clear of a program's constants, which get their codes only when used. */
  reserveNamesIn(text: string): void {
    for (const [, number] of text.matchAll(/g:(\d{1,12})/gi)) {
      this.lastFresh = Math.max(this.lastFresh, Number(number));
    }
  }

  get sweepIsDue(): boolean {
    return this.untilSweep < 0;
  }

  /** Frees every code but those that `markAll` marks. */
  sweep(markAll: (mark: (code: Code) => void) => void): void {
    const symbolMarks = new Uint8Array(this.symbols.values.length);
    const boxedMarks = new Uint8Array(this.boxed.values.length);
    let visited = 0;
    markAll((code) => {
      visited++;
      if (code & 1) (isSymbol(code) ? symbolMarks : boxedMarks)[indexOfCode(code)] = 1;
    });
    this.symbols.sweep(symbolMarks, PERMANENT_SYMBOLS.length);
    this.boxed.sweep(boxedMarks, 0);
    // In proportion to this sweep's work, so that the cost per new value is constant.
    const work = Math.max(visited, symbolMarks.length + boxedMarks.length);
    this.untilSweep = Math.max(LEAST_BETWEEN_SWEEPS, work >> 1);
  }
}
