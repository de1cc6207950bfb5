// assembly/kernel.ts in plain JavaScript, for where WebAssembly has no room. It rounds every step to
// 32 bits in the same order, so that both learn the very same weights.
import { LEAK, RECTIFIER, SIGMOID } from "./activations.js";
import type { Kernel } from "./kernel-calls.js";

const round = Math.fround;

const SATURATED = 30;
const LOG2E: number = round(Math.LOG2E);
const LN2: number = round(Math.LN2);
const SERIES: readonly number[] = [1 / 120, 1 / 24, 1 / 6, 0.5, 1, 1].map(round);

function addProduct(sum: number, left: number, right: number): number {
  return round(sum + round(left * right));
}

function nearestEven(x: number): number {
  const nearest = Math.round(x);
  return nearest - x === 0.5 && nearest % 2 !== 0 ? nearest - 1 : nearest;
}

function exponential(x: number): number {
  const twos = nearestEven(round(x * LOG2E));
  const rest = addProduct(x, twos, -LN2);
  let series = round(1 / 720);
  for (const term of SERIES) series = addProduct(term, rest, series);
  return round(series * 2 ** twos);
}

function sigmoid(sum: number): number {
  return 1 / round(1 + exponential(-Math.max(Math.min(sum, SATURATED), -SATURATED)));
}

function applyCurve(curve: number, sum: number): number {
  if (curve === SIGMOID) return sigmoid(sum);
  return curve === RECTIFIER && sum < 0 ? sum * LEAK : sum;
}

function timesSlope(curve: number, error: number, output: number): number {
  if (curve === SIGMOID) return round(error * output) * round(1 - output);
  return curve !== RECTIFIER || output > 0 ? error : error * LEAK;
}

/** Adds one band's products to the `width` sums. */
function multiplyBand(
  weights: Float32Array,
  band: number,
  inputs: Float32Array,
  sums: Float32Array,
  width: number,
): void {
  const input0 = inputs[4 * band];
  const input1 = inputs[4 * band + 1];
  const input2 = inputs[4 * band + 2];
  const input3 = inputs[4 * band + 3];
  if (input0 === 0 && input1 === 0 && input2 === 0 && input3 === 0) return;
  for (let output = 0; output < width; output++) {
    const at = placeOf(band, output, width);
    const low = addProduct(round(input0 * weights[at]), input1, weights[at + 4]);
    const high = addProduct(round(input2 * weights[at + 8]), input3, weights[at + 12]);
    sums[output] += round(low + high);
  }
}

/** Where the weight from a band's first input to an output lies. Each next input's is 4 further. */
function placeOf(band: number, output: number, width: number): number {
  return 4 * (band * width + (output & ~3)) + (output & 3);
}

/** Adds step · deltas to the weights from one input. */
function updateInput(
  weights: Float32Array,
  input: number,
  step: number,
  deltas: Float32Array,
  width: number,
): void {
  let at = placeOf(input >> 2, 0, width) + 4 * (input & 3);
  for (let output = 0; output < width; output += 4, at += 16) {
    weights[at] += round(step * deltas[output]);
    weights[at + 1] += round(step * deltas[output + 1]);
    weights[at + 2] += round(step * deltas[output + 2]);
    weights[at + 3] += round(step * deltas[output + 3]);
  }
}

/** The weights from one input times the deltas, summed in four lanes from the last tile down. */
function errorOf(
  weights: Float32Array,
  input: number,
  deltas: Float32Array,
  width: number,
): number {
  let lane0 = 0;
  let lane1 = 0;
  let lane2 = 0;
  let lane3 = 0;
  let at = placeOf(input >> 2, width - 4, width) + 4 * (input & 3);
  for (let output = width - 4; output >= 0; output -= 4, at -= 16) {
    lane0 = addProduct(lane0, weights[at], deltas[output]);
    lane1 = addProduct(lane1, weights[at + 1], deltas[output + 1]);
    lane2 = addProduct(lane2, weights[at + 2], deltas[output + 2]);
    lane3 = addProduct(lane3, weights[at + 3], deltas[output + 3]);
  }
  return round(lane0 + lane1) + round(lane2 + lane3);
}

export class PlainKernel implements Kernel {
  /** `from` gives the floats from an address on. */
  constructor(private readonly from: (address: number) => Float32Array) {}

  multiply(...[matrix, bands, tiles, inputsAt, sumsAt]: Parameters<Kernel["multiply"]>): void {
    const [weights, inputs, sums] = [matrix, inputsAt, sumsAt].map(this.from);
    sums.fill(0, 0, 4 * tiles);
    for (let band = 0; band < bands; band++) multiplyBand(weights, band, inputs, sums, 4 * tiles);
  }

  updateAndMultiply(...args: Parameters<Kernel["updateAndMultiply"]>): void {
    const [matrix, bands, tiles, inputsAt, sumsAt, earlierAt, deltasAt, rate] = args;
    const [weights, inputs, earlier, deltas] = [matrix, inputsAt, earlierAt, deltasAt].map(
      this.from,
    );
    for (let input = 0; input < 4 * bands; input++) {
      const step = round(earlier[input] * round(rate));
      earlier[input] = inputs[input];
      if (step !== 0) updateInput(weights, input, step, deltas, 4 * tiles);
    }
    this.multiply(matrix, bands, tiles, inputsAt, sumsAt);
  }

  backward(...args: Parameters<Kernel["backward"]>): void {
    const [matrix, bands, tiles, inputsAt, deltasAt, rate, errorsAt] = args;
    const [weights, inputs, deltas, errors] = [matrix, inputsAt, deltasAt, errorsAt].map(this.from);
    for (let input = 0; input < 4 * bands; input++) {
      errors[input] = errorOf(weights, input, deltas, 4 * tiles);
      updateInput(weights, input, round(inputs[input] * round(rate)), deltas, 4 * tiles);
    }
  }

  activate(
    sumsAt: number,
    biasesAt: number,
    outputsAt: number,
    count: number,
    curve: number,
  ): void {
    const [sums, biases, outputs] = [sumsAt, biasesAt, outputsAt].map(this.from);
    for (let at = 0; at < count; at++)
      outputs[at] = applyCurve(curve, round(sums[at] + biases[at]));
  }

  softmax(valuesAt: number, count: number): void {
    const values = this.from(valuesAt);
    let largest = values[0];
    for (let at = 0; at < count; at++) if (values[at] > largest) largest = values[at];
    let sum = 0;
    for (let at = 0; at < count; at++) {
      values[at] = exponential(Math.max(round(values[at] - largest), -SATURATED));
      sum = round(sum + values[at]);
    }
    for (let at = 0; at < count; at++) values[at] /= sum;
  }

  compare(targetsAt: number, outputsAt: number, count: number): number {
    const [targets, outputs] = [targetsAt, outputsAt].map(this.from);
    let squares = 0;
    for (let at = 0; at < count; at++) {
      targets[at] -= outputs[at];
      squares = addProduct(squares, targets[at], targets[at]);
    }
    return round(squares / 2);
  }

  differentiate(...args: Parameters<Kernel["differentiate"]>): void {
    const [errorsAt, outputsAt, deltasAt, biasesAt, count, rate, curve] = args;
    const [errors, outputs, deltas, biases] = [errorsAt, outputsAt, deltasAt, biasesAt].map(
      this.from,
    );
    for (let at = 0; at < count; at++) {
      deltas[at] = timesSlope(curve, errors[at], outputs[at]);
      biases[at] += round(round(rate) * deltas[at]);
    }
  }
}
