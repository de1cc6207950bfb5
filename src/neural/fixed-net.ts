// A net's forward pass in 16.16 fixed point, as a processor that has only integers would run it.
import { type ActivationFacts, factsOf, LEAK, RECTIFIER, SIGMOID } from "./activations.js";
import { FixedPoint } from "./fixed-point.js";
import type { Connection } from "./weights.js";

/** Beyond this the sigmoid is within half a unit of 0 or 1. */
const SATURATED = 12;
/** The series of e^x, as in the floating-point kernel. */
const SERIES: readonly number[] = [1 / 720, 1 / 120, 1 / 24, 1 / 6, 1 / 2, 1, 1];

interface FixedConnection {
  readonly weights: Int32Array;
  readonly biases: Int32Array;
  readonly activation: ActivationFacts;
}

export class FixedNet {
  /** Its overflows are those of the weights, and of every run so far. */
  readonly format: FixedPoint = new FixedPoint(16, 16);
  private readonly connections: FixedConnection[];
  private readonly series: Int32Array = this.convert(SERIES);
  private readonly ln2: number = this.format.fromNumber(Math.LN2);

  constructor(connections: readonly Connection[]) {
    this.connections = connections.map(({ weights, biases, activation }) => ({
      activation: factsOf(activation),
      weights: this.convert(weights),
      biases: this.convert(biases),
    }));
  }

  /** The last layer's values. */
  run(inputs: ArrayLike<number>): Float32Array {
    let values = this.convert(inputs);
    for (const connection of this.connections) {
      const { curve, normalises } = connection.activation;
      values = this.sums(connection, values).map((sum) => this.applyCurve(curve, sum));
      if (normalises) values = this.softmax(values);
    }
    return Float32Array.from(values, (value) => this.format.toNumber(value));
  }

  private convert(values: ArrayLike<number>): Int32Array {
    const fixed = new Int32Array(values.length);
    for (let at = 0; at < fixed.length; at++) fixed[at] = this.format.fromNumber(values[at]);
    return fixed;
  }

  private sums({ weights, biases }: FixedConnection, inputs: Int32Array): Int32Array {
    const { format } = this;
    const sums = biases.slice();
    for (let input = 0; input < inputs.length; input++) {
      const value = inputs[input];
      if (value === 0) continue;
      for (let output = 0, at = input * sums.length; output < sums.length; output++, at++) {
        sums[output] = format.add(sums[output], format.multiply(value, weights[at]));
      }
    }
    return sums;
  }

  private applyCurve(curve: number, sum: number): number {
    if (curve === SIGMOID) return this.sigmoid(sum);
    return curve === RECTIFIER && sum < 0 ? this.format.multiply(sum, LEAK * this.format.one) : sum;
  }

  private softmax(values: Int32Array): Int32Array {
    const { format } = this;
    const largest = values.reduce((most, value) => Math.max(most, value));
    const powers = values.map((value) => this.decay(largest - value));
    const total = powers.reduce((sum, power) => format.add(sum, power));
    return powers.map((power) => format.divide(power, total));
  }

  private sigmoid(sum: number): number {
    const { format } = this;
    const small = this.decay(Math.abs(sum));
    return format.divide(sum < 0 ? small : format.one, format.add(format.one, small));
  }

  /** e to the power of minus `exponent`, which is not negative. */
  private decay(exponent: number): number {
    const { format, ln2 } = this;
    const size = Math.min(exponent, SATURATED * format.one);
    // e^-size is e^rest, halved so many times.
    const halvings = Math.floor(size / ln2);
    const rest = format.negate(size % ln2);
    let series = 0;
    for (const term of this.series) series = format.add(term, format.multiply(series, rest));
    return (series + ((1 << halvings) >> 1)) >> halvings;
  }
}

/** The largest difference between two nets' outputs. */
export function largestGap(outputs: Float32Array, others: Float32Array): number {
  return outputs.reduce((gap, output, at) => Math.max(gap, Math.abs(output - others[at])), 0);
}
