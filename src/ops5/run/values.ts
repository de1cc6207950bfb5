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
import { NumberMap } from "./number-map.js";

// What (crlf), (tabto) and (rjust) give. An element can hold them until something writes them.
export const CRLF: Code = symbolCode(1);
export const TABTO: Code = symbolCode(2);
export const RJUST: Code = symbolCode(3);
const PERMANENT_SYMBOLS = ["NIL", "(crlf)", "(tabto)", "(rjust)"];

/** No sweep is worth its cost for fewer new values than this. */
const LEAST_BETWEEN_SWEEPS = 8192;

const FRESH_NAME = /^G:[1-9]\d{0,14}$/;

/** Hands out indexes, first those that the last sweep found free. */
class IndexPool {
  /** From the last sweep: 1 where an index was in use. */
  private marks: Uint8Array = new Uint8Array(0);
  private cursor = 0;

  constructor(public size: number) {}

  take(): number {
    const { marks } = this;
    while (this.cursor < marks.length) if (marks[this.cursor++] === 0) return this.cursor - 1;
    return this.size++;
  }

  /** Frees every index, until it is marked in what this gives. */
  unmarkAll(): Uint8Array {
    this.marks = this.marks.length === this.size ? this.marks.fill(0) : new Uint8Array(this.size);
    this.cursor = 0;
    return this.marks;
  }
}

/** Turns atoms into codes and back. A code stays valid until a sweep finds nothing holding it. */
export class Values {
  /** By index: a symbol's name or, for G:12, just 12. That saves a string for every genatom. */
  private readonly names: (string | number)[] = [...PERMANENT_SYMBOLS];
  private readonly byName = new Map<string, number>([["NIL", 0]]);
  private readonly byFreshNumber = new NumberMap();
  private readonly symbolIndexes = new IndexPool(PERMANENT_SYMBOLS.length);
  private readonly byValue = new NumberMap();
  private readonly boxedIndexes = new IndexPool(0);
  private untilSweep: number;
  private lastFresh = 0;

  constructor(
    readonly numbers: NumberTable,
    private readonly sweepEvery?: number,
  ) {
    this.untilSweep = sweepEvery ?? LEAST_BETWEEN_SWEEPS;
  }

  codeOf(atom: Atom): Code {
    return typeof atom === "number" ? this.ofNumber(atom) : this.ofSymbol(atom);
  }

  ofSymbol(name: string): Code {
    const known = this.byName.get(name);
    if (known !== undefined) return symbolCode(known);
    if (FRESH_NAME.test(name)) {
      const number = Number(name.slice(2));
      return symbolCode(this.byFreshNumber.get(number) ?? this.addSymbol(number));
    }
    return symbolCode(this.addSymbol(name));
  }

  ofNumber(value: number): Code {
    if (fitsInPlace(value)) return inPlaceCode(value);
    const known = this.byValue.get(value);
    if (known !== undefined) return boxedCode(known);
    this.untilSweep--;
    const index = this.boxedIndexes.take();
    this.byValue.add(value, index);
    this.numbers.define(boxedCode(index), value);
    return boxedCode(index);
  }

  atomOf(code: Code): Atom {
    if (!isSymbol(code)) return this.numbers.numberOf(code);
    const name = this.names[indexOfCode(code)];
    return typeof name === "string" ? name : `G:${name}`;
  }

  /** A symbol that nothing has used. */
  fresh(): Code {
    do this.lastFresh++;
    while (this.byFreshNumber.get(this.lastFresh) !== undefined);
    return symbolCode(this.addSymbol(this.lastFresh));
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
    const symbolMarks = this.symbolIndexes.unmarkAll().fill(1, 0, PERMANENT_SYMBOLS.length);
    const boxedMarks = this.boxedIndexes.unmarkAll();
    let visited = 0;
    markAll((code) => {
      visited++;
      if (code & 1) (isSymbol(code) ? symbolMarks : boxedMarks)[indexOfCode(code)] = 1;
    });
    for (let index = 0; index < symbolMarks.length; index++) {
      const name = this.names[index];
      if (symbolMarks[index] === 1 || typeof name === "number") continue;
      this.byName.delete(name);
      this.names[index] = 0;
    }
    this.byFreshNumber.retain(symbolMarks);
    this.byValue.retain(boxedMarks);
    // In proportion to this sweep's work, so that the cost per new value is constant.
    const work = Math.max(visited, (symbolMarks.length + boxedMarks.length) >> 1);
    this.untilSweep = this.sweepEvery ?? Math.max(LEAST_BETWEEN_SWEEPS, work >> 1);
  }

  private addSymbol(name: string | number): number {
    this.untilSweep--;
    const index = this.symbolIndexes.take();
    this.names[index] = name;
    if (typeof name === "string") this.byName.set(name, index);
    else this.byFreshNumber.add(name, index);
    return index;
  }
}
