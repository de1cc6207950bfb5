// How well a net's answers match the wanted ones.
import { sumOf } from "../support/statistics.js";

/** How near a net comes to an amount. The errors are in the amount's own unit. */
export interface Fit {
  /** 1 is exact, and 0 is no better than the mean. NaN if the amounts are all the same. */
  r2: number;
  /** The mean absolute error. */
  meanError: number;
  /** The root of the mean squared error. */
  rmsError: number;
}

/** For an amount it has the fields of `Fit`, and no labels. */
export interface Evaluation extends Partial<Fit> {
  /** From 0 to 1. NaN for an amount. */
  accuracy: number;
  examples: number;
  labels: readonly string[];
  /** `confusion[a][b]` counts the examples labelled `labels[a]` that were given `labels[b]`. */
  confusion: number[][];
  /** The same examples through the net in fixed point, if that was asked for. */
  fixedPoint?: FixedPointEvaluation;
}

export interface FixedPointEvaluation extends Partial<Fit> {
  /** The bits before and after the point: "16.16". */
  format: string;
  accuracy: number;
  /** How many examples get another label than in floating point. */
  changed: number;
  /** The largest difference from floating point in any score, or in the amount. */
  largestError: number;
  /** How many weights, inputs, products and sums did not fit, and were held at the limit. */
  overflows: number;
}

function fitOf(wanted: Float64Array, answers: Float64Array): Fit {
  const count = wanted.length;
  const mean = sumOf(wanted) / count;
  const spread = sumOf(wanted, (value) => (value - mean) ** 2);
  const squares = sumOf(wanted, (value, at) => (value - answers[at]) ** 2);
  return {
    r2: spread > 0 ? 1 - squares / spread : Number.NaN,
    meanError: sumOf(wanted, (value, at) => Math.abs(value - answers[at])) / count,
    rmsError: Math.sqrt(squares / count),
  };
}

/** Both are amounts if there are no `labels`, and otherwise positions among them. */
export function compareAnswers(
  wanted: Float64Array,
  answers: Float64Array,
  labels: readonly string[],
): Evaluation {
  const examples = wanted.length;
  const confusion = labels.map(() => labels.map(() => 0));
  if (labels.length === 0) {
    return { accuracy: Number.NaN, examples, labels, confusion, ...fitOf(wanted, answers) };
  }
  for (let at = 0; at < examples; at++) if (wanted[at] >= 0) confusion[wanted[at]][answers[at]]++;
  const right = sumOf(confusion, (counts, label) => counts[label]);
  return { accuracy: right / examples, examples, labels, confusion };
}
