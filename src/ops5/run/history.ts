import type { ElementId, ElementStore } from "../../rete/elements.js";
import { type Instantiation, type Loss, UNDO_DEPTH } from "../../rete/matcher.js";

/** What one firing did. Records are reused, so that a firing allocates nothing here. */
export class FiringRecord {
  cycle = 0;
  rule = 0;
  /** The first `matchedCount` are the instantiation's elements. */
  readonly matched: ElementId[] = [];
  matchedCount = 0;
  /** The first `changeCount` are the elements added and, negated, those removed, in order. */
  readonly changes: number[] = [];
  changeCount = 0;
  /** Elements that commands removed afterwards, which this or an older record may mention. */
  removedLater: ElementId[] | undefined = undefined;
  /** The fired instantiations that its changes ended. Known from the first `back` after it. */
  lost: Instantiation[] | undefined = undefined;

  get instantiation(): Instantiation {
    return { rule: this.rule, elements: this.matched.slice(0, this.matchedCount) };
  }

  note(change: number): void {
    this.changes[this.changeCount++] = change;
  }

  /** Visits the elements that are out of working memory, but not released while this record stands. */
  forEachHeld(visit: (element: ElementId) => void): void {
    for (let at = 0; at < this.changeCount; at++)
      if (this.changes[at] < 0) visit(-this.changes[at]);
    this.removedLater?.forEach(visit);
  }
}

/** The latest firings, for `back`. An element is released when the last record of it goes. */
export class History {
  private readonly ring = Array.from({ length: UNDO_DEPTH }, () => new FiringRecord());
  private newest = 0;
  private count = 0;

  constructor(private readonly store: ElementStore) {}

  begin(cycle: number, { rule, elements }: Instantiation): FiringRecord {
    this.newest = this.newest === UNDO_DEPTH - 1 ? 0 : this.newest + 1;
    const record = this.ring[this.newest];
    if (this.count < UNDO_DEPTH) this.count++;
    else {
      const { changes, changeCount, removedLater } = record;
      for (let at = 0; at < changeCount; at++) {
        if (changes[at] < 0) this.store.release(-changes[at]);
      }
      if (removedLater) this.releaseAll(removedLater);
    }
    record.cycle = cycle;
    record.rule = rule;
    for (let at = 0; at < elements.length; at++) record.matched[at] = elements[at];
    record.matchedCount = elements.length;
    record.changeCount = 0;
    record.removedLater = record.lost = undefined;
    return record;
  }

  /** Keeps an element that was removed outside any firing for as long as a record may need it. */
  hold(element: ElementId): void {
    if (this.count === 0) this.store.release(element);
    else {
      const record = this.ring[this.newest];
      record.removedLater ??= [];
      record.removedLater.push(element);
    }
  }

  /** Gives each firing since the last call its losses. Those that commands caused are nobody's. */
  noteLosses(losses: readonly Loss[]): void {
    const byAge = this.records()
      .filter(({ lost }) => !lost)
      .reverse()
      .map((record) => {
        record.lost = [];
        return { lost: record.lost, changes: new Set(record.changes.slice(0, record.changeCount)) };
      });
    for (const loss of losses) {
      if (byAge[loss.age]?.changes.has(loss.change)) byAge[loss.age].lost.push(loss);
    }
  }

  /** Takes the newest record off. The caller undoes its changes. */
  pop(): FiringRecord | undefined {
    if (this.count === 0) return undefined;
    const record = this.ring[this.newest];
    this.newest = (this.newest + UNDO_DEPTH - 1) % UNDO_DEPTH;
    this.count--;
    return record;
  }

  clear(): void {
    const release = (element: ElementId): void => this.store.release(element);
    for (let record = this.pop(); record; record = this.pop()) record.forEachHeld(release);
  }

  /** Oldest first. */
  records(): FiringRecord[] {
    const oldest = this.newest + UNDO_DEPTH + 1 - this.count;
    return Array.from({ length: this.count }, (_, at) => this.ring[(oldest + at) % UNDO_DEPTH]);
  }

  private releaseAll(elements: readonly ElementId[]): void {
    for (const element of elements) this.store.release(element);
  }
}
