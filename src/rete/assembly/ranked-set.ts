// The conflict set, and every backlog, is one of these.
import { create, destroy, exists, List, none } from "./heap";
import { compareAllTags, compareExactly, compareRoughly } from "./ranking";
import { Token } from "./token";

/** A token outside a memory has no hash, so that field holds its index in the heap, or this. */
const IN_LIST: i32 = -1;

/** How far a set looks to tell two tokens apart. */
export enum Order {
  HeldTags,
  AllTags,
  Firing,
}

const reordered: List<Token> = create<List<Token>>();

/**
 * Tokens of which only the best is wanted. Most die young, so a new one is only compared with the
 * best of the new, and is put in order if it is still there after a best has been taken. Most of
 * those fit on one end of a sorted list, since recency rules. The rest go into a heap.
 */
@unmanaged
export class RankedSet {
  count: i32;
  private order: Order;
  private fresh: Token;
  private bestFresh: Token;
  private bestFreshIsLost: bool;
  /** Those that were fresh at the last `take`. */
  private aged: Token;
  private sorted: Token;
  private lastSorted: Token;
  private heap: List<Token>;

  static make(order: Order): RankedSet {
    const set = create<RankedSet>();
    set.order = order;
    set.heap = create<List<Token>>();
    return set;
  }

  add(token: Token): void {
    token.hash = IN_LIST;
    token.linkBefore(this.fresh);
    this.fresh = token;
    this.count++;
    if (!this.bestFreshIsLost) this.bestFresh = this.better(token, this.bestFresh);
  }

  remove(token: Token): void {
    this.count--;
    if (token.hash !== IN_LIST) {
      this.removeFromHeap(token.hash);
      return;
    }
    if (token === this.lastSorted) this.lastSorted = changetype<Token>(token.previous);
    if (token.unlink()) {
      if (token === this.fresh) this.fresh = token.following;
      else if (token === this.sorted) this.sorted = token.following;
      else this.aged = token.following;
    }
    if (token === this.bestFresh || !exists(this.fresh)) {
      this.bestFresh = none<Token>();
      this.bestFreshIsLost = exists(this.fresh);
    }
  }

  best(): Token {
    while (exists(this.aged)) {
      const token = this.aged;
      this.aged = token.following;
      this.putInOrder(token);
    }
    if (this.bestFreshIsLost) {
      this.bestFreshIsLost = false;
      for (let token = this.fresh; exists(token); token = token.following) {
        this.bestFresh = this.better(token, this.bestFresh);
      }
    }
    const ordered = this.heap.length > 0 ? this.better(this.sorted, this.heap.at(0)) : this.sorted;
    return this.better(ordered, this.bestFresh);
  }

  /** Removes the best. The fresh ones have then outlived it, and will be put in order. */
  take(best: Token): void {
    this.remove(best);
    if (exists(this.aged)) return;
    this.aged = this.fresh;
    this.fresh = none<Token>();
    this.bestFresh = none<Token>();
    this.bestFreshIsLost = false;
  }

  /** Removes whichever is cheapest to remove. There must be one. */
  takeAny(): Token {
    let token = exists(this.fresh) ? this.fresh : this.aged;
    if (!exists(token)) token = this.sorted;
    if (!exists(token)) token = this.heap.at(this.heap.length - 1);
    this.remove(token);
    return token;
  }

  /** For a new strategy. */
  reorder(): void {
    while (this.count > 0) reordered.push(this.takeAny());
    while (reordered.length > 0) this.add(reordered.pop());
  }

  destroy(): void {
    this.heap.destroy();
    destroy(this);
  }

  listInto(numbers: List<i32>): void {
    for (let index = 0; index < this.heap.length; index++) numbers.push(this.heap.at(index).number);
    listChain(this.fresh, numbers);
    listChain(this.aged, numbers);
    listChain(this.sorted, numbers);
  }

  @inline private ahead(a: Token, b: Token): bool {
    if (this.order === Order.HeldTags) return compareRoughly(a, b) > 0;
    return (this.order === Order.Firing ? compareExactly(a, b) : compareAllTags(a, b)) > 0;
  }

  @inline private better(token: Token, rival: Token): Token {
    return !exists(rival) || (exists(token) && this.ahead(token, rival)) ? token : rival;
  }

  private putInOrder(token: Token): void {
    if (!exists(this.sorted) || this.ahead(token, this.sorted)) {
      token.linkBefore(this.sorted);
      this.sorted = token;
      if (!exists(this.lastSorted)) this.lastSorted = token;
    } else if (this.ahead(token, this.lastSorted)) {
      this.heap.push(token);
      this.raise(token, this.heap.length - 1);
    } else {
      this.lastSorted.next = token;
      token.previous = this.lastSorted;
      token.next = none<Token>();
      this.lastSorted = token;
    }
  }

  /** The hole sinks to the bottom first, where the token that fills it most likely belongs. */
  private removeFromHeap(position: i32): void {
    const heap = this.heap;
    const last = heap.pop();
    if (position === heap.length) return;
    let hole = position;
    for (let child = 2 * hole + 1; child < heap.length; child = 2 * hole + 1) {
      if (child + 1 < heap.length && this.ahead(heap.at(child + 1), heap.at(child))) child++;
      this.place(heap.at(child), hole);
      hole = child;
    }
    this.raise(last, hole);
  }

  private raise(token: Token, start: i32): void {
    let hole = start;
    while (hole > 0) {
      const parent = (hole - 1) >> 1;
      if (!this.ahead(token, this.heap.at(parent))) break;
      this.place(this.heap.at(parent), hole);
      hole = parent;
    }
    this.place(token, hole);
  }

  @inline private place(token: Token, position: i32): void {
    this.heap.put(position, token);
    token.hash = position;
  }
}

function listChain(head: Token, numbers: List<i32>): void {
  for (let token = head; exists(token); token = token.following) numbers.push(token.number);
}
