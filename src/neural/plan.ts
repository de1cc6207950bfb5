// Everything that is settled before training starts: the data's division, its encoding, the layers.
import { clip, InputError } from "../support/errors.js";
import { counted } from "../support/phrases.js";
import type { Random } from "../support/random.js";
import { type Data, dividedSet, readExamples } from "./data.js";
import { type Encoding, fitScaling, inputCount, labelIndexes } from "./encoding.js";
import { type DataOptions, distinct, type Examples, rowError } from "./examples.js";
import { inOrder } from "./trainer.js";

const MOST_LABELS = 1000;
/** A label with this many rows is surely spelled as it was meant. */
const COMMON_LABEL = 5;

/** Some rows of a user's data. */
export interface Portion {
  readonly examples: Examples;
  /** The position of each example's label, for all the examples. */
  readonly wanted: Uint32Array;
  readonly rows: Uint32Array;
}

export interface Plan {
  readonly encoding: Encoding;
  readonly layers: readonly number[];
  readonly training: Portion;
  readonly heldOut: Portion;
}

interface PlanOptions extends DataOptions {
  layers?: readonly number[];
  holdout: number;
  test?: Data;
}

function describeLabels({ labelColumn }: Examples): string {
  return labelColumn === undefined ? "the data" : `column ${clip(labelColumn)}`;
}

function findLabels(examples: Examples): string[] {
  const labels = distinct(examples.labels ?? []);
  const { file, count, labelColumn } = examples;
  const fix = labelColumn === undefined ? "" : " Name the column of labels with --label.";
  const has = `${describeLabels(examples)} has`;
  if (labels.length < 2) {
    const reason = `${has} only the label "${clip(labels[0])}", and a net needs two to tell apart.`;
    throw new InputError(reason + fix, { file });
  }
  const values = labels.map(Number);
  const usual = values.every(Number.isInteger) ? count / 2 : 0;
  const areMeasurements = values.every(Number.isFinite) && labels.length > Math.max(10, usual);
  if (labels.length > MOST_LABELS || areMeasurements) {
    const reason = `${has} ${labels.length} different values in ${count} rows, too many for labels.`;
    throw new InputError(
      `${reason} The net learns up to ${MOST_LABELS} classes, not amounts.${fix}`,
      { file },
    );
  }
  return labels;
}

/** Refuses a label that occurs once and is a common one mistyped, or cut off by the file's end. */
function refuseSlips(examples: Examples, labels: readonly string[], wanted: Uint32Array): void {
  const totals = countLabels(wanted);
  const common = labels.filter((_, index) => totals[index] >= COMMON_LABEL);
  const letters = (label: string): string =>
    label
      .normalize("NFKC")
      .toLowerCase()
      .replace(/[\s.,;]/g, "");
  for (const [index, label] of labels.entries()) {
    if (totals[index] > 1 || Number.isFinite(Number(label))) continue;
    const row = wanted.indexOf(index);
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

function countLabels(wanted: Uint32Array): number[] {
  const totals: number[] = [];
  for (const label of wanted) totals[label] = (totals[label] ?? 0) + 1;
  return totals;
}

/** Holds out the same share of each label's rows, but never all of them. */
function divide(wanted: Uint32Array, share: number, random: Random): [Uint32Array, Uint32Array] {
  const quotas = countLabels(wanted).map((total) => Math.min(total - 1, Math.round(total * share)));
  const isHeld = new Uint8Array(wanted.length);
  for (const row of random.shuffle(inOrder(wanted.length))) {
    if (quotas[wanted[row]]-- > 0) isHeld[row] = 1;
  }
  const rows = inOrder(wanted.length);
  return [rows.filter((row) => !isHeld[row]), rows.filter((row) => isHeld[row])];
}

function fitLayers(examples: Examples, labels: string[], asked?: readonly number[]): number[] {
  const inputs = inputCount(examples.columns);
  if (!asked) return [inputs, Math.min(128, Math.max(16, inputs, labels.length)), labels.length];
  const outputs = asked[asked.length - 1];
  const outputsFit = outputs === labels.length || (outputs === 1 && labels.length === 2);
  if (asked[0] === inputs && outputsFit) return [...asked];
  const names = examples.columns.map(({ name, categories }) =>
    categories ? `${name || "words"} × ${categories.length}` : name,
  );
  const listed = names.every(Boolean) ? ` (${clip(names.join(", "), 120)})` : "";
  const faults = [
    asked[0] !== inputs &&
      `the first layer has ${counted(asked[0], "unit")}, but the data has ${counted(inputs, "input")}${listed}`,
    !outputsFit &&
      `the last layer has ${counted(outputs, "unit")}, but ${describeLabels(examples)} has ${labels.length} labels (${clip(labels.join(", "), 80)})`,
  ];
  const fitting = [inputs, ...asked.slice(1, -1), outputsFit ? outputs : labels.length];
  const otherwise = listed && asked[0] < inputs ? ", or leave columns out with --ignore" : "";
  throw new InputError(
    `${faults.filter(Boolean).join("; and ")}. Use --layers ${fitting.join(",")}${otherwise}.`,
    { file: examples.file },
  );
}

export function planTraining(data: Data, options: PlanOptions, random: Random): Plan {
  const { label, ignore, labelFile, onWarning } = options;
  const reading = { label, ignore, onWarning, encoding: options.encoding, wantsLabels: true };
  const examples = readExamples(data, "train", { ...reading, labelFile });
  const labels = findLabels(examples);
  const wanted = labelIndexes(examples, labels);
  refuseSlips(examples, labels, wanted);
  const layers = fitLayers(examples, labels, options.layers);
  const test = options.test ?? dividedSet(data)?.test;
  const [rows, heldRows] = divide(wanted, test === undefined ? options.holdout : 0, random);
  const encoding = {
    columns: fitScaling(examples, rows),
    labels,
    labelColumn: examples.labelColumn,
  };
  const plan = { encoding, layers, training: { examples, wanted, rows } };
  if (test === undefined) return { ...plan, heldOut: { examples, wanted, rows: heldRows } };
  const others = readExamples(test, "test", { ...reading, expected: encoding });
  return { ...plan, heldOut: whole(others, labels) };
}

export function whole(examples: Examples, labels: readonly string[]): Portion {
  return { examples, wanted: labelIndexes(examples, labels), rows: inOrder(examples.count) };
}
