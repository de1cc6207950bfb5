import type { ElementId, ElementStore } from "../../rete/elements.js";
import { grown } from "../../support/arrays.js";

/** Which of a store's elements are in working memory. */
export class ElementSet {
  size = 0;
  private members: Int32Array = new Int32Array(256);
  /** By a quarter of the element's id, since records start at multiples of four: its index + 1, or 0. */
  private places: Int32Array = new Int32Array(1024);
  /** Built when first needed, as most programs never name a tag. */
  private byTag?: Map<number, ElementId>;

  constructor(private readonly store: ElementStore) {}

  has(element: ElementId): boolean {
    return this.places[element >> 2] > 0;
  }

  add(element: ElementId): void {
    const slot = element >> 2;
    if (slot >= this.places.length) this.places = grown(this.places, slot + 1);
    if (this.size === this.members.length) this.members = grown(this.members, 0);
    this.members[this.size++] = element;
    this.places[slot] = this.size;
    this.byTag?.set(this.store.tagOf(element), element);
  }

  delete(element: ElementId): void {
    const place = this.places[element >> 2];
    const last = this.members[--this.size];
    this.members[place - 1] = last;
    this.places[last >> 2] = place;
    this.places[element >> 2] = 0;
    this.byTag?.delete(this.store.tagOf(element));
  }

  withTag(tag: number): ElementId | undefined {
    if (!this.byTag) {
      this.byTag = new Map();
      for (const element of this.unordered()) this.byTag.set(this.store.tagOf(element), element);
    }
    return this.byTag.get(tag);
  }

  /** Valid until the next change. */
  unordered(): Int32Array {
    return this.members.subarray(0, this.size);
  }

  /** Oldest first. */
  ordered(): ElementId[] {
    const { store } = this;
    return Array.from(this.unordered()).sort((a, b) => store.tagOf(a) - store.tagOf(b));
  }
}
