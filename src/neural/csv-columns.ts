// Decides whether a table has a header, which columns are inputs, and which holds the labels.

import { counted } from "../support/phrases.js";
import { isNumber, type Row, type Table } from "../support/table.js";
import type { Expected, Reading } from "./examples.js";

export const LABEL_NAMES: readonly string[] = ["label", "class", "target", "species"];
/** How many rows are looked at to see what a column holds. */
const GLANCE = 50;

/** Whether the first row differs from those below it as names differ from values. */
export function looksLikeHeader(
  [first, ...rest]: readonly Row[],
  names: readonly string[],
): boolean {
  const known = new Set(names.map((name) => name.toLowerCase()));
  const below = rest.slice(0, GLANCE);
  const columns = [...first.cells.keys()].filter((column) => first.cells[column] !== "");
  const recurs = (column: number): boolean =>
    below.some(({ cells }) => cells[column] === first.cells[column]);
  const isName = (column: number): boolean =>
    known.has(first.cells[column].toLowerCase()) &&
    !isNumber(first.cells[column]) &&
    !recurs(column);
  if (columns.some(isName)) return true;
  if (below.length === 0) return !first.cells.some(isNumber) && names.length === LABEL_NAMES.length;
  // A data frame without names is saved with its columns numbered.
  if (columns.length > 3 && columns.every((column, at) => first.cells[column] === `${at}`)) {
    return true;
  }
  const numeric = columns.filter((column) => below.some(({ cells }) => isNumber(cells[column])));
  if (numeric.length === 0) return !columns.some(recurs);
  const words = numeric.filter((column) => !isNumber(first.cells[column]));
  if (words.length * 2 > numeric.length) return true;
  // Years or wavelengths as names: rising numbers, beside a word that is no label.
  const numbers = first.cells.filter(isNumber).map(Number);
  const rise =
    numbers.length > 2 && numbers.every((value, at) => at === 0 || value > numbers[at - 1]);
  const occursOnce = (column: number): boolean =>
    !isNumber(first.cells[column]) &&
    rest.every(({ cells }) => cells[column] !== first.cells[column]);
  return rise && rest.length >= GLANCE && columns.some(occursOnce);
}

/** The column that a user means by a name or by a position from 1. */
function pick(table: Table, wanted: string): number {
  if (!/^\d+$/.test(wanted) || table.findColumn(wanted) !== undefined) return table.column(wanted);
  if (Number(wanted) >= 1 && Number(wanted) <= table.width) return Number(wanted) - 1;
  throw table.error(undefined, `there is no column ${wanted}: the file has ${table.width}.`);
}

export function holdsWords(table: Table, column: number): boolean {
  return !table.rows.some(({ cells }) => isNumber(cells[column]));
}

/** The columns left after those that are ignored, empty, or a data frame's unnamed row numbers. */
function usableColumns(table: Table, ignore: readonly string[]): number[] {
  const ignored = new Set(ignore.map((wanted) => pick(table, wanted)));
  if (table.header?.cells[0] === "") ignored.add(0);
  const isBlank = (column: number): boolean =>
    !table.header?.cells[column] && table.rows.every(({ cells }) => cells[column] === "");
  return [...Array(table.width).keys()].filter((at) => !ignored.has(at) && !isBlank(at));
}

/** A column named like one; else the last, unless that holds measurements and another words. */
function guessLabelColumn(table: Table, usable: readonly number[]): number {
  const named = table.findColumn(...LABEL_NAMES);
  if (named !== undefined && usable.includes(named)) return named;
  const last = usable[usable.length - 1];
  const words = usable.findLast((column) => holdsWords(table, column));
  if (words === undefined || words === last) return last;
  const isWhole = (row: Row): boolean => Number.isInteger(table.tryNumber(row, last) ?? 0);
  return table.rows.every(isWhole) ? last : words;
}

interface Roles {
  inputs: number[];
  label: number | undefined;
}

export function rolesForTraining(table: Table, { label, ignore = [] }: Reading): Roles {
  const usable = usableColumns(table, ignore);
  const tooFew =
    "training needs a column of labels and at least one of inputs, with commas, semicolons or tabs between them.";
  if (usable.length === 0) throw table.error(table.header, tooFew);
  const labelAt = label === undefined ? guessLabelColumn(table, usable) : pick(table, label);
  const inputs = usable.filter((column) => column !== labelAt);
  if (inputs.length === 0) throw table.error(table.header, tooFew);
  return { inputs, label: labelAt };
}

/** Finds a net's columns by name where both sides have names, and otherwise by position. */
export function rolesForNet(table: Table, expected: Expected, reading: Reading): Roles {
  const usable = usableColumns(table, reading.ignore ?? []);
  const names = expected.columns.map(({ name }) => name);
  const byName = table.header && !names.includes("") && new Set(names).size === names.length;
  const named = byName ? names.map((name) => table.column(name)) : undefined;
  const spare = usable.filter((column) => !named?.includes(column));
  let label: number | undefined;
  if (reading.label !== undefined) label = pick(table, reading.label);
  else if (named ? spare.length > 0 : usable.length === names.length + 1) {
    const known = expected.labelColumn ?? "";
    const isPosition = !table.header && /^\d+$/.test(known) && Number(known) <= table.width;
    label = isPosition ? Number(known) - 1 : known ? table.findColumn(known) : undefined;
    label ??= guessLabelColumn(table, spare);
  }
  const inputs = named ?? usable.filter((column) => column !== label);
  const first = table.header ?? table.rows[0];
  if (inputs.length !== names.length) {
    const has = counted(inputs.length, "column");
    throw table.error(
      first,
      `the net takes ${counted(names.length, "input")}, but this has ${has}.`,
    );
  }
  if (reading.wantsLabels && label === undefined) {
    throw table.error(first, "there is no column of labels beside the inputs to test against.");
  }
  return { inputs, label };
}
