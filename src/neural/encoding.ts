// Turns a user's values and labels into what a net's units take, and its outputs back.
import { clip, InputError } from "../support/errors.js";
import { sumOf } from "../support/statistics.js";
import { type Column, type Examples, MOST_VALUES, type Source } from "./examples.js";
import { rangeOf } from "./outliers.js";
import { type Samples, sharedFloats } from "./weights.js";

/** A number enters the net as (value − offset) · scale. */
interface Scaling {
  readonly offset: number;
  readonly scale: number;
}

interface ScaledColumn extends Column, Scaling {}

/** How a net meets a user's data. */
export interface Encoding {
  readonly columns: readonly ScaledColumn[];
  /** None if the net learns an amount. */
  readonly labels: readonly string[];
  readonly amount?: Scaling;
  readonly labelColumn?: string;
  readonly labelUnit?: string;
  readonly source?: Source;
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

/** What gives the values mean 0 and deviation 1 over the rows, gaps aside. */
function standardise(
  valueIn: (row: number) => number,
  rows: Uint32Array,
  name: string,
  file: string,
): Scaling {
  let [seen, mean, squares] = [0, 0, 0];
  // Welford's method, which stays exact for a constant column.
  for (const row of rows) {
    const value = valueIn(row);
    if (Number.isNaN(value)) continue;
    const gap = value - mean;
    mean += gap / ++seen;
    squares += gap * (value - mean);
  }
  if (!Number.isFinite(squares)) {
    throw new InputError(`the numbers in ${name} are too large to scale.`, { file });
  }
  // The net can learn nothing about a column that never changes, so it is not shown it.
  return { offset: mean, scale: squares > 0 ? 1 / Math.sqrt(squares / seen) : 0 };
}

/** Pixels go from 0 to 1. Other columns get mean 0 and deviation 1 over the given rows. */
export function fitScaling(examples: Examples, rows: Uint32Array): ScaledColumn[] {
  const { columns, values, file } = examples;
  const brightest = brightestPixel(examples);
  return columns.map((column, at) => {
    if (brightest || column.categories)
      return { ...column, offset: 0, scale: 1 / (brightest ?? 1) };
    const name = `column ${clip(column.name) || at + 1}`;
    return {
      ...column,
      range: column.dates ? undefined : rangeOf(examples, at),
      ...standardise((row) => values[row * columns.length + at], rows, name, file),
    };
  });
}

export function fitAmount({ file }: Examples, wanted: Float64Array, rows: Uint32Array): Scaling {
  const { offset, scale } = standardise((row) => wanted[row], rows, "the target", file);
  return { offset, scale: scale || 1 };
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
        // A gap is NaN, and enters as 0, which is the mean.
        inputs[next++] =
          Math.abs(scaled) < LARGEST_INPUT ? scaled : Math.sign(scaled) * LARGEST_INPUT || 0;
      } else {
        for (let category = 0; category < categories[at]; category++) {
          inputs[next++] = category === value ? 1 : 0;
        }
      }
    }
  }
}

/** The given rows as samples. One output serves two labels; otherwise each label has its own. */
export function encodeSamples(
  { columns, amount }: Encoding,
  { examples, wanted, rows }: { examples: Examples; wanted: Float64Array; rows: Uint32Array },
  outputs: number,
): Samples {
  const width = inputCount(columns);
  if (rows.length * Math.max(width, outputs) > MOST_VALUES) {
    const reason = `the examples come to more than the limit of ${MOST_VALUES} inputs or outputs.`;
    throw new InputError(reason, { file: examples.file });
  }
  const inputs = sharedFloats(rows.length * width);
  const targets = sharedFloats(rows.length * outputs);
  const encoder = new RowEncoder(columns);
  rows.forEach((row, sample) => {
    encoder.encode(examples.values, row, inputs, sample * width);
    if (amount) targets[sample] = (wanted[row] - amount.offset) * amount.scale;
    else if (outputs === 1) targets[sample] = wanted[row];
    else targets[sample * outputs + wanted[row]] = 1;
  });
  return { count: rows.length, inputs, targets };
}

/** How strongly the outputs speak for each label, from 0 to 1. */
export function scoresOf(outputs: Float32Array): number[] {
  return outputs.length === 1 ? [1 - outputs[0], outputs[0]] : Array.from(outputs);
}

/** The amount that the outputs stand for, or the position of the label. */
export function answerOf(outputs: Float32Array, { amount }: Encoding): number {
  if (amount) return outputs[0] / amount.scale + amount.offset;
  if (outputs.length === 1) return outputs[0] > 0.5 ? 1 : 0;
  let best = 0;
  for (let at = 1; at < outputs.length; at++) if (outputs[at] > outputs[best]) best = at;
  return best;
}
