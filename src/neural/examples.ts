import { describeAt, InputError, type Place } from "../support/errors.js";
import { unknownOption } from "../support/options.js";

/** Inputs or targets past this many would take over a gigabyte. */
export const MOST_VALUES = 250_000_000;

/** One column of a user's data. */
export interface Column {
  /** Empty where the data names none. */
  readonly name: string;
  /** The values of a column of words. Each becomes an input of its own. */
  readonly categories?: readonly string[];
  /** Whether it holds dates, which count as their number of days. */
  readonly dates?: boolean;
  /** What may follow its numbers, such as "kg". */
  readonly unit?: string;
  /** The least and the greatest number that a net was first trained on. */
  readonly range?: readonly [low: number, high: number];
}

/** Where a net's columns were in the table that it was first trained on. Positions are from 0. */
export interface Source {
  readonly width: number;
  readonly inputs: readonly number[];
  readonly label: number;
  /** The columns that were found to be of no use. */
  readonly skipped: readonly number[];
  /** The one among those that tells the rows apart. */
  readonly id?: number;
  readonly idName?: string;
}

export interface LeftOut {
  /** Its name, or its position from 1. */
  readonly column: string;
  /** "ids", "dates", "names or free text" or "no values". */
  readonly holds: string;
}

/** A user's data as it was read: not yet scaled, its labels still text. */
export interface Examples {
  readonly file: string;
  readonly count: number;
  readonly columns: readonly Column[];
  /** Row after row. A category is given by its position in the column's list, and a gap by NaN. */
  readonly values: ArrayLike<number>;
  /** Missing where they were not asked for. */
  readonly labels?: readonly string[];
  readonly labelColumn?: string;
  readonly labelUnit?: string;
  /** Each row's line, in a text file. */
  readonly lines?: readonly number[];
  /** Each row's id, in a table that has some and is read without labels. */
  readonly ids?: readonly string[];
  readonly idColumn?: string;
  readonly source?: Source;
  /** In a table, each column's name or its position from 1. */
  readonly inputNames?: readonly string[];
  readonly leftOut?: readonly LeftOut[];
  readonly filledIn?: number;
  readonly skippedRows?: number;
}

/** What a trained net, or the data that it is trained on, expects of further data. */
export interface Expected {
  readonly columns: readonly Column[];
  readonly labels: readonly string[];
  readonly labelColumn?: string;
  readonly labelUnit?: string;
  readonly source?: Source;
}

/** Where the labels are, and which columns are not inputs. */
export interface DataOptions {
  /** The label column of a CSV file: its name, or its position from 1. Or one of a FANN file's outputs. */
  label?: string;
  /** Columns of a CSV file to leave out, by name or position. */
  ignore?: readonly string[];
  /** Whether the first row of a CSV file names its columns. By default that is detected. */
  header?: boolean;
  /** The IDX file of labels, if it is not named after the images. */
  labelFile?: string;
  /** The encoding of a CSV file that is not in Unicode, such as "shift_jis". By default it is detected. */
  encoding?: string;
  /** Hears what is guessed, filled in or skipped. By default that is a warning of the process. */
  onWarning?(message: string): void;
}

export const DATA_OPTIONS = [
  "label",
  "ignore",
  "header",
  "labelFile",
  "encoding",
  "onWarning",
] as const;

export interface Reading extends DataOptions {
  expected?: Expected;
  wantsLabels: boolean;
  keep?: readonly string[];
  /** Takes ids for inputs, NA for a label, and the target by its place. */
  literally?: boolean;
}

export function warn(
  { onWarning = process.emitWarning }: DataOptions,
  message: string,
  place?: Place,
): void {
  onWarning(describeAt(`warning: ${message}`, place));
}

export function warnOfUnknownOptions(
  owner: string,
  options: DataOptions,
  known: readonly string[],
): void {
  for (const name of Object.keys(options)) {
    if (!known.includes(name))
      (options.onWarning ?? process.emitWarning)(unknownOption(owner, name, known));
  }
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
