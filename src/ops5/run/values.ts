import {
  type Code,
  fitsInPlace,
  indexOfCode,
  inPlaceCode,
  isSymbol,
  type NumberTable,
  symbolCode,
} from "../../rete/codes.js";
import type { Atom } from "../syntax/atoms.js";
import { dateAtom, isDate, isText, numberIn, textAtom, unmarked } from "../syntax/marked-atoms.js";
import { Boxes } from "./boxes.js";
import { IndexPool } from "./index-pool.js";

// What (crlf), (tabto) and (rjust) give. An element can hold them until something writes them.
export const CRLF: Code = symbolCode(1);
export const TABTO: Code = symbolCode(2);
export const RJUST: Code = symbolCode(3);
export const LAYOUT_SYMBOLS: readonly string[] = ["(crlf)", "(tabto)", "(rjust)"];
const PERMANENT_SYMBOLS = ["NIL", ...LAYOUT_SYMBOLS];

/** No sweep is worth its cost for fewer new values than this. */
const LEAST_BETWEEN_SWEEPS = 4000;

/** In place of the name of a symbol that was swept. */
const UNUSED = 0;

const FRESH_NAME = /^G:[1-9]\d{0,14}$/;
const FRESH_IN_TEXT = /g:(\d{1,12})/gi;

/** Turns atoms into codes and back. A code stays valid until a sweep finds nothing holding it. */
export class Values {
  /** By index: a symbol's name or, for G:12, just 12. That saves a string for every genatom. */
  private readonly names: (string | number)[] = [...PERMANENT_SYMBOLS];
  private readonly byName = new Map<string | number, number>([["NIL", 0]]);
  /** Most programs never spell out a symbol from `fresh`, so `byName` lacks those until one does. */
  private listsFresh = false;
  private readonly symbolIndexes = new IndexPool(PERMANENT_SYMBOLS.length);
  readonly boxes: Boxes;
  private newSymbols = 0;
  /** The count of new symbols and of boxes that the next sweep waits for. */
  private sweepAt: number;
  /** The number of the last fresh symbol. */
  lastFresh = 0;

  constructor(
    readonly numbers: NumberTable,
    private readonly keepsCase: boolean,
    private readonly sweepEvery?: number,
  ) {
    // A session's elements pass from engine to engine as atoms, and may hold these.
    if (keepsCase)
      for (const [index, name] of PERMANENT_SYMBOLS.entries()) this.byName.set(name, index);
    this.boxes = new Boxes(numbers);
    this.sweepAt = sweepEvery ?? LEAST_BETWEEN_SWEEPS;
  }

  codeOf(atom: Atom): Code {
    return typeof atom === "number" ? this.ofNumber(atom) : this.ofSymbol(atom);
  }

  ofSymbol(name: string): Code {
    const known = this.byName.get(name);
    if (known !== undefined) return symbolCode(known);
    if (this.keepsCase)
      return isDate(name) ? this.boxes.codeOfDate(numberIn(name)) : this.addListed(name);
    if (name[1] !== ":" || !FRESH_NAME.test(name)) return this.addListed(name);
    if (!this.listsFresh) this.listFresh();
    const number = Number(name.slice(2));
    const index = this.byName.get(number);
    return index === undefined ? this.addListed(number) : symbolCode(index);
  }

  ofNumber(value: number): Code {
    if (fitsInPlace(value)) return inPlaceCode(value);
    this.boxes.given[0] = value;
    return this.boxes.codeOfGiven();
  }

  atomOf(code: Code): Atom {
    if (!isSymbol(code)) {
      const number = this.numbers.numberOf(code);
      return this.boxes.isDate(code) ? dateAtom(number) : number;
    }
    const name = this.names[indexOfCode(code)];
    return typeof name === "string" ? name : `G:${name}`;
  }

  /** A symbol that nothing has used. */
  fresh(): Code {
    if (!this.listsFresh) return symbolCode(this.addSymbol(++this.lastFresh));
    do this.lastFresh++;
    while (this.byName.has(this.lastFresh));
    return this.addListed(this.lastFresh);
  }

  /** A string that nothing has used, as long as `reserveName` has seen those that come from outside. */
  freshText(): Atom {
    return textAtom(`G:${++this.lastFresh}`);
  }

  reserveName(text: string): void {
    if (text[1] !== ":" || !FRESH_NAME.test(text)) return;
    this.lastFresh = Math.max(this.lastFresh, Number(text.slice(2)));
  }

  /** Keeps fresh symbols clear of a program's constants, which get their codes only when used. */
  reserveNamesIn(text: string): void {
    if (!text.includes(":")) return;
    for (let found = FRESH_IN_TEXT.exec(text); found; found = FRESH_IN_TEXT.exec(text)) {
      this.lastFresh = Math.max(this.lastFresh, Number(found[1]));
    }
  }

  get sweepIsDue(): boolean {
    return this.newSymbols + this.boxes.count > this.sweepAt;
  }

  /** Frees every code but those that `markAll` marks. It gives the number of steps that it took. */
  sweep(markAll: (values: Values) => number): void {
    const { boxes, byName, names, symbolIndexes } = this;
    symbolIndexes.unmarkAll();
    boxes.indexes.unmarkAll();
    const marks = symbolIndexes.marks.fill(1, 0, PERMANENT_SYMBOLS.length);
    const steps = markAll(this);
    for (let index = 0; index < marks.length; index++) {
      if (marks[index] === 1) continue;
      const name = names[index];
      if (typeof name === "string" || this.listsFresh) byName.delete(name);
      names[index] = UNUSED;
    }
    boxes.dropUnmarked();
    // In proportion to this sweep's work, so that the cost per new value is constant.
    const work = Math.max(steps, (marks.length + boxes.indexes.size) >> 1);
    this.newSymbols = 0;
    this.sweepAt = boxes.count + (this.sweepEvery ?? Math.max(LEAST_BETWEEN_SWEEPS, work >> 1));
  }

  /** Spares a code in the sweep under way. */
  mark(code: Code): void {
    if ((code & 1) === 0) return;
    (isSymbol(code) ? this.symbolIndexes : this.boxes.indexes).marks[indexOfCode(code)] = 1;
  }

  private listFresh(): void {
    this.listsFresh = true;
    this.names.forEach((name, index) => {
      if (typeof name === "number" && name !== UNUSED) this.byName.set(name, index);
    });
  }

  private addListed(name: string | number): Code {
    const index = this.addSymbol(name);
    this.byName.set(name, index);
    if (this.keepsCase) {
      this.numbers.defineText(
        symbolCode(index),
        isText(name) ? unmarked(name as string) : undefined,
      );
    }
    return symbolCode(index);
  }

  private addSymbol(name: string | number): number {
    this.newSymbols++;
    const index = this.symbolIndexes.take();
    this.names[index] = name;
    return index;
  }
}
