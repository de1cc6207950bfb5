import type { Code } from "../../rete/codes.js";
import type { ElementId, ElementStore } from "../../rete/elements.js";
import type { Instantiation, Matcher } from "../../rete/matcher.js";
import { Fault } from "../fault.js";
import { MAX_MEMORY_FIELDS, MAX_TIME_TAG } from "../limits.js";
import { ElementSet } from "./element-set.js";
import type { FieldBuffer } from "./field-buffer.js";
import { type FiringRecord, History } from "./history.js";

/** The elements, their time tags and what `back` needs. Every change goes on to the matcher. */
export class WorkingMemory {
  readonly elements: ElementSet;
  readonly history: History;
  /** Additions and removals so far, which is also the latest time tag. */
  changes = 0;
  /** Told of the changes that firings make or `back` undoes. */
  watcher: ((element: ElementId, added: boolean) => void) | undefined = undefined;
  /** Told of every change, whatever its cause. */
  observer: ((element: ElementId, added: boolean) => void) | undefined = undefined;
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

  add(fields: FieldBuffer): ElementId {
    if (this.fieldCount + fields.length > MAX_MEMORY_FIELDS) {
      const limit = MAX_MEMORY_FIELDS.toLocaleString("en");
      throw new Fault(`working memory has reached its limit of ${limit} fields in all.`);
    }
    this.fieldCount += fields.length;
    const element = this.store.create(this.nextTag(), fields.codes, fields.length);
    this.elements.add(element);
    this.observer?.(element, true);
    if (this.record) {
      this.record.note(element);
      this.watcher?.(element, true);
    }
    this.matcher.add(element);
    return element;
  }

  /** Does nothing if it is gone already. */
  remove(element: ElementId): void {
    if (!this.elements.has(element)) return;
    this.nextTag();
    this.observer?.(element, false);
    this.elements.delete(element);
    this.fieldCount -= this.store.lengthOf(element);
    this.matcher.remove(element);
    if (this.record) {
      this.record.note(-element);
      this.watcher?.(element, false);
    } else if (this.store.tagOf(element) > this.changesAtLastFiring) this.store.release(element);
    else this.history.hold(element);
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
      this.observer?.(element, change < 0);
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

  /** Every code that an element holds, in working memory or in the history. */
  markValues(mark: (code: Code) => void): void {
    const { store } = this;
    const held = this.history.records().flatMap((record) => record.held());
    for (const elements of [this.elements.unordered(), held]) {
      for (const element of elements) {
        for (let field = store.lengthOf(element) - 1; field >= 0; field--) {
          mark(store.field(element, field));
        }
      }
    }
  }

  private nextTag(): number {
    if (this.changes >= MAX_TIME_TAG) {
      throw new Fault(`the time tags have run out: a run can make ${MAX_TIME_TAG} changes.`);
    }
    return ++this.changes;
  }
}
