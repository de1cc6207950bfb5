import { HASH, linkBefore, NEXT, NONE, unlink } from "./arena.js";
import type { TokenOrder } from "./token-order.js";

/** A token outside a memory has no hash, so that slot holds its index in the heap. */
const POSITION = HASH;
const IN_LIST = -1;
const UNKNOWN = -1;

/**
 * Tokens of which only the best is wanted. Most die young, so a new one is only compared with the
 * best of the new, and goes into the heap if it is still there after a best has been taken.
 */
export class RankedSet {
  count = 0;
  private fresh = NONE;
  private bestFresh = NONE;
  /** Those that were fresh at the last `take`, bound for the heap. */
  private aged = NONE;
  private readonly heap: number[] = [];

  constructor(
    private readonly order: TokenOrder,
    private readonly exact: boolean,
  ) {}

  add(token: number): void {
    const cells = this.order.arena.cells;
    cells[token + POSITION] = IN_LIST;
    linkBefore(cells, token, this.fresh);
    this.fresh = token;
    this.count++;
    if (this.bestFresh !== UNKNOWN) this.bestFresh = this.better(token, this.bestFresh);
  }

  remove(token: number): void {
    const cells = this.order.arena.cells;
    const position = cells[token + POSITION];
    this.count--;
    if (position !== IN_LIST) {
      const last = this.heap.pop() ?? NONE;
      if (last !== token) this.place(last, this.sink(last, position));
      return;
    }
    if (unlink(cells, token)) {
      if (token === this.fresh) this.fresh = cells[token + NEXT];
      else this.aged = cells[token + NEXT];
    }
    if (this.fresh === NONE) this.bestFresh = NONE;
    else if (token === this.bestFresh) this.bestFresh = UNKNOWN;
  }

  best(): number {
    const cells = this.order.arena.cells;
    for (; this.aged !== NONE; this.aged = cells[this.aged + NEXT]) {
      this.place(this.aged, this.heap.length);
    }
    if (this.bestFresh === UNKNOWN) {
      let best = NONE;
      for (let token = this.fresh; token !== NONE; token = cells[token + NEXT]) {
        best = this.better(token, best);
      }
      this.bestFresh = best;
    }
    return this.heap.length === 0 ? this.bestFresh : this.better(this.heap[0], this.bestFresh);
  }

  /** Removes what `best` has just returned. */
  take(best: number): void {
    this.remove(best);
    this.aged = this.fresh;
    this.fresh = NONE;
    this.bestFresh = NONE;
  }

  /** Removes whichever is cheapest to remove, or gives NONE. */
  takeAny(): number {
    const token = this.fresh || this.aged || (this.heap.at(-1) ?? NONE);
    if (token !== NONE) this.remove(token);
    return token;
  }

  all(): number[] {
    const cells = this.order.arena.cells;
    const tokens = [...this.heap];
    for (const head of [this.fresh, this.aged]) {
      for (let token = head; token !== NONE; token = cells[token + NEXT]) tokens.push(token);
    }
    return tokens;
  }

  private ahead(a: number, b: number): boolean {
    return (this.exact ? this.order.exactly(a, b) : this.order.roughly(a, b)) > 0;
  }

  private better(token: number, rival: number): number {
    return rival === NONE || this.ahead(token, rival) ? token : rival;
  }

  /** Moves a hole in the heap down past all that is ahead of `token`, and says where it ends. */
  private sink(token: number, start: number): number {
    const heap = this.heap;
    let hole = start;
    for (let child = 2 * hole + 1; child < heap.length; child = 2 * hole + 1) {
      if (child + 1 < heap.length && this.ahead(heap[child + 1], heap[child])) child++;
      if (!this.ahead(heap[child], token)) break;
      this.put(heap[child], hole);
      hole = child;
    }
    return hole;
  }

  /** Puts a token in a hole, or as far above it as it belongs. */
  private place(token: number, start: number): void {
    let hole = start;
    while (hole > 0) {
      const parent = (hole - 1) >> 1;
      if (!this.ahead(token, this.heap[parent])) break;
      this.put(this.heap[parent], hole);
      hole = parent;
    }
    this.put(token, hole);
  }

  private put(token: number, position: number): void {
    this.heap[position] = token;
    this.order.arena.cells[token + POSITION] = position;
  }
}
