import { inverted } from "../inverted.js";
import { rowCount, rowOf } from "../sparse.js";
import { shareRows, type UnitRows } from "../unit-rows.js";
import type { BestList } from "./best-list.js";
import { tightBound, upperBound } from "./bounds.js";
import { METHODS, type Method } from "./methods.js";
import { PlainOrder } from "./plain-order.js";
import { MARGIN, Query } from "./query.js";

/**
 * The inner loops of every method, over one processor's concepts: `rank`, `rank + size` and so on.
 * A search by one processor is the case of rank 0 and size 1.
 */
export class Searcher {
  readonly rows: UnitRows;
  readonly query: Query;
  readonly order: PlainOrder;
  /** How many concepts have had their similarity worked out since `begin`. */
  evaluated: number = 0;
  /** For each concept, the markers that came from the key, and those from the viewpoint squared. */
  private readonly markerSums: Float64Array;
  private readonly markerShares: Float64Array;
  private keyRow: number = -1;

  constructor(
    base: UnitRows,
    private readonly rank: number = 0,
    private readonly size: number = 1,
  ) {
    this.rows = size === 1 ? base : shareRows(base, rank, size);
    this.query = new Query(base.width);
    this.order = new PlainOrder(this.rows);
    this.markerSums = new Float64Array(rowCount(this.rows));
    this.markerShares = new Float64Array(rowCount(this.rows));
  }

  /** Starts a search for the `query` that has been set. `key`, unless -1, is left out of the answer. */
  begin(key: number, head: Uint32Array): void {
    this.keyRow = key % this.size === this.rank ? Math.floor(key / this.size) : -1;
    this.evaluated = 0;
    this.order.start(this.query.key, head);
  }

  /** A whole search, with no other processor to talk to. */
  run(method: Method, best: BestList): void {
    const { bound, sendsMarkers } = METHODS[method];
    if (sendsMarkers) this.propagate(best);
    else if (bound) while (this.step(bound === "tighter", best));
    else this.evaluateAll(best);
  }

  evaluateAll(best: BestList): void {
    for (let row = 0; row < rowCount(this.rows); row++) this.evaluate(row, best);
  }

  /** Scores one row, and says whether it got into the list. */
  evaluate(row: number, best: BestList): boolean {
    if (row === this.keyRow) return false;
    this.evaluated++;
    return best.offer(row * this.size + this.rank, this.query.score(this.rows, row));
  }

  /** Takes the next candidate of UB-FSR. False once no other can get into the list. */
  step(tight: boolean, best: BestList): boolean {
    const { order } = this;
    do if (!order.next()) return false;
    while (order.row === this.keyRow);
    const { emphasis, keyShare } = this.query;
    const { plain } = order;
    const bound = tight ? tightBound(plain, emphasis, keyShare) : upperBound(plain, emphasis);
    if (bound + MARGIN < best.floor) return false;
    // Concepts that share nothing with the key all score 0 and come in order: one refusal ends it.
    return this.evaluate(order.row, best) || plain > 0;
  }

  /**
   * Markers arrive from one category, one on each of its links, in the order of the concepts. Each
   * is worth `factor` times its entry of `carried`.
   */
  takeKeyMarkers(category: number, carried: Float64Array, factor: number): void {
    const concepts = this.linkedTo(category);
    const sums = this.markerSums;
    for (let at = 0; at < concepts.length; at++) sums[concepts[at]] += factor * carried[at];
  }

  takeViewpointMarkers(category: number, carried: Float64Array): void {
    const concepts = this.linkedTo(category);
    const shares = this.markerShares;
    for (let at = 0; at < concepts.length; at++) shares[concepts[at]] += carried[at] * carried[at];
  }

  /** Turns each concept's markers into its score, and clears them. */
  collectMarkers(best: BestList): void {
    const { markerSums: sums, markerShares: shares } = this;
    for (let row = 0; row < sums.length; row++) {
      if (row === this.keyRow) continue;
      if (sums[row] > 0) this.evaluated++;
      best.offer(row * this.size + this.rank, this.query.finish(sums[row], shares[row]));
    }
    sums.fill(0);
    shares.fill(0);
  }

  private linkedTo(category: number): Int32Array {
    return rowOf(inverted(this.rows), category).columns;
  }

  private propagate(best: BestList): void {
    const index = inverted(this.rows);
    const { key, viewpoint, factors } = this.query;
    for (const category of viewpoint) {
      this.takeViewpointMarkers(category, rowOf(index, category).values);
    }
    for (const category of key.columns) {
      this.takeKeyMarkers(category, rowOf(index, category).values, factors[category]);
    }
    this.collectMarkers(best);
  }
}
