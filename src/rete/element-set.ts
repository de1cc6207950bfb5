import type { ElementId, ElementStore } from "./elements.js";

/** Which of a store's elements are in working memory. */
export class ElementSet {
  size = 0;
  /** 1 for a member, by a quarter of its id, since records start at multiples of four. */
  private flags: Uint8Array = new Uint8Array(1024);
  /** Built when first needed, as most programs never name a tag. */
  private byTag: Map<number, ElementId> | undefined = undefined;

  constructor(private readonly store: ElementStore) {}

  /** How many places `unordered` looks at. */
  get extent(): number {
    return this.flags.length;
  }

  has(element: ElementId): boolean {
    return this.flags[element >> 2] === 1;
  }

  add(element: ElementId): void {
    if (element >> 2 >= this.flags.length) this.grow(element >> 2);
    this.flags[element >> 2] = 1;
    this.size++;
    this.byTag?.set(this.store.tagOf(element), element);
  }

  delete(element: ElementId): void {
    this.flags[element >> 2] = 0;
    this.size--;
    this.byTag?.delete(this.store.tagOf(element));
  }

  withTag(tag: number): ElementId | undefined {
    if (!this.byTag) {
      this.byTag = new Map();
      for (const element of this.unordered()) this.byTag.set(this.store.tagOf(element), element);
    }
    return this.byTag.get(tag);
  }

  unordered(): Int32Array {
    const { flags, size } = this;
    const members = new Int32Array(size);
    for (let slot = 0, found = 0; found < size; slot++) {
      if (flags[slot] === 1) members[found++] = slot << 2;
    }
    return members;
  }

  /** Oldest first. */
  ordered(): ElementId[] {
    const { store } = this;
    return Array.from(this.unordered()).sort((a, b) => store.tagOf(a) - store.tagOf(b));
  }

  private grow(slot: number): void {
    const larger = new Uint8Array(slot * 2);
    larger.set(this.flags);
    this.flags = larger;
  }
}
