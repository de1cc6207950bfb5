import { grown } from "../support/arrays.js";

/** The non-zero entries of a vector, in rising order of column. */
export interface SparseVector {
  readonly columns: Int32Array;
  readonly values: Float64Array;
}

/** Sparse vectors laid end to end: row r has the entries from `starts[r]` up to `starts[r + 1]`. */
export interface SparseRows extends SparseVector {
  readonly starts: Int32Array;
  /** How many columns there are. */
  readonly width: number;
}

export const NO_ENTRIES: SparseVector = { columns: new Int32Array(0), values: new Float64Array(0) };

export function rowCount(rows: Pick<SparseRows, "starts">): number {
  return rows.starts.length - 1;
}

export function rowLength({ starts }: Pick<SparseRows, "starts">, row: number): number {
  return starts[row + 1] - starts[row];
}

export function rowOf({ starts, columns, values }: SparseRows, row: number): SparseVector {
  return {
    columns: columns.subarray(starts[row], starts[row + 1]),
    values: values.subarray(starts[row], starts[row + 1]),
  };
}

/** Adds `factor` times one row to a dense vector. */
export function addRow(sums: Float64Array, rows: SparseRows, row: number, factor: number): void {
  const { starts, columns, values } = rows;
  const end = starts[row + 1];
  for (let at = starts[row]; at < end; at++) sums[columns[at]] += factor * values[at];
}

/** Collects rows one entry at a time. */
export class RowsBuilder {
  private readonly starts: number[] = [0];
  private columns: Int32Array;
  private values: Float64Array;
  private length: number = 0;

  constructor(
    private readonly width: number,
    expectedEntries: number = 1024,
  ) {
    this.columns = new Int32Array(Math.max(1, expectedEntries));
    this.values = new Float64Array(this.columns.length);
  }

  add(column: number, value: number): void {
    if (this.length === this.columns.length) this.grow();
    this.columns[this.length] = column;
    this.values[this.length++] = value;
  }

  endRow(): void {
    this.starts.push(this.length);
  }

  /** Ends a row of positive values, and scales it to length 1. */
  endUnitRow(): void {
    const row = this.values.subarray(this.starts[this.starts.length - 1], this.length);
    let squares = 0;
    for (let at = 0; at < row.length; at++) squares += row[at] * row[at];
    const length = Math.sqrt(squares);
    for (let at = 0; at < row.length; at++) row[at] /= length;
    this.endRow();
  }

  /** The rows ended so far. */
  rows(): SparseRows {
    return {
      starts: Int32Array.from(this.starts),
      columns: this.columns.subarray(0, this.length),
      values: this.values.subarray(0, this.length),
      width: this.width,
    };
  }

  private grow(): void {
    this.columns = grown(this.columns, this.length + 1);
    this.values = grown(this.values, this.length + 1);
  }
}
