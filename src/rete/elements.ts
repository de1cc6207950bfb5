import { grown } from "../support/arrays.js";
import { type Code, NIL, NumberTable } from "./codes.js";

/** An element's place in the store's arena: a multiple of four, and never 0. */
export type ElementId = number;

// Slots of one element's record.
export const TAG = 0;
/** How many fields were set; the rest read as nil. */
export const LENGTH = 1;
/** Field 0, the class, and the others after it. */
export const FIELDS = 2;

/** Records come in sizes of whole fours, and long ones in powers of two, so that they get reused. */
const SHORT_SIZES = 16;
const SIZES = SHORT_SIZES + 32;

/** The number, below SIZES, of the size that holds so many fields. */
function sizeFor(length: number): number {
  const fours = (FIELDS + length + 3) >> 2;
  return fours <= SHORT_SIZES ? fours : SHORT_SIZES + 32 - Math.clz32(fours - 1);
}

const cellsIn = (size: number): number =>
  size <= SHORT_SIZES ? size << 2 : 4 << (size - SHORT_SIZES);

/** Elements as records in one growable arena. A store serves one matcher. */
export class ElementStore {
  /** Replaced when it grows: do not hold it across `allocate`, `create` or `put`. */
  cells: Int32Array = new Int32Array(4096);
  readonly numbers: NumberTable = new NumberTable();
  private end = 4;
  /** By size: the first free record, or 0. Each has the next in place of its tag. */
  private readonly free = new Int32Array(SIZES);

  /** A record whose fields are the caller's to set. */
  allocate(tag: number, length: number): ElementId {
    const size = sizeFor(length);
    let element = this.free[size];
    if (element === 0) element = this.extend(cellsIn(size));
    else this.free[size] = this.cells[element + TAG];
    this.cells[element + TAG] = tag;
    this.cells[element + LENGTH] = length;
    return element;
  }

  /** Stores the first `length` of `fields`. */
  create(tag: number, fields: Int32Array, length: number): ElementId {
    const element = this.allocate(tag, length);
    this.put(element, tag, fields, 0, length);
    return element;
  }

  /** Sets all of a record's fields from one that is no longer. */
  copyFields(from: ElementId, to: ElementId): void {
    const { cells } = this;
    const copied = FIELDS + cells[from + LENGTH];
    const end = FIELDS + cells[to + LENGTH];
    for (let at = FIELDS; at < copied; at++) cells[to + at] = cells[from + at];
    for (let at = copied; at < end; at++) cells[to + at] = NIL;
  }

  /** Writes a record at a given place, which is how a replica keeps the original's ids. */
  put(element: ElementId, tag: number, source: Int32Array, start: number, length: number): void {
    const end = element + FIELDS + length;
    if (end > this.cells.length) this.cells = grown(this.cells, end);
    const cells = this.cells;
    cells[element + TAG] = tag;
    cells[element + LENGTH] = length;
    for (let field = 0; field < length; field++) {
      cells[element + FIELDS + field] = source[start + field];
    }
  }

  /** Lets the record be used again. Until then a removed element stays readable, and may return. */
  release(element: ElementId): void {
    const size = sizeFor(this.cells[element + LENGTH]);
    this.cells[element + TAG] = this.free[size];
    this.free[size] = element;
  }

  tagOf(element: ElementId): number {
    return this.cells[element + TAG];
  }

  lengthOf(element: ElementId): number {
    return this.cells[element + LENGTH];
  }

  /** Fields count from 0, the class. */
  field(element: ElementId, field: number): Code {
    return field < this.cells[element + LENGTH] ? this.cells[element + FIELDS + field] : NIL;
  }

  private extend(count: number): ElementId {
    const element = this.end;
    this.end += count;
    if (this.end > this.cells.length) this.cells = grown(this.cells, this.end);
    return element;
  }
}
