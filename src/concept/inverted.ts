import { rowCount, type SparseRows } from "./sparse.js";
import type { UnitRows } from "./unit-rows.js";

type Rows = SparseRows | UnitRows;

function transpose(rows: Rows): SparseRows {
  const starts = new Int32Array(rows.width + 1);
  const from = rows.columns;
  for (let at = 0; at < from.length; at++) starts[from[at] + 1]++;
  for (let column = 0; column < rows.width; column++) starts[column + 1] += starts[column];
  const next = starts.slice();
  const columns = new Int32Array(from.length);
  const values = new Float64Array(from.length);
  const moveRow = (row: number): void => {
    const scale = "scales" in rows ? rows.scales[row] : 1;
    const end = rows.starts[row + 1];
    for (let at = rows.starts[row]; at < end; at++) {
      const to = next[from[at]]++;
      columns[to] = row;
      values[to] = rows.values[at] * scale;
    }
  };
  for (let row = 0; row < rowCount(rows); row++) moveRow(row);
  return { starts, columns, values, width: rowCount(rows) };
}

const transposes: WeakMap<Rows, SparseRows> = new WeakMap();

/** The inverted index: a row for each column, listing the rows that have it. Made once. */
export function inverted(rows: Rows): SparseRows {
  const index = transposes.get(rows) ?? transpose(rows);
  transposes.set(rows, index);
  return index;
}

export function isInverted(rows: Rows): boolean {
  return transposes.has(rows);
}
