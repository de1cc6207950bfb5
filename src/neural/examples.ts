import { InputError, type Place } from "../support/errors.js";

/** Inputs or targets past this many would take over a gigabyte. */
export const MOST_VALUES = 250_000_000;

/** One column of a user's data. */
export interface Column {
  /** Empty where the data names none. */
  readonly name: string;
  /** The values of a column of words. Each becomes an input of its own. */
  readonly categories?: readonly string[];
}

/** A user's data as it was read: not yet scaled, its labels still text. */
export interface Examples {
  readonly file: string;
  readonly count: number;
  readonly columns: readonly Column[];
  /** Row after row. A category is given by its position in the column's list. */
  readonly values: ArrayLike<number>;
  /** Missing where they were not asked for. */
  readonly labels?: readonly string[];
  readonly labelColumn?: string;
  /** Each row's line, in a text file. */
  readonly lines?: readonly number[];
}

/** What a trained net, or the data that it is trained on, expects of further data. */
export interface Expected {
  readonly columns: readonly Column[];
  readonly labelColumn?: string;
}

/** Where the labels are, and which columns are not inputs. */
export interface DataOptions {
  /** The label column of a CSV file: its name, or its position from 1. */
  label?: string;
  /** Columns of a CSV file to leave out, by name or position. */
  ignore?: readonly string[];
  /** The IDX file of labels, if it is not named after the images. */
  labelFile?: string;
  /** The encoding of a CSV file that is not in Unicode, such as "shift_jis". By default it is detected. */
  encoding?: string;
  /** Hears that a row of totals is left out, or that the encoding is a guess. By default that is a warning of the process. */
  onWarning?(message: string): void;
}

export interface Reading extends DataOptions {
  expected?: Expected;
  wantsLabels: boolean;
}

export function rowError({ file, lines }: Examples, row: number, reason: string): InputError {
  const place: Place = { file, line: lines?.[row] };
  return new InputError(lines ? reason : `example ${row + 1}: ${reason}`, place);
}

/** Labels or categories without repeats, in an order that is the same on every computer. */
export function distinct(words: Iterable<string>): string[] {
  const list = [...new Set(words)].sort();
  const areNumbers = list.every((word) => Number.isFinite(Number(word)));
  return areNumbers ? list.sort((a, b) => Number(a) - Number(b)) : list;
}
