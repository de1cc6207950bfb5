import { clip, UsageError } from "../support/errors.js";
import type { Data } from "./data.js";
import type { Fit } from "./evaluation.js";
import { DATA_OPTIONS, type DataOptions, warnOfUnknownOptions } from "./examples.js";
import type { Net } from "./net.js";
import { HIDDEN_ACTIVATIONS, type HiddenActivation } from "./recipes.js";
import { type Scheme, schemeNames } from "./schemes.js";
import { TASKS, type Task } from "./targets.js";
import { faultInLayers } from "./weights.js";

export interface TrainingOptions extends DataOptions {
  /** Whether the target is classes or an amount. By default its values decide. */
  task?: Task;
  /** Columns to use as inputs although they look like ids, dates or names. */
  keep?: readonly string[];
  /** A net, or its file, to train further. It is left as it is. */
  from?: Net | string;
  /** Units per layer, inputs first. By default one hidden layer, sized from the data. */
  layers?: readonly number[];
  /** The hidden units. By default "relu", but the thesis's "sigmoid" if `rate` is 0.1 or more. */
  activation?: HiddenActivation;
  /** Passes over the data. By default the run stops when the error on validation rows does. */
  epochs?: number;
  /** The learning rate, which falls to zero at the end of the run. The default suits the net. */
  rate?: number;
  /** Decides the held-out rows, the starting weights and the order of the samples. 1 by default. */
  seed?: number;
  /** The share of the rows that is kept for testing, unless there is a test set. 0.2 by default. */
  holdout?: number;
  /** Data to test on after each epoch. */
  test?: Data;
  threads?: number;
  /** How the weights are divided among the threads. "blocks" by default. */
  scheme?: Scheme;
  /** Called often, with the samples learnt and the most that there are to learn in all epochs. */
  onProgress?(done: number, total: number, note?: string): void;
  /** `epochs` is the most that the run will take. While `mayStop` holds, it may take fewer. */
  onEpoch?(epoch: Epoch, epochs: number, mayStop: boolean): void;
}

/** For an amount it has the fields of `Fit`, on the held-out examples. */
export interface Epoch extends Partial<Fit> {
  /** From 1. */
  epoch: number;
  /** Cross-entropy or half the squared error, averaged over the samples as they were learnt. */
  loss: number;
  /** On the held-out examples, from 0 to 1. Null if there are none, and for an amount. */
  accuracy: number | null;
}

const NAMES: readonly (keyof TrainingOptions)[] = [
  ...DATA_OPTIONS,
  ...(["task", "keep", "from", "layers", "activation", "epochs", "rate", "seed"] as const),
  ...(["holdout", "test", "threads", "scheme", "onProgress", "onEpoch"] as const),
];

function demand(
  name: string,
  value: number | undefined,
  fits: (value: number) => boolean,
  what: string,
): void {
  if (value === undefined || fits(value)) return;
  throw new UsageError(`The ${name} must be ${what}, not ${clip(String(value))}.`);
}

function demandOneOf(name: string, value: string | undefined, choices: readonly string[]): void {
  if (value === undefined || choices.includes(value)) return;
  throw new UsageError(`The ${name} must be ${choices.join(" or ")}, not ${clip(String(value))}.`);
}

export function checkOptions(options: TrainingOptions): void {
  warnOfUnknownOptions("trainNet", options, NAMES);
  const { layers, epochs, rate, seed, holdout, threads, scheme, task, activation } = options;
  const isCount = (value: number): boolean => Number.isInteger(value) && value >= 1;
  demand("epochs", epochs, isCount, "a whole number of at least 1");
  demand("threads", threads, isCount, "a whole number of at least 1");
  demand("seed", seed, Number.isInteger, "a whole number");
  demand("rate", rate, (value) => value > 0, "a number above 0");
  demand("held-out share", holdout, (value) => value >= 0 && value < 1, "at least 0 and below 1");
  demandOneOf("scheme", scheme, schemeNames());
  demandOneOf("task", task, TASKS);
  demandOneOf("activation", activation, HIDDEN_ACTIVATIONS);
  const fault = layers && faultInLayers(layers);
  if (fault) throw new UsageError(fault);
}
