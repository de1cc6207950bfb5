import type { RowsBuilder, SparseRows } from "./sparse.js";

/** What would be at `rank` if the first `count` values were sorted (Hoare's selection). */
function select(values: Float64Array, count: number, rank: number): number {
  for (let low = 0, high = count - 1; low < high; ) {
    const pivot = values[rank];
    let [left, right] = [low, high];
    while (left <= right) {
      while (values[left] < pivot) left++;
      while (values[right] > pivot) right--;
      if (left > right) break;
      const held = values[left];
      values[left++] = values[right];
      values[right--] = held;
    }
    if (right < rank) low = left;
    if (rank < left) high = right;
  }
  return values[rank];
}

/** A sum of sparse vectors of positive values. Its cost follows the entries, not the width. */
export class Accumulator {
  /** How many columns are in use. */
  length: number = 0;
  private readonly sums: Float64Array;
  private readonly used: Int32Array;
  private scratch?: Float64Array;

  constructor(width: number) {
    this.sums = new Float64Array(width);
    this.used = new Int32Array(width);
  }

  add(column: number, value: number): void {
    if (value === 0) return;
    if (this.sums[column] === 0) this.used[this.length++] = column;
    this.sums[column] += value;
  }

  addRow({ starts, columns, values }: SparseRows, row: number, factor: number): void {
    const end = starts[row + 1];
    for (let at = starts[row]; at < end; at++) this.add(columns[at], factor * values[at]);
  }

  /** Adds this vector, scaled to the given length, to another, and empties it. */
  pourInto(other: Accumulator, length: number): void {
    const { sums, used } = this;
    let squares = 0;
    for (let at = 0; at < this.length; at++) squares += sums[used[at]] ** 2;
    const factor = length / Math.sqrt(squares);
    for (let at = 0; at < this.length; at++) {
      other.add(used[at], factor * sums[used[at]]);
      sums[used[at]] = 0;
    }
    this.length = 0;
  }

  /** Drops all but the `most` largest entries, and any that equal the least of those. */
  keepLargest(most: number): void {
    if (this.length <= most) return;
    const { sums, used } = this;
    const count = this.length;
    this.scratch ??= new Float64Array(sums.length);
    for (let at = 0; at < count; at++) this.scratch[at] = sums[used[at]];
    const least = select(this.scratch, count, count - most);
    this.length = 0;
    for (let at = 0; at < count; at++) {
      if (sums[used[at]] >= least) used[this.length++] = used[at];
      else sums[used[at]] = 0;
    }
  }

  /** Ends a row of `builder` with this vector, and empties it. */
  pourRow(builder: RowsBuilder): void {
    this.pour(builder);
    builder.endRow();
  }

  /** The same, scaled to length 1. */
  pourUnitRow(builder: RowsBuilder): void {
    this.pour(builder);
    builder.endUnitRow();
  }

  private pour(builder: RowsBuilder): void {
    const columns = this.used.subarray(0, this.length).sort();
    for (let at = 0; at < columns.length; at++) {
      builder.add(columns[at], this.sums[columns[at]]);
      this.sums[columns[at]] = 0;
    }
    this.length = 0;
  }
}
