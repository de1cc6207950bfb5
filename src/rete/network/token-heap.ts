import { type Arena, HASH, NONE } from "./arena.js";

/** A token outside a memory has no hash, so that slot holds its index in the heap. */
export const POSITION = HASH;

export interface Ordering {
  readonly arena: Arena;
  ahead(a: number, b: number): boolean;
}

/** A binary heap of tokens, any of which can be removed. */
export class TokenHeap {
  readonly tokens: number[] = [];

  constructor(private readonly ordering: Ordering) {}

  best(): number {
    return this.tokens.length === 0 ? NONE : this.tokens[0];
  }

  add(token: number): void {
    this.raise(token, this.tokens.length);
  }

  /** The hole sinks to the bottom first, where the token that fills it most likely belongs. */
  removeAt(position: number): void {
    const tokens = this.tokens;
    const last = tokens.pop() ?? NONE;
    if (position === tokens.length) return;
    let hole = position;
    for (let child = 2 * hole + 1; child < tokens.length; child = 2 * hole + 1) {
      if (child + 1 < tokens.length && this.ordering.ahead(tokens[child + 1], tokens[child]))
        child++;
      this.put(tokens[child], hole);
      hole = child;
    }
    this.raise(last, hole);
  }

  private raise(token: number, start: number): void {
    let hole = start;
    while (hole > 0) {
      const parent = (hole - 1) >> 1;
      if (!this.ordering.ahead(token, this.tokens[parent])) break;
      this.put(this.tokens[parent], hole);
      hole = parent;
    }
    this.put(token, hole);
  }

  private put(token: number, position: number): void {
    this.tokens[position] = token;
    this.ordering.arena.cells[token + POSITION] = position;
  }
}
