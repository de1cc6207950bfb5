// Data files are mostly `make`s of constants. Those are read here, without tokens or a tree; any
// form that is in the least unusual is left to the grammar.
import { Fault } from "../fault.js";
import { type Atom, bareAtom, isVariableName } from "./atoms.js";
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
const LONGEST_MAKE = 4000;
const NOT_PLAIN = -1;

const MAKE =
  /(?:\s|;[^\n]*\n){0,200}(\(make\s([^(){};|"]*(?:(?:\|[^|\\]*\||"[^"\\]*")[^(){};|"]*){0,200})\))/iy;
const WORDS = /\|[^|]*\|(?![^\s^])|"[^"]*"|\^?[^\s^]+|\^/g;
const SMALL_INTEGER = /^-?\d{1,8}$/;
const WHOLLY_QUOTED = /^(?:\|[^|]*\||"[^"]*")$/;
const PLAIN_ATTRIBUTE = /^\^[a-z0-9][^|"]*$/i;

class Batch {
  readonly items: number[] = [];
  readonly atoms: Atom[] = [];
  readonly attributes: Atom[] = [];
  private readonly known = new Map<string, number>();

  /** Adds one make, or nothing if it is not plain. */
  add(body: string, start: number): boolean {
    const { items, known } = this;
    const words = body.length > LONGEST_MAKE ? null : body.match(WORDS);
    if (!words) return false;
    const before = items.length;
    let wantsValue = true;
    let count = 0;
    for (; count < words.length; count++) {
      const item = known.get(words[count]) ?? this.learn(words[count]);
      const isAttribute = (item & ITEM_MASK) === ATTRIBUTE_ITEM;
      if (item === NOT_PLAIN || (isAttribute && wantsValue)) break;
      wantsValue = isAttribute;
      items.push(item);
    }
    const plain = count === words.length && !wantsValue;
    if (plain) items.push((start << ITEM_BITS) | END_ITEM);
    else items.length = before;
    return plain;
  }

  private learn(word: string): number {
    if (SMALL_INTEGER.test(word)) return (Number(word) << ITEM_BITS) | INTEGER_ITEM;
    try {
      const item = this.itemOf(word);
      this.known.set(word, item);
      return item;
    } catch (error) {
      if (error instanceof Fault) return NOT_PLAIN;
      throw error;
    }
  }

  private itemOf(word: string): number {
    if (word[0] === "^") {
      if (!PLAIN_ATTRIBUTE.test(word)) return NOT_PLAIN;
      return ((this.attributes.push(bareAtom(word.slice(1))) - 1) << ITEM_BITS) | ATTRIBUTE_ITEM;
    }
    const quoted = WHOLLY_QUOTED.test(word);
    if (!quoted && (/[|"]/.test(word) || word === "//" || isVariableName(word))) return NOT_PLAIN;
    const atom = quoted ? word.slice(1, -1) : bareAtom(word);
    return ((this.atoms.push(atom) - 1) << ITEM_BITS) | ATOM_ITEM;
  }
}

/** The plain makes that follow one another from `start`, if there are any. */
export function readPlainMakes(text: string, start: number): PlainMakes | undefined {
  let batch: Batch | undefined;
  let end = start;
  for (let count = 0; count < MAKES_PER_BATCH; count++) {
    MAKE.lastIndex = end;
    const found = MAKE.exec(text);
    if (!found) break;
    batch ??= new Batch();
    if (!batch.add(found[2], MAKE.lastIndex - found[1].length)) break;
    end = MAKE.lastIndex;
  }
  if (!batch || end === start) return undefined;
  const { items, atoms, attributes } = batch;
  return { kind: "makes", items: new Int32Array(items), atoms, attributes, start, end };
}
