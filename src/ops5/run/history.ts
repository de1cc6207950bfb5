import type { ElementId } from "../../rete/elements.js";
import type { Instantiation } from "../../rete/matcher.js";
import { HISTORY_LENGTH } from "../limits.js";
import type { ElementSet } from "./element-set.js";

/** What one firing did. Records are reused, so that a firing allocates nothing here. */
export class FiringRecord {
  cycle = 0;
  instantiation: Instantiation = { rule: 0, elements: [] };
  /** The first `changeCount` are the elements added and, negated, those removed, in order. */
  readonly changes: number[] = [];
  changeCount = 0;
  /** Elements that commands removed afterwards, which this or an older record may mention. */
  removedLater: ElementId[] | undefined = undefined;

  note(change: number): void {
    this.changes[this.changeCount++] = change;
  }

  /** Elements that are out of working memory but cannot be released while this record stands. */
  held(): ElementId[] {
    const removed = this.changes.slice(0, this.changeCount).filter((change) => change < 0);
    return removed.map((change) => -change).concat(this.removedLater ?? []);
  }
}

/** The latest firings, for `back`. An element is released when the last record of it goes. */
export class History {
  private readonly ring = Array.from({ length: HISTORY_LENGTH }, () => new FiringRecord());
  private newest = 0;
  private count = 0;

  constructor(private readonly elements: ElementSet) {}

  begin(cycle: number, instantiation: Instantiation): FiringRecord {
    this.newest = (this.newest + 1) % HISTORY_LENGTH;
    const record = this.ring[this.newest];
    if (this.count < HISTORY_LENGTH) this.count++;
    else {
      const { changes, changeCount, removedLater } = record;
      for (let at = 0; at < changeCount; at++) {
        if (changes[at] < 0) this.elements.release(-changes[at]);
      }
      if (removedLater) for (const element of removedLater) this.elements.release(element);
    }
    record.cycle = cycle;
    record.instantiation = instantiation;
    record.changeCount = 0;
    record.removedLater = undefined;
    return record;
  }

  /** Keeps an element that was removed outside any firing for as long as a record may need it. */
  hold(element: ElementId): void {
    if (this.count === 0) this.elements.release(element);
    else {
      const record = this.ring[this.newest];
      record.removedLater ??= [];
      record.removedLater.push(element);
    }
  }

  /** Takes the newest record off. The caller undoes its changes. */
  pop(): FiringRecord | undefined {
    if (this.count === 0) return undefined;
    const record = this.ring[this.newest];
    this.newest = (this.newest + HISTORY_LENGTH - 1) % HISTORY_LENGTH;
    this.count--;
    return record;
  }

  /** Oldest first. */
  records(): FiringRecord[] {
    const oldest = this.newest + HISTORY_LENGTH + 1 - this.count;
    return Array.from({ length: this.count }, (_, at) => this.ring[(oldest + at) % HISTORY_LENGTH]);
  }
}
