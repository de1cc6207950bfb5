import { clip, InputError } from "../support/errors.js";
import { counted } from "../support/phrases.js";
import { didYouMean } from "../support/spelling.js";
import { sumOf } from "../support/statistics.js";
import type { TextOptions } from "../support/text.js";
import { type Data, readExamples } from "./data.js";
import { type Encoding, RowEncoder, scoresOf, strongest } from "./encoding.js";
import type { Column, DataOptions, Examples } from "./examples.js";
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
  test(data: Data, options?: DataOptions): Evaluation;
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

  test(data: Data, options: DataOptions = {}): Evaluation {
    return this.evaluate(whole(this.read(data, options, true), this.labels));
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
