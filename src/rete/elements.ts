import { grown } from "../support/arrays.js";
import { type Code, NIL, NumberTable } from "./codes.js";

/** An element's place in the store's arena. Never 0. */
export type ElementId = number;

// Slots of one element's record.
export const TAG = 0;
/** How many fields were set; the rest read as nil. */
export const LENGTH = 1;
/** Where the matcher keeps its copy. */
export const IN_MATCHER = 2;
/** Field 0, the class, and the others after it. */
export const FIELDS = 3;

/** Records come in sizes of whole fours, and long ones in powers of two, so that they get reused. */
function recordSize(length: number): number {
  const size = FIELDS + length;
  return size <= 64 ? (size + 3) & ~3 : 1 << (32 - Math.clz32(size - 1));
}

/** Elements as records in one growable arena. A store serves one matcher. */
export class ElementStore {
  /** Replaced when it grows: do not hold it across `create` or `put`. */
  cells: Int32Array = new Int32Array(4096);
  readonly numbers: NumberTable = new NumberTable();
  private end = 4;
  private readonly freeBySize = new Map<number, ElementId[]>();

  /** Stores the first `length` of `fields`. */
  create(tag: number, fields: Int32Array, length: number): ElementId {
    const size = recordSize(length);
    let element = this.freeBySize.get(size)?.pop();
    if (element === undefined) {
      element = this.end;
      this.end += size;
    }
    this.put(element, tag, fields, 0, length);
    return element;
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
    const size = recordSize(this.lengthOf(element));
    const free = this.freeBySize.get(size);
    if (free) free.push(element);
    else this.freeBySize.set(size, [element]);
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
}
