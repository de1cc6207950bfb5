// What a layer's units do with their sums. In the last layer that also decides the loss.

/** The functions of one sum that the kernel has, by the numbers that assembly/kernel.ts gives them. */
export const SIGMOID = 0;
export const RECTIFIER = 1;
const IDENTITY = 2;

/** A rectifier's slope below zero. With none, a unit of a narrow layer may never fire again. */
export const LEAK: number = 1 / 32;

export interface ActivationFacts {
  readonly curve: number;
  /** The curve whose slope scales the errors. Cross-entropy cancels the output's slope. */
  readonly slope: number;
  /** Whether softmax then turns the whole layer's values into probabilities. */
  readonly normalises?: boolean;
  /** Whether the loss is cross-entropy, and not half the squared error. */
  readonly crossEntropy?: boolean;
  /** An output without a bound has its error cut to this, so that an outlier cannot wreck the net. */
  readonly largestError?: number;
}

export const ACTIVATION_NAMES = ["sigmoid", "relu", "linear", "logistic", "softmax"] as const;
export type Activation = (typeof ACTIVATION_NAMES)[number];

const ACTIVATIONS: Record<Activation, ActivationFacts> = {
  sigmoid: { curve: SIGMOID, slope: SIGMOID },
  relu: { curve: RECTIFIER, slope: RECTIFIER },
  linear: { curve: IDENTITY, slope: IDENTITY, largestError: 3 },
  logistic: { curve: SIGMOID, slope: IDENTITY, crossEntropy: true },
  softmax: { curve: IDENTITY, slope: IDENTITY, normalises: true, crossEntropy: true },
};

export function factsOf(activation: Activation = "sigmoid"): ActivationFacts {
  return ACTIVATIONS[activation];
}
