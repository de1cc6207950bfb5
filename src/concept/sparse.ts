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

export function rowCount(rows: SparseRows): number {
  return rows.starts.length - 1;
}

export function rowLength({ starts }: SparseRows, row: number): number {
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
    // Dividing by the largest first keeps the squares from overflowing or vanishing.
    let largest = 0;
    for (let at = 0; at < row.length; at++) if (row[at] > largest) largest = row[at];
    let squares = 0;
    for (let at = 0; at < row.length; at++) squares += (row[at] / largest) ** 2;
    const length = Math.sqrt(squares);
    for (let at = 0; at < row.length; at++) row[at] = row[at] / largest / length;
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
    const { columns, values } = this;
    this.columns = new Int32Array(columns.length * 2);
    this.values = new Float64Array(values.length * 2);
    this.columns.set(columns);
    this.values.set(values);
  }
}

function transpose(rows: SparseRows): SparseRows {
  const starts = new Int32Array(rows.width + 1);
  const from = rows.columns;
  for (let at = 0; at < from.length; at++) starts[from[at] + 1]++;
  for (let column = 0; column < rows.width; column++) starts[column + 1] += starts[column];
  const next = starts.slice();
  const columns = new Int32Array(from.length);
  const values = new Float64Array(from.length);
  const moveRow = (row: number): void => {
    const end = rows.starts[row + 1];
    for (let at = rows.starts[row]; at < end; at++) {
      const to = next[from[at]]++;
      columns[to] = row;
      values[to] = rows.values[at];
    }
  };
  for (let row = 0; row < rowCount(rows); row++) moveRow(row);
  return { starts, columns, values, width: rowCount(rows) };
}

const transposes: WeakMap<SparseRows, SparseRows> = new WeakMap();

/** The inverted index: a row for each column, listing the rows that have it. Made once. */
export function inverted(rows: SparseRows): SparseRows {
  const index = transposes.get(rows) ?? transpose(rows);
  transposes.set(rows, index);
  return index;
}

export function isInverted(rows: SparseRows): boolean {
  return transposes.has(rows);
}

/** The inner product of one row and a dense vector. */
export function dotRow(
  { starts, columns, values }: SparseRows,
  row: number,
  dense: Float64Array,
): number {
  const end = starts[row + 1];
  let sum = 0;
  for (let at = starts[row]; at < end; at++) sum += dense[columns[at]] * values[at];
  return sum;
}

/** Rows `first`, `first + step` and so on. */
export function everyNthRow(rows: SparseRows, first: number, step: number): SparseRows {
  if (step === 1) return rows;
  const starts = [0];
  for (let row = first; row < rowCount(rows); row += step) {
    starts.push(starts[starts.length - 1] + rowLength(rows, row));
  }
  const columns = new Int32Array(starts[starts.length - 1]);
  const values = new Float64Array(columns.length);
  for (let taken = 0; taken < starts.length - 1; taken++) {
    const row = rowOf(rows, first + taken * step);
    columns.set(row.columns, starts[taken]);
    values.set(row.values, starts[taken]);
  }
  return { starts: Int32Array.from(starts), columns, values, width: rows.width };
}

/** A copy that worker threads read without copying it again. */
export function shareRows({ starts, columns, values, width }: SparseRows): SparseRows {
  const shared = {
    starts: new Int32Array(new SharedArrayBuffer(starts.byteLength)),
    columns: new Int32Array(new SharedArrayBuffer(columns.byteLength)),
    values: new Float64Array(new SharedArrayBuffer(values.byteLength)),
    width,
  };
  shared.starts.set(starts);
  shared.columns.set(columns);
  shared.values.set(values);
  return shared;
}
