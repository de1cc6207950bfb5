import { rowCount, rowLength, type SparseRows, type SparseVector } from "./sparse.js";

const LARGEST_SHORT = 0xffff;

/**
 * The concepts' unit vectors: a row's weights are its values times its scale. Whole numbers are
 * kept in 16 bits where they fit, since a command's time goes mostly on touching fresh memory.
 */
export interface UnitRows {
  readonly starts: Int32Array;
  readonly columns: Uint16Array | Int32Array;
  readonly values: Uint16Array | Float64Array;
  readonly scales: Float64Array;
  readonly width: number;
}

function scaleOf(
  { starts, columns, values, width }: Omit<UnitRows, "scales">,
  row: number,
  least: number,
): number {
  let squares = 0;
  let previous = -1;
  const end = starts[row + 1];
  for (let at = starts[row]; at < end; at++) {
    if (!(values[at] >= least && columns[at] > previous)) return 0;
    previous = columns[at];
    squares += values[at] * values[at];
  }
  return previous < width && squares > 1e-290 ? 1 / Math.sqrt(squares) : 0;
}

/** Gives each row its scale, or 0 if it is empty, out of order or wrongly negative. */
export function withScales(rows: Omit<UnitRows, "scales">, signed: boolean = false): UnitRows {
  const { starts, columns, values, width } = rows;
  const scales = new Float64Array(rowCount(rows));
  const least = signed ? -Number.MAX_VALUE : 0;
  for (let row = 0; row < scales.length; row++) scales[row] = scaleOf(rows, row, least);
  return { starts, columns, values, scales, width };
}

/** Takes as little room as holds the rows exactly. */
export function packRows(
  { starts, columns, values, width }: SparseRows,
  signed: boolean = false,
): UnitRows {
  let short = true;
  for (let at = 0; short && at < values.length; at++) {
    short = (values[at] & LARGEST_SHORT) === values[at];
  }
  return withScales(
    {
      starts,
      columns: width <= LARGEST_SHORT ? new Uint16Array(columns) : columns,
      values: short ? new Uint16Array(values) : values,
      width,
    },
    signed,
  );
}

/** The rows from `first` up to `end`, which share their weights with the whole. */
export function sliceRows(rows: Omit<UnitRows, "scales">, first: number, end: number): UnitRows {
  const [from, to] = [rows.starts[first], rows.starts[end]];
  return withScales({
    starts: rows.starts.slice(first, end + 1).map((start) => start - from),
    columns: rows.columns.subarray(from, to),
    values: rows.values.subarray(from, to),
    width: rows.width,
  });
}

/** For unit rows whose weights are estimates anyway: rounds them, in place, to 16 bits each. */
export function packRounded(rows: SparseRows): UnitRows {
  const { values } = rows;
  for (let at = 0; at < values.length; at++)
    values[at] = Math.max(1, Math.round(values[at] * LARGEST_SHORT));
  return packRows(rows);
}

export function categoriesOf({ starts, columns }: UnitRows, row: number): Int32Array {
  return new Int32Array(columns.subarray(starts[row], starts[row + 1]));
}

export function vectorOf(rows: UnitRows, row: number): SparseVector {
  const columns = categoriesOf(rows, row);
  const values = new Float64Array(columns.length);
  const first = rows.starts[row];
  for (let at = 0; at < values.length; at++)
    values[at] = rows.values[first + at] * rows.scales[row];
  return { columns, values };
}

/** The inner product of one row and a dense vector. */
export function dotRow(rows: UnitRows, row: number, dense: Float64Array): number {
  const { starts, columns, values } = rows;
  const scale = rows.scales[row];
  const end = starts[row + 1];
  let sum = 0;
  for (let at = starts[row]; at < end; at++) sum += dense[columns[at]] * (values[at] * scale);
  return sum;
}

type Numbers = Uint16Array | Int32Array | Float64Array;

/** A new array of the same type as `model`, in memory that threads can share. */
function sharedLike<Type extends Numbers>(model: Type, length: number): Type {
  const buffer = new SharedArrayBuffer(length * model.BYTES_PER_ELEMENT);
  return new (model.constructor as new (buffer: SharedArrayBuffer) => Type)(buffer);
}

/** A copy of rows `first`, `first + step` and so on. Worker threads read it without copying. */
export function shareRows(rows: UnitRows, first: number = 0, step: number = 1): UnitRows {
  const count = Math.max(0, Math.ceil((rowCount(rows) - first) / step));
  const starts = sharedLike(rows.starts, count + 1);
  for (let taken = 0; taken < count; taken++) {
    starts[taken + 1] = starts[taken] + rowLength(rows, first + taken * step);
  }
  const columns = sharedLike(rows.columns, starts[count]);
  const values = sharedLike(rows.values, starts[count]);
  const scales = sharedLike(rows.scales, count);
  for (let taken = 0; taken < count; taken++) {
    const row = first + taken * step;
    columns.set(rows.columns.subarray(rows.starts[row], rows.starts[row + 1]), starts[taken]);
    values.set(rows.values.subarray(rows.starts[row], rows.starts[row + 1]), starts[taken]);
    scales[taken] = rows.scales[row];
  }
  return { starts, columns, values, scales, width: rows.width };
}
