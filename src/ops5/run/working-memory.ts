import { ElementSet } from "../../rete/element-set.js";
import { type ElementId, type ElementStore, FIELDS } from "../../rete/elements.js";
import type { Instantiation, Matcher } from "../../rete/matcher.js";
import { Fault } from "../fault.js";
import { MAX_MEMORY_FIELDS, MAX_TIME_TAG } from "../limits.js";
import type { FieldBuffer } from "./field-buffer.js";
import { type FiringRecord, History } from "./history.js";
import type { Values } from "./values.js";

function refuseMoreFields(): never {
  const limit = MAX_MEMORY_FIELDS.toLocaleString("en");
  throw new Fault(`working memory has reached its limit of ${limit} fields in all.`);
}

function refuseMoreTags(): never {
  throw new Fault(`the time tags have run out: a run can make ${MAX_TIME_TAG} changes.`);
}

/** Told of every change, whatever its cause. `original` is the element that a `modify` copied, or 0. */
type Observer = (element: ElementId, added: boolean, original: ElementId) => void;

/** The elements, their time tags and what `back` needs. Every change goes on to the matcher. */
export class WorkingMemory {
  readonly elements: ElementSet;
  readonly history: History;
  /** Additions and removals so far, which is also the latest time tag. */
  changes = 0;
  /** Told of the changes that firings make or `back` undoes. */
  watcher: ((element: ElementId, added: boolean) => void) | undefined = undefined;
  private observer: Observer | undefined = undefined;
  private record: FiringRecord | undefined = undefined;
  private changesAtLastFiring = 0;
  private fieldCount = 0;

  constructor(
    private readonly store: ElementStore,
    private readonly matcher: Matcher,
  ) {
    this.elements = new ElementSet(store);
    this.history = new History(store);
  }

  get inFiring(): boolean {
    return this.record !== undefined;
  }

  observe(observer: Observer): void {
    const earlier = this.observer;
    this.observer = !earlier
      ? observer
      : (element: ElementId, added: boolean, original: ElementId): void => {
          earlier(element, added, original);
          observer(element, added, original);
        };
  }

  add({ codes, length }: FieldBuffer, original: ElementId = 0): ElementId {
    const element = this.reserve(length);
    const { cells } = this.store;
    for (let field = 0; field < length; field++) cells[element + FIELDS + field] = codes[field];
    this.enter(element, original);
    return element;
  }

  /** As `add`, but no part of a firing that is under way, so that undoing that leaves it. */
  addApart(fields: FieldBuffer): void {
    const { record } = this;
    this.record = undefined;
    try {
      this.add(fields);
    } finally {
      this.record = record;
    }
  }

  /** A record with the next time tag. The caller sets its fields, and then has it `enter`. */
  reserve(length: number): ElementId {
    if (this.fieldCount + length > MAX_MEMORY_FIELDS) refuseMoreFields();
    this.fieldCount += length;
    return this.store.allocate(this.nextTag(), length);
  }

  /** As `reserve`, with another element's fields and at least `leastLength` in all. */
  reserveCopy(original: ElementId, leastLength: number): ElementId {
    const element = this.reserve(Math.max(leastLength, this.store.lengthOf(original)));
    this.store.copyFields(original, element);
    return element;
  }

  enter(element: ElementId, original: ElementId = 0): void {
    this.elements.add(element);
    this.observer?.(element, true, original);
    if (this.record) {
      this.record.note(element);
      this.watcher?.(element, true);
    }
    this.matcher.add(element);
  }

  /** Does nothing if it is gone already. */
  remove(element: ElementId): void {
    if (!this.elements.has(element)) return;
    this.nextTag();
    this.observer?.(element, false, 0);
    this.elements.delete(element);
    this.fieldCount -= this.store.lengthOf(element);
    this.matcher.remove(element);
    if (this.record) {
      this.record.note(-element);
      this.watcher?.(element, false);
    } else this.discard(element);
  }

  /** Once it is empty: starts again from the first time tag, with nothing to undo. */
  restart(): void {
    this.history.clear();
    this.changes = 0;
    this.changesAtLastFiring = 0;
  }

  beginFiring(cycle: number, instantiation: Instantiation): void {
    this.record = this.history.begin(cycle, instantiation);
  }

  endFiring(): void {
    this.record = undefined;
    this.changesAtLastFiring = this.changes;
  }

  /** Reverses the changes of a record that has left the history. Gives the elements to release. */
  undo({ changes, changeCount, removedLater }: FiringRecord): ElementId[] {
    const unmade: ElementId[] = [];
    for (const change of changes.slice(0, changeCount).reverse()) {
      const element = Math.abs(change);
      if (change > 0 && !this.elements.has(element)) continue;
      this.nextTag();
      this.watcher?.(element, change < 0);
      this.observer?.(element, change < 0, 0);
      this.fieldCount -= Math.sign(change) * this.store.lengthOf(element);
      if (change < 0) {
        this.elements.add(element);
        this.matcher.add(element);
      } else {
        this.elements.delete(element);
        this.matcher.remove(element);
        unmade.push(element);
      }
    }
    for (const element of removedLater ?? []) this.history.hold(element);
    return unmade;
  }

  /** Marks what the elements hold, here and in the history, and gives the steps that it took. */
  markValues(values: Values): number {
    const { store } = this;
    const { cells } = store;
    let steps = this.elements.extent >> 2;
    const markFields = (element: ElementId): void => {
      const length = store.lengthOf(element);
      for (let field = 0; field < length; field++) values.mark(cells[element + FIELDS + field]);
      steps += length;
    };
    const members = this.elements.unordered();
    for (let at = 0; at < members.length; at++) markFields(members[at]);
    for (const record of this.history.records()) record.forEachHeld(markFields);
    return steps;
  }

  /** For an element that was removed outside any firing. */
  private discard(element: ElementId): void {
    if (this.store.tagOf(element) > this.changesAtLastFiring) this.store.release(element);
    else this.history.hold(element);
  }

  private nextTag(): number {
    if (this.changes >= MAX_TIME_TAG) refuseMoreTags();
    return ++this.changes;
  }
}
