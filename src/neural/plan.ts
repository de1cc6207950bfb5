// Everything that is settled before training starts: the data's division, its encoding, the layers.
import { clip, InputError } from "../support/errors.js";
import { counted, listed, quoteForShell } from "../support/phrases.js";
import type { Random } from "../support/random.js";
import { type Data, dividedSet, readExamples } from "./data.js";
import { type Encoding, fitAmount, fitScaling, inputCount } from "./encoding.js";
import { type DataOptions, type Examples, type Reading, warn } from "./examples.js";
import { findGiveaways } from "./giveaways.js";
import { warnOfGapCodes } from "./outliers.js";
import { describeLabels, findLabels, type Task, wantedOf } from "./targets.js";
import { inOrder } from "./trainer.js";

/** Some rows of a user's data. */
export interface Portion {
  readonly examples: Examples;
  /** Each example's amount, or the position of its label, for all the examples. */
  readonly wanted: Float64Array;
  readonly rows: Uint32Array;
}

export interface Plan {
  readonly encoding: Encoding;
  readonly training: Portion;
  readonly heldOut: Portion;
}

interface PlanOptions extends DataOptions {
  layers?: readonly number[];
  task?: Task;
  keep?: readonly string[];
  holdout: number;
  test?: Data;
}

interface Labelled {
  readonly examples: Examples;
  /** None for an amount. */
  readonly labels: readonly string[];
}

/** Holds out the same share of each group's rows, but never all of them. */
function divide(groups: Float64Array, share: number, random: Random): [Uint32Array, Uint32Array] {
  const totals: number[] = [];
  for (const group of groups) totals[group] = (totals[group] ?? 0) + 1;
  const quotas = totals.map((total) => Math.min(total - 1, Math.round(total * share)));
  const isHeld = new Uint8Array(groups.length);
  for (const row of random.shuffle(inOrder(groups.length))) {
    if (quotas[groups[row]]-- > 0) isHeld[row] = 1;
  }
  const rows = inOrder(groups.length);
  return [rows.filter((row) => !isHeld[row]), rows.filter((row) => isHeld[row])];
}

/** Why the data does not fit the layers that were asked for, if so. */
function misfit({ examples, labels }: Labelled, asked: readonly number[]): InputError | undefined {
  const inputs = inputCount(examples.columns);
  const outputs = asked[asked.length - 1];
  const outputsFit = outputs === labels.length || (outputs === 1 && labels.length <= 2);
  if (asked[0] === inputs && outputsFit) return undefined;
  const names = examples.columns.map(({ name, categories }) =>
    categories ? `${name || "words"} × ${categories.length}` : name,
  );
  const named = names.every(Boolean) ? ` (${clip(names.join(", "), 120)})` : "";
  const target =
    labels.length === 0 ? "an amount" : `${labels.length} labels (${clip(labels.join(", "), 80)})`;
  const faults = [
    asked[0] !== inputs &&
      `the first layer has ${counted(asked[0], "unit")}, but the data has ${counted(inputs, "input")}${named}`,
    !outputsFit &&
      `the last layer has ${counted(outputs, "unit")}, but ${describeLabels(examples)} has ${target}`,
  ];
  const fitting = [inputs, ...asked.slice(1, -1), outputsFit ? outputs : labels.length || 1];
  const otherwise = named && asked[0] < inputs ? ", or leave columns out with --ignore" : "";
  return new InputError(
    `${faults.filter(Boolean).join("; and ")}. Use --layers ${fitting.join(",")}${otherwise}.`,
    { file: examples.file },
  );
}

/** Reads the data in the way that fits the layers, and passes on only that way's warnings. */
function readToFit(data: Data, options: PlanOptions): Labelled {
  function read(literally: boolean, onWarning?: (message: string) => void): Labelled {
    const reading = { ...options, onWarning, literally, wantsLabels: true };
    const examples = readExamples(data, "train", reading);
    return { examples, labels: findLabels(examples, reading) };
  }
  const { layers, onWarning = process.emitWarning } = options;
  if (!layers) return read(false, onWarning);
  const warnings: string[] = [];
  let labelled = read(false, (message) => warnings.push(message));
  const fault = misfit(labelled, layers);
  if (fault) {
    warnings.length = 0;
    try {
      labelled = read(true, (message) => warnings.push(message));
    } catch (error) {
      throw error instanceof InputError ? fault : error;
    }
    if (misfit(labelled, layers)) throw fault;
    const message = `to fit the layers, the table is taken as it stands, with any ids as inputs and any NA as a label. Otherwise ${fault.reason}`;
    warn(options, message, { file: labelled.examples.file });
  }
  for (const message of warnings) onWarning(message);
  return labelled;
}

function warnOfGiveaways(
  { examples, labels }: Labelled,
  wanted: Float64Array,
  options: DataOptions,
): void {
  const { inputNames, file } = examples;
  if (!inputNames) return;
  const names = findGiveaways(examples, wanted, labels.length === 0).map((columns) =>
    columns.map((at) => inputNames[at]),
  );
  if (names.length === 0) return;
  const culprits = listed(names.map((group) => clip(group.join(" + "))));
  const message =
    `${describeLabels(examples)} can be read off from ${culprits}, which may give the answer away. ` +
    `If new rows will not have that, give --ignore ${quoteForShell([...new Set(names.flat())].join(","))}.`;
  warn(options, message, { file });
}

/** `known` is the encoding of a net that is to be trained further. */
export function planTraining(
  data: Data,
  options: PlanOptions,
  random: Random,
  known?: Encoding,
): Plan {
  const readingFor = (expected: Encoding): Reading => ({ ...options, expected, wantsLabels: true });
  const labelled = known
    ? { examples: readExamples(data, "train", readingFor(known)), labels: known.labels }
    : readToFit(data, options);
  const { examples, labels } = labelled;
  const isAmount = labels.length === 0;
  const wanted = wantedOf(examples, labels);
  if (!known) warnOfGiveaways(labelled, wanted, options);
  const test = options.test ?? dividedSet(data)?.test;
  // R² needs a few rows to mean anything.
  const isTooFew = isAmount && Math.round(examples.count * options.holdout) < 2;
  const share = test === undefined && !isTooFew ? options.holdout : 0;
  const [rows, heldRows] = divide(isAmount ? wanted.map(() => 0) : wanted, share, random);
  const encoding = known ?? {
    columns: fitScaling(examples, rows),
    labels,
    amount: isAmount ? fitAmount(examples, wanted, rows) : undefined,
    labelColumn: examples.labelColumn,
    labelUnit: examples.labelUnit,
    source: examples.source,
  };
  if (!known) warnOfGapCodes(examples, encoding.columns, options);
  const plan = { encoding, training: { examples, wanted, rows } };
  if (test === undefined) return { ...plan, heldOut: { examples, wanted, rows: heldRows } };
  const others = readExamples(test, "test", { ...readingFor(encoding), labelFile: undefined });
  return { ...plan, heldOut: whole(others, labels, options) };
}

/** All the examples, to test on. */
export function whole(
  examples: Examples,
  labels: readonly string[],
  options: DataOptions,
): Portion {
  return { examples, wanted: wantedOf(examples, labels, options), rows: inOrder(examples.count) };
}
