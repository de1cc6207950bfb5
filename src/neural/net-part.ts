import { sumOf } from "../support/statistics.js";
import { Block } from "./block.js";
import { Workspace } from "./kernel.js";
import { type Layout, teamsOf, UNPARTITIONED } from "./layout.js";
import { type Connection, layersOf, type Samples } from "./weights.js";

/** Up to this many values, a loop is quicker than making a view to copy from. */
const SHORT_COPY = 64;
/** Keeps the loss finite where an output has rounded to 0 or 1. */
const LEAST_PROBABILITY = 1e-13;

/** One processor's share of a net: a block of every weight matrix, a piece of every layer. */
export class NetPart {
  readonly blocks: Block[];
  /** For each block, the piece of the layer above it that this processor owns. */
  readonly outputs: Float32Array[];
  /** The errors of those pieces. */
  readonly errors: Float32Array[];
  /** If the last layer ends in softmax: room for all its values. */
  readonly lastLayer?: Float32Array;
  private readonly layers: number[];

  constructor(
    connections: readonly Connection[],
    layout: Layout,
    rank: number,
    protected readonly workspace: Workspace,
  ) {
    this.layers = layersOf(connections);
    this.blocks = connections.map(
      (connection, layer) =>
        new Block(connection, teamsOf(layout, this.layers, layer, rank), layer === 0, workspace),
    );
    const above = this.blocks.slice(1);
    const topUnits = this.blocks[above.length].sums.own.length;
    this.outputs = [...above.map(({ inputs }) => inputs.own), workspace.floats(topUnits)];
    this.errors = [...above.map(({ errors }) => errors.own), workspace.floats(topUnits)];
    if (this.blocks[above.length].activation.normalises) {
      this.lastLayer = workspace.floats(this.layers[this.blocks.length]);
    }
  }

  /** Turns the whole last layer into probabilities, and keeps this processor's piece of them. */
  normalise(all: Float32Array): void {
    const top = this.blocks.length - 1;
    const { firstOwn } = this.blocks[top].sums;
    this.workspace.kernel.softmax(all.byteOffset, all.length);
    this.outputs[top].set(all.subarray(firstOwn, firstOwn + this.outputs[top].length));
  }

  /** Takes in this processor's piece of a sample's inputs, or `all` that its block needs. */
  present(inputs: Float32Array, sample: number, all: boolean = false): void {
    const strip = this.blocks[0].inputs;
    const part = all ? strip.values : strip.own;
    const start = sample * this.layers[0] + (all ? strip.team.first : strip.firstOwn);
    if (part.length > SHORT_COPY) part.set(inputs.subarray(start, start + part.length));
    else for (let at = 0; at < part.length; at++) part[at] = inputs[start + at];
  }

  /** Finds the errors of this processor's piece of the last layer, and returns their loss. */
  compare(targets: Float32Array, sample: number): number {
    const top = this.blocks.length - 1;
    const errors = this.errors[top];
    const start = sample * this.layers[top + 1] + this.blocks[top].sums.firstOwn;
    const outputs = this.outputs[top];
    const { crossEntropy, normalises, largestError } = this.blocks[top].activation;
    let entropy = 0;
    for (let at = 0; at < errors.length; at++) {
      const target = targets[start + at];
      errors[at] = target;
      if (!crossEntropy || (normalises && target === 0)) continue;
      entropy -= Math.log(
        Math.max(LEAST_PROBABILITY, target === 0 ? 1 - outputs[at] : outputs[at]),
      );
    }
    const { kernel } = this.workspace;
    const squares = kernel.compare(errors.byteOffset, outputs.byteOffset, errors.length);
    for (let at = 0; largestError && at < errors.length; at++) {
      errors[at] = Math.max(-largestError, Math.min(largestError, errors[at]));
    }
    return crossEntropy ? entropy : squares;
  }

  /** The memory that a PE needs for this, without the kernel's padding. */
  get bytes(): number {
    const floats = this.blocks.map(({ inputs, sums }) => {
      const [lines, width] = [inputs.values.length, sums.values.length];
      return lines * width + 2 * (lines + width) + sums.own.length;
    });
    return 4 * sumOf(floats);
  }

  load(): void {
    for (const block of this.blocks) block.load();
  }

  store(): void {
    for (const block of this.blocks) block.store();
  }
}

/** The whole net on one processor, which has nothing to exchange. */
export class WholeNet extends NetPart {
  constructor(connections: readonly Connection[]) {
    super(connections, UNPARTITIONED, 0, new Workspace());
  }

  /** The last layer's values, good until the next call. */
  run(inputs: Float32Array, sample: number): Float32Array {
    const { blocks, outputs } = this;
    this.present(inputs, sample);
    for (let layer = 0; layer < blocks.length; layer++) {
      blocks[layer].multiply();
      blocks[layer].activate(outputs[layer]);
    }
    const last = outputs[blocks.length - 1];
    if (this.lastLayer) this.workspace.kernel.softmax(last.byteOffset, last.length);
    return last;
  }

  /** Learns from one sample, and returns the loss that it had. */
  learn({ inputs, targets, steps }: Samples, sample: number, fullRate: number): number {
    const rate = steps ? fullRate * steps[sample] : fullRate;
    const { blocks, outputs, errors } = this;
    this.run(inputs, sample);
    const loss = this.compare(targets, sample);
    for (let layer = blocks.length - 1; layer >= 0; layer--) {
      blocks[layer].differentiate(errors[layer], outputs[layer], rate);
      blocks[layer].update(rate);
    }
    return loss;
  }
}
