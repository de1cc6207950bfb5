// Data files are mostly `make`s of constants. Those are read here, without tokens or a tree; any
// form that is in the least unusual is left to the grammar.
import { grown } from "../../support/arrays.js";
import { shortDecimal } from "../../support/decimals.js";
import { Fault } from "../fault.js";
import { type Atom, bareAtom, isVariableName } from "./atoms.js";
import {
  BAR,
  CARET,
  CLOSE,
  endsWord,
  HASH,
  isLetter,
  OPEN,
  QUOTE,
  SEMICOLON,
  skipBlanks,
} from "./characters.js";
import type { PlainMakes } from "./tree.js";

// An item's low two bits say what the rest of it is.
export const ITEM_BITS = 2;
export const ITEM_MASK = 3;
export const INTEGER_ITEM = 0;
/** An index into `atoms`. */
export const ATOM_ITEM = 1;
/** An index into `attributes`. */
export const ATTRIBUTE_ITEM = 2;
/** The end of one make. The rest is the offset where its text starts. */
export const END_ITEM = 3;

/** Keeps a batch's tables small, and lets a long load be interrupted. */
const MAKES_PER_BATCH = 4096;
const MOST_WORDS = 2000;
/** An integer of this size leaves room for the item's kind. */
const LARGEST_IN_ITEM = 2 ** 28;
/** So does any of so many digits. */
const MOST_DIGITS = 8;
/** No word gives an END_ITEM, so this one is free. */
const NOT_PLAIN = -1;

const MAKE = "make";
const SPACE = 32;
const ZERO = 48;
const BACKSLASH = 92;
const CACHE_BITS = 10;

/** Whether `(make ` stands here, in any letter case. */
function opensMake(text: string, start: number): boolean {
  const after = start + 1 + MAKE.length;
  if (after >= text.length || text.charCodeAt(start) !== OPEN) return false;
  for (let at = 0; at < MAKE.length; at++) {
    if ((text.charCodeAt(start + 1 + at) | 32) !== MAKE.charCodeAt(at)) return false;
  }
  return endsWord(text.charCodeAt(after));
}

const mixed = (hash: number, code: number): number => Math.imul(hash + code, 0x9e3779b1);

/** Reads the plain makes of one text, a batch at a time. */
export class PlainMakeReader {
  private items: Int32Array = new Int32Array(0);
  private count = 0;
  /** Where the last word ends. */
  private end = 0;
  private atoms: Atom[] = [];
  private attributes: Atom[] = [];
  /**
   * By a hash of its spelling: the start, end and item of a word in this batch. Finding a word again
   * takes no string, and one that is pushed out only gets a second item.
   */
  private seen: Int32Array = this.items;

  constructor(private readonly text: string) {}

  /** The plain makes that follow one another from `start`, if there are any. */
  read(start: number): PlainMakes | undefined {
    let end = start;
    for (let makes = 0; makes < MAKES_PER_BATCH; makes++) {
      const open = skipBlanks(this.text, end);
      if (!opensMake(this.text, open)) break;
      if (makes === 0) this.beginBatch();
      const before = this.count;
      const after = this.readMake(open);
      if (after < 0) {
        this.count = before;
        break;
      }
      end = after;
    }
    if (end === start) return undefined;
    const { atoms, attributes } = this;
    return { kind: "makes", items: this.items.slice(0, this.count), atoms, attributes, start, end };
  }

  private beginBatch(): void {
    if (this.seen.length === 0) this.seen = new Int32Array(3 << CACHE_BITS);
    else this.seen.fill(0);
    this.count = 0;
    // V8 changes the form of a list of numbers when a string comes, and drops the code that used it.
    this.atoms = ["NIL"];
    this.attributes = [];
  }

  /** Adds one make's items. Gives the offset after it, or -1 if it is not plain. */
  private readMake(open: number): number {
    const { text } = this;
    if (this.count + MOST_WORDS >= this.items.length) {
      this.items = grown(this.items, this.count + MOST_WORDS + 1);
    }
    let wantsValue = true;
    this.end = open + 1 + MAKE.length;
    for (let words = 0; words < MOST_WORDS && this.end < text.length; words++) {
      let start = this.end;
      let first = text.charCodeAt(start);
      if (first === SPACE && start + 1 < text.length) first = text.charCodeAt(++start);
      if (first <= SPACE || first === SEMICOLON || first > 127) {
        start = skipBlanks(text, start);
        if (start === text.length) break;
        first = text.charCodeAt(start);
      }
      if (first === CLOSE && !wantsValue) {
        this.items[this.count++] = (open << ITEM_BITS) | END_ITEM;
        return start + 1;
      }
      if (first === CARET ? wantsValue : endsWord(first)) break;
      const isQuoted = first === BAR || first === QUOTE;
      const item = isQuoted ? this.readQuoted(start, first) : this.readBare(start, first);
      if (item === NOT_PLAIN) break;
      this.items[this.count++] = item;
      wantsValue = first === CARET;
    }
    return -1;
  }

  /** Reading a character is what costs, so one pass finds the end, the hash and any whole number. */
  private readBare(start: number, first: number): number {
    const { text } = this;
    let hash = mixed(0, first);
    let whole = first - ZERO;
    let isWhole = whole >= 0 && whole <= 9;
    let end = start + 1;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (endsWord(code)) break;
      hash = mixed(hash, code);
      whole = (Math.imul(whole, 10) + code - ZERO) | 0;
      isWhole &&= code >= ZERO && code <= ZERO + 9;
    }
    this.end = end;
    if (isWhole && end - start <= MOST_DIGITS) return (whole << ITEM_BITS) | INTEGER_ITEM;
    const number = first <= ZERO + 9 ? shortDecimal(text, start, end) : Number.NaN;
    if (Number.isNaN(number)) return this.itemAt(start, end, hash);
    const fits = (number | 0) === number && Math.abs(number) < LARGEST_IN_ITEM;
    return fits ? (number << ITEM_BITS) | INTEGER_ITEM : this.atomItem(number);
  }

  /** An atom in bars or quotes is plain if it has no escape, and only one part. */
  private readQuoted(start: number, mark: number): number {
    const { text } = this;
    let hash = 0;
    for (let at = start + 1; at + 1 < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === BACKSLASH) break;
      hash = mixed(hash, code);
      if (code !== mark) continue;
      this.end = at + 1;
      return endsWord(text.charCodeAt(at + 1)) ? this.itemAt(start, at + 1, hash) : NOT_PLAIN;
    }
    return NOT_PLAIN;
  }

  private itemAt(start: number, end: number, hash: number): number {
    const { text, seen } = this;
    const slot = 3 * (hash >>> (32 - CACHE_BITS));
    const earlier = seen[slot];
    if (seen[slot + 1] - earlier === end - start) {
      let at = start;
      while (at < end && text.charCodeAt(at) === text.charCodeAt(earlier + at - start)) at++;
      if (at === end) return seen[slot + 2];
    }
    const item = this.newItem(start, end);
    seen[slot] = start;
    seen[slot + 1] = end;
    seen[slot + 2] = item;
    return item;
  }

  private newItem(start: number, end: number): number {
    const { text } = this;
    const first = text.charCodeAt(start);
    if (first === BAR || first === QUOTE) return this.atomItem(text.slice(start + 1, end - 1));
    const word = text.slice(start, end);
    try {
      if (first === CARET) {
        if (!isLetter(word.charCodeAt(1)) && !/^\^\d/.test(word)) return NOT_PLAIN;
        return ((this.attributes.push(bareAtom(word.slice(1))) - 1) << ITEM_BITS) | ATTRIBUTE_ITEM;
      }
      const opensComment = first === HASH && word[1] === "|";
      if (opensComment || word === "//" || isVariableName(word)) return NOT_PLAIN;
      return this.atomItem(bareAtom(word));
    } catch (error) {
      if (error instanceof Fault) return NOT_PLAIN;
      throw error;
    }
  }

  private atomItem(atom: Atom): number {
    return ((this.atoms.push(atom) - 1) << ITEM_BITS) | ATOM_ITEM;
  }
}
