import { UsageError } from "../support/errors.js";
import type { Random } from "../support/random.js";
import { sumOf } from "../support/statistics.js";
import type { Activation } from "./activations.js";

const MOST_LAYERS = 32;
const MOST_UNITS = 100_000;
export const MOST_WEIGHTS = 50_000_000;

/** What connects one layer of units to the next. */
export interface Connection {
  readonly inputs: number;
  readonly outputs: number;
  /** The weight from input i to output j is at i · outputs + j. */
  readonly weights: Float32Array;
  readonly biases: Float32Array;
  /** Of the outputs. The sigmoid by default. */
  readonly activation?: Activation;
}

/** Inputs and wanted outputs, scaled and one sample after another. */
export interface Samples {
  readonly count: number;
  readonly inputs: Float32Array;
  readonly targets: Float32Array;
  /** The share of the rate at which each sample is learnt. All of it by default. */
  readonly steps?: Float32Array;
}

/** An array that threads can be given without a copy. */
export function sharedFloats(count: number): Float32Array {
  return new Float32Array(new SharedArrayBuffer(count * 4));
}

export function sharedCopy(connection: Connection): Connection {
  const [weights, biases] = [connection.weights, connection.biases].map((values) => {
    const copy = sharedFloats(values.length);
    copy.set(values);
    return copy;
  });
  return { ...connection, weights, biases };
}

/** Why there can be no net with these layer sizes, if so. */
export function faultInLayers(layers: readonly number[]): string | undefined {
  if (layers.length < 2 || layers.length > MOST_LAYERS) {
    return `A net has from 2 to ${MOST_LAYERS} layers, inputs and outputs included.`;
  }
  if (!layers.every((units) => Number.isInteger(units) && units >= 1 && units <= MOST_UNITS)) {
    return `A layer has a whole number of units from 1 to ${MOST_UNITS}.`;
  }
  const count = sumOf(layers.slice(1), (units, below) => units * layers[below]);
  if (count <= MOST_WEIGHTS) return undefined;
  return `Layers of ${layers.join(", ")} have ${count} weights, and the limit is ${MOST_WEIGHTS}.`;
}

/** A net whose weights start within ±`reachOf`, and its biases at zero. */
export function randomConnections(
  layers: readonly number[],
  random: Random,
  reachOf: (inputs: number, outputs: number) => number = (inputs: number): number =>
    1 / Math.sqrt(inputs),
): Connection[] {
  const fault = faultInLayers(layers);
  if (fault) throw new UsageError(fault);
  return layers.slice(1).map((outputs, below) => {
    const inputs = layers[below];
    const weights = sharedFloats(inputs * outputs);
    const reach = reachOf(inputs, outputs);
    for (let at = 0; at < weights.length; at++) weights[at] = (2 * random.next() - 1) * reach;
    return { inputs, outputs, weights, biases: sharedFloats(outputs) };
  });
}

export function layersOf(connections: readonly Connection[]): number[] {
  return [connections[0].inputs, ...connections.map(({ outputs }) => outputs)];
}

export function areFinite(connections: readonly Connection[]): boolean {
  for (const values of connections.flatMap(({ weights, biases }) => [weights, biases])) {
    for (let at = 0; at < values.length; at++) if (!Number.isFinite(values[at])) return false;
  }
  return true;
}
