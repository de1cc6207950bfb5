// An index for one or two order tests on a memory. It exists only while it pays: long scans that
// find little earn it credit, and so do its uses, while keeping it up spends that credit.
import { Element } from "./element";
import { PointTree } from "./point-tree";
import { thresholds } from "./state";
import { placeOf } from "./values";

const MOST_FAILURES: i32 = 10;

@unmanaged
export class OrderedIndex extends PointTree {
  isBuilt: bool;
  /** In comparisons. */
  private credit: f64;
  /** How often its searches have cost more than they saved. Each time doubles its price. */
  private failures: i32;

  /** Notes the comparisons that it would have saved, and says whether to build it now. */
  isEarnedBy(saved: i32, size: i32): bool {
    this.credit += saved;
    return this.credit > <f64>(thresholds.indexCost << this.failures) * size;
  }

  noteUse(size: i32): void {
    this.credit = min(this.credit + size, 2 * <f64>thresholds.indexCost * (size + 8));
  }

  /** Pays for what a search has found, which a scan would have come to more cheaply. */
  noteFound(count: i32): void {
    this.credit -= (<f64>count * thresholds.indexCost) / 2;
  }

  /** Drops it if its searches have run it into debt, and says so. Ask before each search. */
  @inline hasJustFailed(): bool {
    if (!this.isBuilt || this.credit >= 0) return false;
    this.drop();
    this.failures = min(this.failures + 1, MOST_FAILURES);
    return true;
  }

  /** Pays for one insertion or removal, and says whether it is still there to take it. */
  @inline survivesChange(): bool {
    if (!this.isBuilt) return false;
    this.credit -= thresholds.indexCost;
    if (this.credit < 0) this.drop();
    return this.isBuilt;
  }

  drop(): void {
    this.clear();
    this.isBuilt = false;
    this.credit = 0;
  }
}

/** One over a right memory, which the nodes that test the same fields the same way share. */
@unmanaged
export class ElementIndex extends OrderedIndex {
  xField: i32;
  xSign: i32;
  yField: i32;
  /** 0 if there is one test only. */
  ySign: i32;
  next: ElementIndex;

  // Among equal values a search finds the oldest first, which is likely to stay longest.
  add(element: Element, hash: i32): void {
    const y = this.ySign === 0 ? 0 : placeOf(element.field(this.yField)) * this.ySign;
    this.insert(hash, this.xOf(element), y, -element.tag, changetype<usize>(element));
  }

  take(element: Element, hash: i32): void {
    this.remove(hash, this.xOf(element), -element.tag);
  }

  private xOf(element: Element): f64 {
    return placeOf(element.field(this.xField)) * this.xSign;
  }
}
