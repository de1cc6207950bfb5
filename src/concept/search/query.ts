import { NO_ENTRIES, type SparseVector } from "../sparse.js";
import type { UnitRows } from "../unit-rows.js";
import { emphasisOf } from "./bounds.js";

/** Scores are rounded to 12 places, so that sums which differ only by rounding error tie. */
const SCALE = 1e12;
/** What a bound must allow for that rounding and for its own. */
export const MARGIN: number = 2 / SCALE;

/**
 * A key seen from a viewpoint, spread out by category for scoring many concepts. Every method adds
 * the same terms in the same order, by rising category, and so gets the same bits.
 */
export class Query {
  key: SparseVector = NO_ENTRIES;
  viewpoint: Int32Array = NO_ENTRIES.columns;
  /** α, or 0 without a viewpoint. */
  emphasis: number = 0;
  /** A: the sum of the key's squared weights inside the viewpoint. */
  keyShare: number = 0;
  /** The key's weight over its modulated length L, times C² inside the viewpoint. */
  readonly factors: Float64Array;
  /** 1 for each category of the viewpoint, else 0. */
  private readonly inViewpoint: Float64Array;

  constructor(categories: number) {
    this.factors = new Float64Array(categories);
    this.inViewpoint = new Float64Array(categories);
  }

  set(key: SparseVector, viewpoint: Int32Array, modulation: number): void {
    const { factors, inViewpoint } = this;
    clear(factors, this.key.columns);
    clear(inViewpoint, this.viewpoint);
    this.key = key;
    this.viewpoint = viewpoint;
    this.emphasis = viewpoint.length > 0 ? emphasisOf(modulation) : 0;
    for (let at = 0; at < viewpoint.length; at++) inViewpoint[viewpoint[at]] = 1;
    this.keyShare = this.shareOf(key);
    const length = this.lengthFor(this.keyShare);
    const { columns, values } = key;
    for (let at = 0; at < columns.length; at++) {
      factors[columns[at]] = (values[at] / length) * (1 + this.emphasis * inViewpoint[columns[at]]);
    }
  }

  /** The sum of a vector's squared weights inside the viewpoint. */
  shareOf({ columns, values }: SparseVector): number {
    let share = 0;
    for (let at = 0; at < columns.length; at++) {
      share += this.inViewpoint[columns[at]] * values[at] * values[at];
    }
    return share;
  }

  /** L: a unit vector's length after modulation (eq. 5.32). */
  lengthFor(share: number): number {
    return Math.sqrt(1 + this.emphasis * share);
  }

  /** Sv, from a concept's sum of factors times weights and its share (eq. 5.31). */
  finish(sum: number, share: number): number {
    return Math.round((sum / this.lengthFor(share)) * SCALE) / SCALE;
  }

  /** Sv of the key and a unit vector. */
  scoreVector(other: SparseVector): number {
    const { columns, values } = other;
    let sum = 0;
    for (let at = 0; at < columns.length; at++) sum += this.factors[columns[at]] * values[at];
    return this.finish(sum, this.shareOf(other));
  }

  /** Sv of the key and one row. */
  score({ starts, columns, values, scales }: UnitRows, row: number): number {
    const { factors, inViewpoint } = this;
    const scale = scales[row];
    const end = starts[row + 1];
    let sum = 0;
    let share = 0;
    for (let at = starts[row]; at < end; at++) {
      const category = columns[at];
      const weight = values[at] * scale;
      sum += factors[category] * weight;
      share += inViewpoint[category] * weight * weight;
    }
    return this.finish(sum, share);
  }
}

function clear(dense: Float64Array, positions: Int32Array): void {
  for (let at = 0; at < positions.length; at++) dense[positions[at]] = 0;
}
