// All-ones submatrices, by the three procedures of Vishnyakov, Bulanzhe and German, section 9.5.

/** Symmetric, with ones on its diagonal. */
export type Matrix = readonly (readonly boolean[])[];

/** A submatrix is a rising list of rows, and has the columns of the same numbers. */
type Rows = readonly number[];

const onesOf = (matrix: Matrix, rows: Rows, row: number): Rows =>
  rows.filter((column) => matrix[row][column]);

const without = (rows: Rows, row: number): Rows => rows.filter((other) => other !== row);

const isAllOnes = (matrix: Matrix, rows: Rows): boolean =>
  rows.every((row) => rows.every((column) => matrix[row][column]));

/** The first of those with the most zeros. */
function sparsest(matrix: Matrix, rows: Rows): number {
  const counts = rows.map((row) => onesOf(matrix, rows, row).length);
  return rows[counts.indexOf(Math.min(...counts))];
}

/** Procedure A: a first answer, by striking out the sparsest row until no zero is left. */
function greedy(matrix: Matrix, all: Rows): Rows {
  let rows = all;
  while (!isAllOnes(matrix, rows)) rows = without(rows, sparsest(matrix, rows));
  return rows;
}

/** Procedure B: strikes out the rows that can be in no answer larger than `record`. */
function pruned(matrix: Matrix, all: Rows, record: number): Rows {
  for (let rows = all; ; ) {
    const kept = rows.filter((row) => onesOf(matrix, rows, row).length > record);
    if (kept.length === rows.length) return rows;
    rows = kept;
  }
}

export interface LargestClique {
  rows: Rows;
  /** What procedure A alone gave. */
  first: Rows;
  /** How often procedure C had to search a smaller matrix. */
  recursions: number;
}

export function largestClique(matrix: Matrix): LargestClique {
  const first = greedy(matrix, [...matrix.keys()]);
  let [best, recursions] = [first, 0];
  // Procedure C. Its depth is at most the size of the answer.
  const improve = (all: Rows): void => {
    for (let rows = pruned(matrix, all, best.length); rows.length > 0; ) {
      const row = sparsest(matrix, rows);
      const near = onesOf(matrix, rows, row);
      if (isAllOnes(matrix, near)) best = near;
      else if (near.length > best.length + 1) {
        recursions++;
        improve(near);
      }
      rows = pruned(matrix, without(rows, row), best.length);
    }
  };
  improve([...matrix.keys()]);
  return { rows: best, first, recursions };
}

/** Every all-ones submatrix of one size. Our extension: B and C, with a record that never rises. */
export function allCliques(matrix: Matrix, size: number): Rows[] {
  const found: Rows[] = [];
  const extend = (chosen: Rows, all: Rows): void => {
    const record = size - chosen.length - 1;
    if (record < 0) {
      found.push(chosen.toSorted((a, b) => a - b));
      return;
    }
    for (let rows = pruned(matrix, all, record); rows.length > 0; ) {
      const row = sparsest(matrix, rows);
      const others = without(rows, row);
      extend([...chosen, row], onesOf(matrix, others, row));
      rows = pruned(matrix, others, record);
    }
  };
  extend([], [...matrix.keys()]);
  return found;
}
