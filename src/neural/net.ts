import { clip, InputError } from "../support/errors.js";
import { counted } from "../support/phrases.js";
import { didYouMean } from "../support/spelling.js";
import { sumOf } from "../support/statistics.js";
import type { TextOptions } from "../support/text.js";
import { type Data, readExamples } from "./data.js";
import { type Encoding, RowEncoder, scoresOf, strongest } from "./encoding.js";
import type { Column, DataOptions, Examples } from "./examples.js";
import { FixedNet, largestGap } from "./fixed-net.js";
import { readNet, type StoredNet, writeNet } from "./net-file.js";
import { WholeNet } from "./net-part.js";
import { type Portion, whole } from "./plan.js";
import { layersOf } from "./weights.js";

export interface Prediction {
  label: string;
  /** How strongly the net answers for each of its labels, from 0 to 1. They need not add up to 1. */
  scores: number[];
  /** The row's line, if it came from a text file. */
  line?: number;
}

export interface Evaluation {
  /** From 0 to 1. */
  accuracy: number;
  examples: number;
  labels: readonly string[];
  /** `confusion[a][b]` counts the examples labelled `labels[a]` that were given `labels[b]`. */
  confusion: number[][];
  /** The same examples through the net in fixed point, if that was asked for. */
  fixedPoint?: FixedPointEvaluation;
}

export interface FixedPointEvaluation {
  /** The bits before and after the point: "16.16". */
  format: string;
  accuracy: number;
  /** How many examples get another label than in floating point. */
  changed: number;
  /** The largest difference from floating point in any output. Outputs go from 0 to 1. */
  largestError: number;
  /** How many weights, inputs, products and sums did not fit, and were held at the limit. */
  overflows: number;
}

export interface TestOptions extends DataOptions {
  /** Whether to run the net in fixed point too. */
  fixedPoint?: boolean;
}

/** A trained net, with the scaling and the labels of its data. */
export interface Net {
  readonly layers: readonly number[];
  readonly labels: readonly string[];
  /** The names of the input columns, in order. Empty strings if the data had none. */
  readonly columns: readonly string[];
  /** Classifies one row, given unscaled and in the order of `columns`. */
  predict(row: ArrayLike<number | string>): Prediction;
  /** Classifies every row of a file. */
  predictFile(file: string, options?: DataOptions): Prediction[];
  test(data: Data, options?: TestOptions): Evaluation;
  /** Writes the whole file, or leaves an older one as it was. */
  save(file: string): void;
}

function toValue({ name, categories }: Column, given: number | string, at: number): number {
  const word = String(given).trim();
  const value = categories ? categories.indexOf(word) : word === "" ? Number.NaN : Number(word);
  if (categories ? value >= 0 : Number.isFinite(value)) return value;
  const fault = categories
    ? `which the training data did not have.${didYouMean(word, categories)}`
    : "where a number is needed.";
  throw new InputError(`Input ${clip(name) || at + 1} is "${clip(word)}", ${fault}`);
}

export class Classifier implements Net {
  readonly layers: readonly number[];
  readonly labels: readonly string[];
  readonly columns: readonly string[];
  private readonly encoding: Encoding;
  private readonly encoder: RowEncoder;
  private readonly units: WholeNet;
  private readonly inputs: Float32Array;

  constructor(private readonly stored: StoredNet) {
    this.encoding = stored.encoding;
    this.layers = layersOf(stored.connections);
    this.labels = this.encoding.labels;
    this.columns = this.encoding.columns.map(({ name }) => name);
    this.encoder = new RowEncoder(this.encoding.columns);
    this.units = new WholeNet(stored.connections);
    this.inputs = new Float32Array(this.layers[0]);
  }

  predict(row: ArrayLike<number | string>): Prediction {
    const { columns } = this.encoding;
    if (row.length !== columns.length) {
      const names = this.columns[0] ? ` (${clip(this.columns.join(", "), 200)})` : "";
      const takes = counted(columns.length, "input");
      throw new InputError(`The net takes ${takes}${names}, but was given ${row.length}.`);
    }
    return this.classify(
      columns.map((column, at) => toValue(column, row[at], at)),
      0,
    );
  }

  predictFile(file: string, options: DataOptions = {}): Prediction[] {
    const { count, values, lines } = this.read(file, options, false);
    return Array.from({ length: count }, (_, row) => ({
      line: lines?.[row],
      ...this.classify(values, row),
    }));
  }

  test(data: Data, options: TestOptions = {}): Evaluation {
    const portion = whole(this.read(data, options, true), this.labels);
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
    const { labels } = this;
    const confusion = labels.map(() => labels.map(() => 0));
    for (const row of rows) confusion[wanted[row]][strongest(this.scores(values, row))]++;
    const right = sumOf(confusion, (counts, label) => counts[label]);
    return { accuracy: right / rows.length, examples: rows.length, labels, confusion };
  }

  private evaluateInFixedPoint({ examples, wanted, rows }: Portion): FixedPointEvaluation {
    const fixed = new FixedNet(this.stored.connections);
    let [right, changed, largestError] = [0, 0, 0];
    for (const row of rows) {
      this.encoder.encode(examples.values, row, this.inputs, 0);
      const [exact, rounded] = [this.units.run(this.inputs, 0), fixed.run(this.inputs)];
      const answer = strongest(scoresOf(rounded));
      if (answer === wanted[row]) right++;
      if (answer !== strongest(scoresOf(exact))) changed++;
      largestError = Math.max(largestError, largestGap(exact, rounded));
    }
    const { name: format, overflows } = fixed.format;
    return { format, accuracy: right / rows.length, changed, largestError, overflows };
  }

  private read(data: Data, options: DataOptions, wantsLabels: boolean): Examples {
    return readExamples(data, "test", { ...options, expected: this.encoding, wantsLabels });
  }

  private scores(values: ArrayLike<number>, row: number): number[] {
    this.encoder.encode(values, row, this.inputs, 0);
    return scoresOf(this.units.run(this.inputs, 0));
  }

  private classify(values: ArrayLike<number>, row: number): Prediction {
    const scores = this.scores(values, row);
    return { label: this.labels[strongest(scores)], scores };
  }
}

/** Opens a net that `Net.save` or `twinlab neural train --save` wrote. */
export function loadNet(file: string, options: TextOptions = {}): Net {
  return new Classifier(readNet(file, options));
}
