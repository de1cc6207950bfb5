import { type Code, NIL } from "../../rete/codes.js";
import { type ElementId, type ElementStore, FIELDS } from "../../rete/elements.js";
import { Fault } from "../fault.js";
import { MAX_FIELDS } from "../limits.js";

/** An element in the making, or the values of an action. */
export class FieldBuffer {
  codes: Int32Array = new Int32Array(16);
  /** One past the last field that was set. */
  length = 0;
  /** The field that the next value goes to. */
  next = 0;

  clear(): this {
    this.length = 0;
    this.next = 0;
    return this;
  }

  put(code: Code): void {
    const field = this.next++;
    if (field >= this.length) {
      if (field >= this.codes.length) this.grow(field + 1);
      for (let skipped = this.length; skipped < field; skipped++) this.codes[skipped] = NIL;
      this.length = field + 1;
    }
    this.codes[field] = code;
  }

  /** Starts again from a copy of an element. */
  copy(store: ElementStore, element: ElementId): void {
    const length = store.lengthOf(element);
    if (length > this.codes.length) this.grow(length);
    const { cells } = store;
    const { codes } = this;
    for (let field = 0; field < length; field++) codes[field] = cells[element + FIELDS + field];
    this.length = length;
    this.next = 0;
  }

  private grow(length: number): void {
    if (length > MAX_FIELDS) throw new Fault(`more than ${MAX_FIELDS} fields, which is the limit.`);
    const larger = new Int32Array(Math.min(MAX_FIELDS, length * 2));
    larger.set(this.codes);
    this.codes = larger;
  }
}
