// The goals that a goal is part of the proof of, in lists.
import type { Call } from "./contrapositives.js";

export interface Ancestor {
  call: Call;
  parent: Ancestor | undefined;
  /** 1 if it has no parent. */
  depth: number;
  /** The next one in its list. */
  older: Ancestor | undefined;
}

export const depthOf = (ancestor: Ancestor | undefined): number => ancestor?.depth ?? 0;

export class Ancestors {
  private readonly newest = new Map<number, Ancestor | undefined>();
  private current: Ancestor | undefined = undefined;

  newestIn(list: number): Ancestor | undefined {
    return this.newest.get(list);
  }

  /** Makes the lists those of a goal with this parent, changing only what differs. */
  moveTo(parent: Ancestor | undefined): void {
    const entered: Ancestor[] = [];
    for (let from = this.current, to = parent; from !== to; ) {
      if (from && from.depth >= depthOf(to)) {
        this.newest.set(from.call.predicate.list, from.older);
        from = from.parent;
      } else if (to) {
        entered.push(to);
        to = to.parent;
      }
    }
    for (const one of entered.reverse()) this.newest.set(one.call.predicate.list, one);
    this.current = parent;
  }
}
