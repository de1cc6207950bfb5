import { clip, InputError } from "../support/errors.js";
import { counted } from "../support/phrases.js";
import { didYouMean } from "../support/spelling.js";
import type { TextOptions } from "../support/text.js";
import { categoryOf } from "./categories.js";
import { type Data, readExamples } from "./data.js";
import { daysOf } from "./dates.js";
import { answerOf, type Encoding, RowEncoder, scoresOf } from "./encoding.js";
import { compareAnswers, type Evaluation, type FixedPointEvaluation } from "./evaluation.js";
import {
  type Column,
  DATA_OPTIONS,
  type DataOptions,
  type Examples,
  warn,
  warnOfUnknownOptions,
} from "./examples.js";
import { FixedNet, largestGap } from "./fixed-net.js";
import { isGap, isGapAmongNumbers } from "./gaps.js";
import { readNet, type StoredNet, writeNet } from "./net-file.js";
import { WholeNet } from "./net-part.js";
import { describeFar, isFar } from "./outliers.js";
import { type Portion, whole } from "./plan.js";
import { layersOf, type Samples } from "./weights.js";
import { bareNumber } from "./written-numbers.js";

export type { Evaluation };

export interface Prediction {
  /** For an amount, `value` as text. */
  label: string;
  /** From 0 to 1 for each of the net's labels: probabilities, unless it is a sigmoid net. */
  scores: number[];
  /** The amount, if the net has learnt one. */
  value?: number;
  /** The row's line, if it came from a text file. */
  line?: number;
  /** The row's id and the name of its column, if the file has one. */
  id?: string;
  idColumn?: string;
}

/** As many digits as a 32-bit output has. An amount that is large beside its spread gets more. */
const AMOUNT_DIGITS = 7;

type Cell = number | string | null;
type Row = ArrayLike<Cell> | Readonly<Record<string, Cell>>;

export interface TestOptions extends DataOptions {
  /** Whether to run the net in fixed point too. */
  fixedPoint?: boolean;
}

/** A trained net, with the scaling and the labels of its data. */
export interface Net {
  readonly layers: readonly number[];
  /** None if the net has learnt an amount. */
  readonly labels: readonly string[];
  /** The names of the input columns, in order. Empty strings if the data had none. */
  readonly columns: readonly string[];
  /** Answers for one row, given unscaled, by name or in the order of `columns`. Null is a gap. */
  predict(row: Row, options?: Pick<DataOptions, "onWarning">): Prediction;
  /** Answers for every row of a file. */
  predictFile(file: string, options?: DataOptions): Prediction[];
  test(data: Data, options?: TestOptions): Evaluation;
  /** Writes the whole file, or leaves an older one as it was. */
  save(file: string): void;
}

function toValue(
  { name, categories, dates, unit, range }: Column,
  given: Cell,
  at: number,
  options: DataOptions,
): number {
  const word = String(given ?? "").trim();
  const number =
    (dates ? daysOf(word) : Number(bareNumber(word, unit) || Number.NaN)) ?? Number.NaN;
  const value = categories ? categoryOf(word, categories) : number;
  const isUsable = categories ? value >= 0 : Number.isFinite(value);
  if (isUsable && !(range && isFar(value, range))) return value;
  const input = `${clip(name) || at + 1} is "${clip(word)}"`;
  if (isUsable && range) warn(options, `input ${input}, ${describeFar(range)}.`);
  else if (categories) {
    const hint = isGap(word) ? "" : didYouMean(word, categories);
    warn(
      options,
      `input ${input}, which the net has no input for, so it goes by the others.${hint}`,
    );
  } else if (isGapAmongNumbers(word)) warn(options, `input ${input}, so the mean is used.`);
  else throw new InputError(`Input ${input}, where a ${dates ? "date" : "number"} is needed.`);
  return value;
}

/** A row may still have the ids, dates and names that training left out. */
function withoutSkipped(row: ArrayLike<Cell>, { source }: Encoding): ArrayLike<Cell> {
  if (!source?.skipped.length) return row;
  const positions = [...source.inputs, ...source.skipped].sort((a, b) => a - b);
  if (row.length !== positions.length) return row;
  return source.inputs.map((at) => row[positions.indexOf(at)]);
}

/** A record may have a field named length, as an array does. */
function isList(row: Row): row is ArrayLike<Cell> {
  return (
    Array.isArray(row) || ArrayBuffer.isView(row) || (0 in row && typeof row.length === "number")
  );
}

function cellsByName(row: Readonly<Record<string, Cell>>, names: readonly string[]): Cell[] {
  if (names.includes("") || new Set(names).size < names.length) {
    throw new InputError(
      "The net's inputs have no names to tell them by, so give the row as an array.",
    );
  }
  return names.map((name) => {
    if (Object.hasOwn(row, name)) return row[name];
    throw new InputError(`The row has no ${clip(name)}.${didYouMean(name, Object.keys(row))}`);
  });
}

export class TrainedNet implements Net {
  readonly layers: readonly number[];
  readonly labels: readonly string[];
  readonly columns: readonly string[];
  private readonly encoding: Encoding;
  private readonly encoder: RowEncoder;
  private readonly units: WholeNet;
  private readonly inputs: Float32Array;

  constructor(readonly stored: StoredNet) {
    this.encoding = stored.encoding;
    this.layers = layersOf(stored.connections);
    this.labels = this.encoding.labels;
    this.columns = this.encoding.columns.map(({ name }) => name);
    this.encoder = new RowEncoder(this.encoding.columns);
    this.units = new WholeNet(stored.connections);
    this.inputs = new Float32Array(this.layers[0]);
  }

  predict(given: Row, options: Pick<DataOptions, "onWarning"> = {}): Prediction {
    const row = isList(given)
      ? withoutSkipped(given, this.encoding)
      : cellsByName(given, this.columns);
    const { columns } = this.encoding;
    if (row.length !== columns.length) {
      const names = this.columns[0] ? ` (${clip(this.columns.join(", "), 200)})` : "";
      const takes = counted(columns.length, "input");
      throw new InputError(`The net takes ${takes}${names}, but was given ${row.length}.`);
    }
    return this.answer(
      columns.map((column, at) => toValue(column, row[at], at, options)),
      0,
    );
  }

  predictFile(file: string, options: DataOptions = {}): Prediction[] {
    warnOfUnknownOptions("predictFile", options, DATA_OPTIONS);
    const { count, values, lines, ids, idColumn } = this.read(file, options, false);
    return Array.from({ length: count }, (_, row) => ({
      line: lines?.[row],
      ...(ids && { id: ids[row], idColumn }),
      ...this.answer(values, row),
    }));
  }

  test(data: Data, options: TestOptions = {}): Evaluation {
    warnOfUnknownOptions("test", options, [...DATA_OPTIONS, "fixedPoint"]);
    const portion = whole(this.read(data, options, true), this.labels, options);
    const evaluation = this.evaluate(portion);
    if (!options.fixedPoint) return evaluation;
    return { ...evaluation, fixedPoint: this.evaluateInFixedPoint(portion) };
  }

  save(file: string): void {
    writeNet(file, this.stored);
  }

  /** Takes in weights that training has changed. */
  refresh(): void {
    this.units.load();
  }

  evaluate({ examples: { values }, wanted, rows }: Portion): Evaluation {
    const answers = Float64Array.from(rows, (row) =>
      answerOf(this.run(values, row), this.encoding),
    );
    return compareAnswers(
      Float64Array.from(rows, (row) => wanted[row]),
      answers,
      this.labels,
    );
  }

  /** Over the `chosen` samples. Unlike cross-entropy, a few confident mistakes do not swamp it. */
  squaredError({ inputs, targets }: Samples, chosen: Uint32Array): number {
    let squares = 0;
    for (const sample of chosen) {
      const outputs = this.units.run(inputs, sample);
      for (let at = 0; at < outputs.length; at++) {
        squares += (targets[sample * outputs.length + at] - outputs[at]) ** 2;
      }
    }
    return squares;
  }

  private evaluateInFixedPoint({ examples, wanted, rows }: Portion): FixedPointEvaluation {
    const { encoding } = this;
    const fixed = new FixedNet(this.stored.connections);
    let [changed, largestError] = [0, 0];
    const answers = Float64Array.from(rows, (row) => {
      const exact = this.run(examples.values, row);
      const rounded = fixed.run(this.inputs);
      const answer = answerOf(rounded, encoding);
      if (!encoding.amount && answer !== answerOf(exact, encoding)) changed++;
      largestError = Math.max(
        largestError,
        largestGap(exact, rounded) / (encoding.amount?.scale ?? 1),
      );
      return answer;
    });
    const { accuracy, r2, meanError, rmsError } = compareAnswers(wanted, answers, this.labels);
    const { name: format, overflows } = fixed.format;
    const fit = encoding.amount && { r2, meanError, rmsError };
    return { format, accuracy, ...fit, changed, largestError, overflows };
  }

  private read(data: Data, options: DataOptions, wantsLabels: boolean): Examples {
    return readExamples(data, "test", { ...options, expected: this.encoding, wantsLabels });
  }

  private run(values: ArrayLike<number>, row: number): Float32Array {
    this.encoder.encode(values, row, this.inputs, 0);
    return this.units.run(this.inputs, 0);
  }

  private answer(values: ArrayLike<number>, row: number): Prediction {
    const outputs = this.run(values, row);
    const answer = answerOf(outputs, this.encoding);
    const { amount } = this.encoding;
    if (!amount) return { label: this.labels[answer], scores: scoresOf(outputs) };
    const size = Math.ceil(Math.log10(Math.max(1, Math.abs(answer) * amount.scale)));
    const value = Number(answer.toPrecision(Math.min(17, AMOUNT_DIGITS + size - 1)));
    return { label: String(value), scores: [], value };
  }
}

/** Opens a net that `Net.save` or `twinlab neural train --save` wrote. */
export function loadNet(file: string, options: TextOptions = {}): Net {
  warnOfUnknownOptions("loadNet", options, ["encoding", "onWarning"]);
  return new TrainedNet(readNet(file, options));
}
