// Whether a net is to learn classes or an amount, and what it should answer for each row.
import { clip, InputError } from "../support/errors.js";
import { counted, listed } from "../support/phrases.js";
import { didYouMean } from "../support/spelling.js";
import { categoryOf, usualSpellings } from "./categories.js";
import { FEW_VALUES, wordsOfName } from "./column-profile.js";
import { type DataOptions, distinct, type Examples, rowError, warn } from "./examples.js";

export const TASKS = ["classes", "amount"] as const;
export type Task = (typeof TASKS)[number];

const MOST_LABELS = 1000;
/** A label with this many rows is surely spelled as it was meant. */
const COMMON_LABEL = 5;
const CLASS_NAME = /\b(label|class|species|category|type|kind|digit|letter|cluster|code|id)\b/;

interface TaskOptions extends DataOptions {
  task?: Task;
  layers?: readonly number[];
  /** Keeps "Yes" and "yes" apart. */
  literally?: boolean;
}

export function describeLabels({ labelColumn }: Examples): string {
  return labelColumn === undefined ? "the data" : `column ${clip(labelColumn)}`;
}

function countEach(labels: readonly string[]): Map<string, number> {
  const totals = new Map<string, number>();
  for (const label of labels) totals.set(label, (totals.get(label) ?? 0) + 1);
  return totals;
}

/** Words, a few whole numbers, and whole numbers that look like codes are classes. */
function guessTask(examples: Examples, totals: Map<string, number>, options: TaskOptions): Task {
  const { count, file, labelColumn = "" } = examples;
  const values = [...totals.keys()].map(Number);
  const numbers = values.filter(Number.isFinite).length;
  // Among many numbers, a word is a slip, which `wantedOf` will point at.
  if (numbers < values.length) {
    return numbers > FEW_VALUES && numbers >= 0.9 * values.length ? "amount" : "classes";
  }
  const outputs = options.layers?.at(-1);
  if (values.length <= 2 || outputs === values.length) return "classes";
  const areWhole = values.every(Number.isInteger);
  const repeat = values.length * 2 <= count;
  const areFew = values.length <= FEW_VALUES;
  const areCodes = areWhole && values.every((value) => value >= 0 && value <= values.length);
  if (outputs === 1 || values.length > MOST_LABELS) return "amount";
  if (areWhole && areFew && (areCodes || examples.lines === undefined)) return "classes";
  if (!repeat || !(areWhole || areFew)) return "amount";
  const isNamed = CLASS_NAME.test(wordsOfName(labelColumn));
  if (areWhole && isNamed && values.length * COMMON_LABEL <= count) return "classes";
  const times = [...totals.values()];
  const areEven = Math.min(...times) * 4 >= Math.max(...times);
  const task =
    areFew || (areWhole && areEven && Math.min(...times) >= COMMON_LABEL && areCodes)
      ? "classes"
      : "amount";
  const [taken, other] = task === "classes" ? ["classes", "amount"] : ["an amount", "classes"];
  const has = `${describeLabels(examples)} has ${values.length} different numbers`;
  warn(options, `${has}, which are learnt as ${taken}. If that is wrong, give --task ${other}.`, {
    file,
  });
  return task;
}

/** Refuses a label that occurs once and is a common one mistyped, or cut off by the file's end. */
function refuseSlips(examples: Examples, totals: Map<string, number>): void {
  const common = [...totals].flatMap(([label, total]) => (total >= COMMON_LABEL ? label : []));
  const letters = (label: string): string =>
    label
      .normalize("NFKC")
      .toLowerCase()
      .replace(/[\s.,;]/g, "");
  for (const [label, total] of totals) {
    if (total > 1 || Number.isFinite(Number(label))) continue;
    const row = examples.labels?.indexOf(label) ?? 0;
    const isLast = row === examples.count - 1;
    const meant = common.find(
      (other) =>
        (label.length > 1 && letters(other) === letters(label)) ||
        (isLast && other.startsWith(label)),
    );
    if (meant === undefined) continue;
    const cause = isLast ? "Was the file cut off, or did" : "Did";
    const reason = `only this row has the label "${clip(label)}". ${cause} you mean ${clip(meant)}?`;
    throw rowError(examples, row, reason);
  }
}

/** The classes to tell apart, or none if the target is an amount. */
export function findLabels(examples: Examples, options: TaskOptions): string[] {
  const totals = countEach(examples.labels ?? []);
  const { file, count, labelColumn } = examples;
  const fix = labelColumn === undefined ? "" : " Name the column to learn with --label.";
  const has = `${describeLabels(examples)} has`;
  if (totals.size < 2) {
    const reason = `${has} only the label "${clip([...totals.keys()][0])}", and a net needs two to tell apart.`;
    throw new InputError(reason + fix, { file });
  }
  if ((options.task ?? guessTask(examples, totals, options)) === "amount") return [];
  if (totals.size > MOST_LABELS) {
    const reason = `${has} ${totals.size} different values in ${count} rows, and the limit is ${MOST_LABELS} classes.`;
    throw new InputError(reason + fix, { file });
  }
  refuseSlips(examples, totals);
  const { words, merged } = usualSpellings(totals);
  if (options.literally || merged.length === 0 || words.length < 2) return distinct(totals.keys());
  const apart = `To keep them apart, give --layers that end in ${totals.size} units.`;
  warn(options, `${describeLabels(examples)} is read with ${listed(merged)}. ${apart}`, { file });
  return distinct(words);
}

/**
 * Each row's amount, or its label's position in `labels`. Another label is refused; or, if `testing`
 * can be warned of it, gets the position -1, which no answer has.
 */
export function wantedOf(
  examples: Examples,
  labels: readonly string[],
  testing?: DataOptions,
): Float64Array {
  const given = examples.labels ?? [];
  if (labels.length === 0) {
    return Float64Array.from(given, (text, row) => {
      if (Number.isFinite(Number(text))) return Number(text);
      const reason = `${describeLabels(examples)} has "${clip(text)}" where an amount is needed.`;
      throw rowError(examples, row, reason);
    });
  }
  const wanted = Float64Array.from(given, (label) => categoryOf(label, labels));
  const row = wanted.indexOf(-1);
  if (row < 0) return wanted;
  const reason = `the net was not trained on the label "${clip(given[row])}".${didYouMean(given[row], labels)}`;
  const unknown = wanted.filter((index) => index < 0).length;
  if (!testing || unknown === wanted.length) throw rowError(examples, row, reason);
  const place = { file: examples.file, line: examples.lines?.[row] };
  warn(
    testing,
    `${reason} Such labels count as wrong answers, in ${counted(unknown, "row")}.`,
    place,
  );
  return wanted;
}
