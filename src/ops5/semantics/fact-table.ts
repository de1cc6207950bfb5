import type { Atom } from "../syntax/atoms.js";

/** A value, several for consecutive fields, or none. */
export type FactCell = Atom | Atom[] | undefined;

/** What was read, but may not be what the user meant. */
export interface FactDoubt {
  code: string;
  line: number;
  message: string;
  /** The column that it is about, if it is about one. */
  column?: number;
}

/** Facts from a file, as plain data. */
export interface FactTable {
  file: string;
  /** The class of rows that name none. */
  fileClass: Atom;
  /** Each an attribute or a field's number, with or without its ^, or "CLASS". */
  columns: string[];
  rows: FactCell[][];
  /** The line of the header, if there is one, and of each row. */
  headerLine?: number;
  lines: number[];
  doubts?: FactDoubt[];
}

/** What the content of a file gives. */
export type Records = Omit<FactTable, "file" | "fileClass">;

export interface CheckedFacts {
  /** Without the cells that are left out. */
  table: FactTable;
  /** -1 if there is none. */
  classColumn: number;
  /** What each column sets. */
  attributes: Atom[];
}

export function classOfRow({ table, classColumn }: CheckedFacts, row: FactCell[]): Atom {
  const cell = classColumn < 0 ? undefined : row[classColumn];
  return (Array.isArray(cell) ? cell[0] : cell) ?? table.fileClass;
}
