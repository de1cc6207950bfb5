// What one processor does with one sample, whatever the layout and the machine.
import type { Port, Wait } from "../machines/port.js";
import type { Collectives } from "./collectives.js";
import type { NetPart } from "./net-part.js";
import type { Samples } from "./weights.js";

// The tags of the four exchanges. A sender's messages keep their order, so layers can share them.
const INPUTS = 0;
const SUMS = 1;
const DELTAS = 2;
const ERRORS = 3;

/** The multiplications, and the additions, of the kernel's sigmoid. It also divides once. */
const SIGMOID_TERMS = 8;

function arithmetic(
  port: Port,
  multiplications: number,
  additions: number,
  weightsRead: number = 0,
  weightsWritten: number = 0,
): void {
  const shape = port.wantsShapes
    ? { sharedReads: weightsRead, sharedWrites: weightsWritten }
    : undefined;
  port.work("compute", "floatMultiply", multiplications, shape);
  port.work("compute", "floatAdd", additions);
}

/** The work of `count` dot products of `length` terms. */
function dotProducts(port: Port, count: number, length: number): void {
  arithmetic(port, count * length, count * Math.max(0, length - 1), count * length);
}

/** Softmax needs the whole last layer, so each processor adds its piece to a layer of zeros. */
function* normalise(port: Port, netPart: NetPart, all: Float32Array): Wait<void> {
  const top = netPart.blocks.length - 1;
  const pieces = new Float64Array(all.length);
  pieces.set(netPart.outputs[top], netPart.blocks[top].sums.firstOwn);
  all.set(yield* port.reduce("sum", pieces));
  netPart.normalise(all);
}

/** Learns from one sample, and returns this processor's part of the loss. The work is that of sigmoid units. */
export function* learn(
  port: Port,
  collectives: Collectives,
  netPart: NetPart,
  samples: Samples,
  sample: number,
  fullRate: number,
): Wait<number> {
  const rate = samples.steps ? fullRate * samples.steps[sample] : fullRate;
  const { blocks, outputs, errors } = netPart;
  netPart.present(samples.inputs, sample, collectives.sharesSamples);
  for (let layer = 0; layer < blocks.length; layer++) {
    const block = blocks[layer];
    const owned = outputs[layer].length;
    if (layer > 0 || !collectives.sharesSamples) {
      yield* collectives.distribute(port, block.inputs, INPUTS);
    }
    block.multiply();
    dotProducts(port, block.sums.values.length, block.inputs.values.length);
    yield* collectives.sum(port, block.sums, SUMS);
    block.activate(outputs[layer]);
    arithmetic(port, owned * SIGMOID_TERMS, owned * (SIGMOID_TERMS + 1));
    port.work("compute", "floatDivide", owned);
  }

  if (netPart.lastLayer) yield* normalise(port, netPart, netPart.lastLayer);
  const loss = netPart.compare(samples.targets, sample);
  arithmetic(port, 0, outputs[blocks.length - 1].length);

  for (let layer = blocks.length - 1; layer >= 0; layer--) {
    const block = blocks[layer];
    const lines = block.inputs.values.length;
    const width = block.sums.values.length;
    block.differentiate(errors[layer], outputs[layer], rate);
    arithmetic(port, 3 * outputs[layer].length, 2 * outputs[layer].length);
    yield* collectives.distribute(port, block.deltas, DELTAS);
    block.update(rate);
    arithmetic(port, lines * (width + 1), lines * width, lines * width, lines * width);
    // Nothing needs the errors of the net's inputs.
    if (layer === 0) break;
    dotProducts(port, lines, width);
    yield* collectives.sum(port, block.errors, ERRORS);
  }
  return loss;
}
