// Turns a user's values and labels into what a net's units take, and its outputs back.
import { clip, InputError } from "../support/errors.js";
import { didYouMean } from "../support/spelling.js";
import { sumOf } from "../support/statistics.js";
import { type Column, type Examples, MOST_VALUES, rowError } from "./examples.js";
import { type Samples, sharedFloats } from "./weights.js";

/** A number enters the net as (value − offset) · scale. */
interface ScaledColumn extends Column {
  readonly offset: number;
  readonly scale: number;
}

/** How a net meets a user's data. */
export interface Encoding {
  readonly columns: readonly ScaledColumn[];
  readonly labels: readonly string[];
  readonly labelColumn?: string;
}

/** From this many columns on, whole numbers from 0 to 255 are taken for an image. */
const FEWEST_PIXELS = 64;
/** A value far outside the training data must not overflow a 32-bit sum. */
const LARGEST_INPUT = 1e6;

export function inputCount(columns: readonly Column[]): number {
  return sumOf(columns, ({ categories }) => categories?.length ?? 1);
}

/** The brightest value, if the examples are images. */
function brightestPixel({ columns, values }: Examples): number | undefined {
  if (columns.length < FEWEST_PIXELS || columns.some(({ categories }) => categories)) {
    return undefined;
  }
  let brightest = 1;
  for (let at = 0; at < values.length && brightest <= 255; at++) {
    const value = values[at];
    if (value !== (value & 255)) return undefined;
    if (value > brightest) brightest = value;
    if (brightest === 255 && values instanceof Uint8Array) break;
  }
  return brightest;
}

/** Pixels go from 0 to 1. Other columns get mean 0 and deviation 1 over the given rows. */
export function fitScaling(examples: Examples, rows: Uint32Array): ScaledColumn[] {
  const { columns, values } = examples;
  const brightest = brightestPixel(examples);
  return columns.map((column, at) => {
    if (brightest || column.categories)
      return { ...column, offset: 0, scale: 1 / (brightest ?? 1) };
    let mean = 0;
    let squares = 0;
    // Welford's method, which stays exact for a constant column.
    for (let seen = 0; seen < rows.length; seen++) {
      const value = values[rows[seen] * columns.length + at];
      const gap = value - mean;
      mean += gap / (seen + 1);
      squares += gap * (value - mean);
    }
    if (!Number.isFinite(squares)) {
      const reason = `the numbers in column ${clip(column.name) || at + 1} are too large to scale.`;
      throw new InputError(reason, { file: examples.file });
    }
    // The net can learn nothing about a column that never changes, so it is not shown it.
    return {
      ...column,
      offset: mean,
      scale: squares > 0 ? 1 / Math.sqrt(squares / rows.length) : 0,
    };
  });
}

/** Scales rows. It keeps the columns' figures in flat arrays, since MNIST has 47 million values. */
export class RowEncoder {
  private readonly offsets: Float64Array;
  private readonly scales: Float64Array;
  /** Zero for a column of numbers. */
  private readonly categories: Int32Array;

  constructor(columns: readonly ScaledColumn[]) {
    this.offsets = Float64Array.from(columns, ({ offset }) => offset);
    this.scales = Float64Array.from(columns, ({ scale }) => scale);
    this.categories = Int32Array.from(columns, ({ categories }) => categories?.length ?? 0);
  }

  /** Writes the inputs for one row of `values` to `inputs`, from `to` on. */
  encode(values: ArrayLike<number>, row: number, inputs: Float32Array, to: number): void {
    const { offsets, scales, categories } = this;
    const from = row * offsets.length;
    let next = to;
    for (let at = 0; at < offsets.length; at++) {
      const value = values[from + at];
      if (categories[at] === 0) {
        const scaled = (value - offsets[at]) * scales[at];
        inputs[next++] =
          Math.abs(scaled) < LARGEST_INPUT ? scaled : Math.sign(scaled) * LARGEST_INPUT;
      } else {
        for (let category = 0; category < categories[at]; category++) {
          inputs[next++] = category === value ? 1 : 0;
        }
      }
    }
  }
}

/** Each row's label, as its position in `labels`. */
export function labelIndexes(examples: Examples, labels: readonly string[]): Uint32Array {
  const indexes = new Map(labels.map((label, index) => [label, index]));
  return Uint32Array.from(examples.labels ?? [], (label, row) => {
    const index = indexes.get(label);
    if (index !== undefined) return index;
    const reason = `the net was not trained on the label "${clip(label)}".`;
    throw rowError(examples, row, reason + didYouMean(label, labels));
  });
}

/** The given rows as samples. One output serves two labels; otherwise each label has its own. */
export function encodeSamples(
  { columns, labels }: Encoding,
  examples: Examples,
  rows: Uint32Array,
  outputs: number,
): Samples {
  const width = inputCount(columns);
  if (rows.length * Math.max(width, outputs) > MOST_VALUES) {
    const reason = `the examples come to more than the limit of ${MOST_VALUES} inputs or outputs.`;
    throw new InputError(reason, { file: examples.file });
  }
  const inputs = sharedFloats(rows.length * width);
  const targets = sharedFloats(rows.length * outputs);
  const indexes = labelIndexes(examples, labels);
  const encoder = new RowEncoder(columns);
  rows.forEach((row, sample) => {
    encoder.encode(examples.values, row, inputs, sample * width);
    if (outputs === 1) targets[sample] = indexes[row];
    else targets[sample * outputs + indexes[row]] = 1;
  });
  return { count: rows.length, inputs, targets };
}

/** How strongly the outputs speak for each label, from 0 to 1. */
export function scoresOf(outputs: Float32Array): number[] {
  return outputs.length === 1 ? [1 - outputs[0], outputs[0]] : Array.from(outputs);
}

export function strongest(scores: readonly number[]): number {
  return scores.reduce((best, score, index) => (score > scores[best] ? index : best), 0);
}
