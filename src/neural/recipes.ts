// The kinds of net that can be trained on a user's data, each with its defaults.
import type { Random } from "../support/random.js";
import type { Activation } from "./activations.js";
import { type Connection, randomConnections, type Samples, sharedFloats } from "./weights.js";

export interface Recipe {
  /** The last layer's activation for two labels on one unit, and for a unit per label. */
  readonly outputs: readonly [shared: Activation, perLabel: Activation];
  readonly rate: { readonly classes: number; readonly amount: number };
  /** The share of the rate for an amount, whose linear output is far steeper than a sigmoid. */
  readonly amountStep?: number;
  /** Whether a run without a number of epochs stops by itself. */
  readonly stopsEarly: boolean;
  /** A sample whose inputs have a larger sum of squares takes a step that much smaller. */
  readonly usualSquares?: number;
  hiddenUnits(inputs: number, outputs: number, rows: number): number;
  /** The starting weights lie within ± this. */
  reach?(inputs: number, outputs: number): number;
}

export const HIDDEN_ACTIVATIONS = ["relu", "sigmoid"] as const;
export type HiddenActivation = (typeof HIDDEN_ACTIVATIONS)[number];

export const RECIPES: Record<HiddenActivation, Recipe> = {
  relu: {
    outputs: ["logistic", "softmax"],
    rate: { classes: 0.02, amount: 0.005 },
    stopsEarly: true,
    usualSquares: 32,
    hiddenUnits: (inputs: number, outputs: number, rows: number): number =>
      rows >= 2000 || Math.max(inputs, outputs) >= 64 ? 128 : 64,
    // Glorot and Bengio's rule.
    reach: (inputs: number, outputs: number): number => Math.sqrt(6 / (inputs + outputs)),
  },
  // The thesis's net.
  sigmoid: {
    outputs: ["sigmoid", "sigmoid"],
    rate: { classes: 0.3, amount: 0.3 },
    amountStep: 1 / 16,
    stopsEarly: false,
    hiddenUnits: (inputs: number, outputs: number): number =>
      Math.min(128, Math.max(16, inputs, outputs)),
  },
};

/** A rate from this on would throw rectifiers off course, so it is meant for sigmoids. */
const LEAST_SIGMOID_RATE = 0.1;

export function activationFor(rate: number = 0): HiddenActivation {
  return rate >= LEAST_SIGMOID_RATE ? "sigmoid" : "relu";
}

/** The share of the rate for each sample, unless it is all of it. */
export function stepsFor(
  { usualSquares, amountStep }: Recipe,
  { count, inputs }: Samples,
  isAmount: boolean,
): Float32Array | undefined {
  if (isAmount && amountStep) return sharedFloats(count).fill(amountStep);
  if (usualSquares === undefined) return undefined;
  const width = inputs.length / count;
  const steps = sharedFloats(count);
  for (let sample = 0, at = 0; sample < count; sample++) {
    let squares = 0;
    for (const end = at + width; at < end; at++) squares += inputs[at] * inputs[at];
    steps[sample] = Math.min(1, usualSquares / squares);
  }
  return steps;
}

export function newConnections(
  layers: readonly number[],
  hidden: HiddenActivation,
  isAmount: boolean,
  random: Random,
): Connection[] {
  const { outputs, reach } = RECIPES[hidden];
  const last = isAmount ? "linear" : outputs[layers[layers.length - 1] === 1 ? 0 : 1];
  return randomConnections(layers, random, reach).map((connection, layer) => ({
    ...connection,
    activation: layer === layers.length - 2 ? last : hidden,
  }));
}

/** The kind of net that these connections were made as. */
export function activationOf([
  { activation = "sigmoid" },
]: readonly Connection[]): HiddenActivation {
  return activation === "sigmoid" ? "sigmoid" : "relu";
}
