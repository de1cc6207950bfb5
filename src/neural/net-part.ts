import { sumOf } from "../support/statistics.js";
import { Block } from "./block.js";
import { Workspace } from "./kernel.js";
import { type Layout, teamsOf, UNPARTITIONED } from "./layout.js";
import { type Connection, layersOf, type Samples } from "./weights.js";

/** One processor's share of a net: a block of every weight matrix, a piece of every layer. */
export class NetPart {
  readonly blocks: Block[];
  /** For each block, the piece of the layer above it that this processor owns. */
  readonly outputs: Float32Array[];
  /** The errors of those pieces. */
  readonly errors: Float32Array[];
  private readonly layers: number[];

  constructor(
    connections: readonly Connection[],
    layout: Layout,
    rank: number,
    private readonly workspace: Workspace,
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
  }

  /** Takes in this processor's piece of a sample's inputs, or `all` that its block needs. */
  present(inputs: Float32Array, sample: number, all: boolean = false): void {
    const strip = this.blocks[0].inputs;
    const part = all ? strip.values : strip.own;
    const start = sample * this.layers[0] + (all ? strip.team.first : strip.firstOwn);
    part.set(inputs.subarray(start, start + part.length));
  }

  /** Finds the errors of this processor's piece of the last layer, and returns their loss. */
  compare(targets: Float32Array, sample: number): number {
    const top = this.blocks.length - 1;
    const errors = this.errors[top];
    const start = sample * this.layers[top + 1] + this.blocks[top].sums.firstOwn;
    errors.set(targets.subarray(start, start + errors.length));
    const { kernel } = this.workspace;
    return kernel.compare(errors.byteOffset, this.outputs[top].byteOffset, errors.length);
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
    return outputs[blocks.length - 1];
  }

  /** Learns from one sample, and returns the loss that it had. */
  learn({ inputs, targets }: Samples, sample: number, rate: number): number {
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
