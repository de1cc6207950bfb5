import { type Arena, linkBefore, NEXT, NONE, PREVIOUS, unlink } from "./arena.js";
import { type Ordering, POSITION, TokenHeap } from "./token-heap.js";
import type { TokenOrder } from "./token-order.js";

const IN_LIST = -1;
const UNKNOWN = -1;

/**
 * Tokens of which only the best is wanted. Most die young, so a new one is only compared with the
 * best of the new, and is put in order if it is still there after a best has been taken. Most of
 * those fit on one end of a sorted list, since recency rules. The rest go into a heap.
 */
export class RankedSet implements Ordering {
  count = 0;
  readonly arena: Arena;
  private fresh = NONE;
  private bestFresh = NONE;
  /** Those that were fresh at the last `take`. */
  private aged = NONE;
  private sorted = NONE;
  private lastSorted = NONE;
  private readonly heap = new TokenHeap(this);

  constructor(
    private readonly order: TokenOrder,
    private readonly exact: boolean,
  ) {
    this.arena = order.arena;
  }

  ahead(a: number, b: number): boolean {
    return (this.exact ? this.order.exactly(a, b) : this.order.roughly(a, b)) > 0;
  }

  add(token: number): void {
    const cells = this.arena.cells;
    cells[token + POSITION] = IN_LIST;
    linkBefore(cells, token, this.fresh);
    this.fresh = token;
    this.count++;
    if (this.bestFresh !== UNKNOWN) this.bestFresh = this.better(token, this.bestFresh);
  }

  remove(token: number): void {
    const cells = this.arena.cells;
    this.count--;
    if (cells[token + POSITION] !== IN_LIST) {
      this.heap.removeAt(cells[token + POSITION]);
      return;
    }
    if (token === this.lastSorted) this.lastSorted = cells[token + PREVIOUS];
    if (unlink(cells, token)) {
      if (token === this.fresh) this.fresh = cells[token + NEXT];
      else if (token === this.sorted) this.sorted = cells[token + NEXT];
      else this.aged = cells[token + NEXT];
    }
    if (this.fresh === NONE) this.bestFresh = NONE;
    else if (token === this.bestFresh) this.bestFresh = UNKNOWN;
  }

  best(): number {
    if (this.aged !== NONE) this.orderAged();
    if (this.bestFresh === UNKNOWN) this.findBestFresh();
    return this.better(this.better(this.sorted, this.heap.best()), this.bestFresh);
  }

  /** Removes what `best` has just returned. */
  take(best: number): void {
    this.remove(best);
    this.aged = this.fresh;
    this.fresh = NONE;
    this.bestFresh = NONE;
  }

  /** Removes whichever is cheapest to remove. There must be one. */
  takeAny(): number {
    const token = this.fresh || this.aged || this.sorted || (this.heap.tokens.at(-1) ?? NONE);
    this.remove(token);
    return token;
  }

  all(): number[] {
    const cells = this.arena.cells;
    const tokens = [...this.heap.tokens];
    for (const head of [this.fresh, this.aged, this.sorted]) {
      for (let token = head; token !== NONE; token = cells[token + NEXT]) tokens.push(token);
    }
    return tokens;
  }

  private better(token: number, rival: number): number {
    return rival === NONE || (token !== NONE && this.ahead(token, rival)) ? token : rival;
  }

  private findBestFresh(): void {
    const cells = this.arena.cells;
    let best = NONE;
    for (let token = this.fresh; token !== NONE; token = cells[token + NEXT]) {
      best = this.better(token, best);
    }
    this.bestFresh = best;
  }

  private orderAged(): void {
    const cells = this.arena.cells;
    while (this.aged !== NONE) {
      const token = this.aged;
      this.aged = cells[token + NEXT];
      if (this.sorted === NONE || this.ahead(token, this.sorted)) {
        linkBefore(cells, token, this.sorted);
        this.sorted = token;
        if (this.lastSorted === NONE) this.lastSorted = token;
      } else if (this.ahead(token, this.lastSorted)) this.heap.add(token);
      else {
        cells[this.lastSorted + NEXT] = token;
        cells[token + PREVIOUS] = this.lastSorted;
        cells[token + NEXT] = NONE;
        this.lastSorted = token;
      }
    }
  }
}
