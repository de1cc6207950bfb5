import { type ActivationFacts, factsOf } from "./activations.js";
import { TILE_SIDE, type Workspace } from "./kernel.js";
import type { Kernel } from "./kernel-calls.js";
import { spanOf, type Team } from "./team.js";
import type { Connection } from "./weights.js";

/** A stretch of one layer's values, and the pieces of it that the members of a team own. */
export class Strip {
  readonly values: Float32Array;
  /** Of `values`, for the kernel. */
  readonly address: number;
  /** This processor's piece. */
  readonly own: Float32Array;

  constructor(
    readonly team: Team,
    workspace: Workspace,
  ) {
    this.values = workspace.floats(spanOf(team));
    this.address = this.values.byteOffset;
    this.own = this.piece(team.seat);
  }

  piece(seat: number): Float32Array {
    return this.values.subarray(this.team.cuts[seat], this.team.cuts[seat + 1]);
  }

  /** The unit of the whole layer at which `own` starts. */
  get firstOwn(): number {
    return this.team.first + this.team.cuts[this.team.seat];
  }
}

/** One processor's block of a weight matrix, with the vectors on either side of it. */
export class Block {
  readonly inputs: Strip;
  /** This block's part of each input's error. */
  readonly errors: Strip;
  /** This block's part of each output's weighted sum. */
  readonly sums: Strip;
  readonly deltas: Strip;
  readonly activation: ActivationFacts;
  private readonly kernel: Kernel;
  /** In tiles, as the kernel reads them. */
  readonly weights: Float32Array;
  /** Of the outputs that this processor owns. */
  readonly biases: Float32Array;
  private readonly bands: number;
  private readonly tiles: number;
  /**
   * Only in the first layer: the inputs of the last product. That layer passes no errors back, so
   * its update can wait and share the next product's pass over the weights.
   */
  private readonly earlier?: Float32Array;
  /** The rate of the update that waits, or 0. */
  private waitingRate: number = 0;

  constructor(
    private readonly connection: Connection,
    teams: { inputs: Team; outputs: Team },
    isFirst: boolean,
    workspace: Workspace,
  ) {
    this.kernel = workspace.kernel;
    this.activation = factsOf(connection.activation);
    this.inputs = new Strip(teams.inputs, workspace);
    this.errors = new Strip(teams.inputs, workspace);
    this.sums = new Strip(teams.outputs, workspace);
    this.deltas = new Strip(teams.outputs, workspace);
    this.biases = workspace.floats(this.sums.own.length);
    this.bands = Math.ceil(spanOf(teams.inputs) / TILE_SIDE);
    this.tiles = Math.ceil(spanOf(teams.outputs) / TILE_SIDE);
    this.weights = workspace.floats(this.bands * this.tiles * TILE_SIDE * TILE_SIDE);
    if (isFirst) this.earlier = workspace.floats(spanOf(teams.inputs));
    this.load();
  }

  /** Takes this block's weights from the whole net. */
  load(): void {
    this.waitingRate = 0;
    this.copyWeights(false);
    this.biases.set(this.biasesInNet());
  }

  /** Puts them back. */
  store(): void {
    if (this.waitingRate !== 0) this.multiply();
    this.copyWeights(true);
    this.biasesInNet().set(this.biases);
  }

  multiply(): void {
    const { kernel, bands, tiles, inputs, sums, earlier } = this;
    const weights = this.weights.byteOffset;
    if (!earlier) {
      kernel.multiply(weights, bands, tiles, inputs.address, sums.address);
      return;
    }
    kernel.updateAndMultiply(
      weights,
      bands,
      tiles,
      inputs.address,
      sums.address,
      earlier.byteOffset,
      this.deltas.address,
      this.waitingRate,
    );
    this.waitingRate = 0;
  }

  /** Turns the finished sums that this processor owns into `outputs`. */
  activate(outputs: Float32Array): void {
    const { own } = this.sums;
    this.kernel.activate(
      own.byteOffset,
      this.biases.byteOffset,
      outputs.byteOffset,
      own.length,
      this.activation.curve,
    );
  }

  /** Finds the deltas of the `outputs` that this processor owns, and updates their biases. */
  differentiate(errors: Float32Array, outputs: Float32Array, rate: number): void {
    this.kernel.differentiate(
      errors.byteOffset,
      outputs.byteOffset,
      this.deltas.own.byteOffset,
      this.biases.byteOffset,
      outputs.length,
      rate,
      this.activation.slope,
    );
  }

  /** Updates the weights. Above the first layer, it passes the deltas back through them first. */
  update(rate: number): void {
    const { kernel, bands, tiles, inputs, deltas, errors } = this;
    const weights = this.weights.byteOffset;
    if (this.earlier) this.waitingRate = rate;
    else
      kernel.backward(weights, bands, tiles, inputs.address, deltas.address, rate, errors.address);
  }

  private biasesInNet(): Float32Array {
    const { firstOwn } = this.sums;
    return this.connection.biases.subarray(firstOwn, firstOwn + this.biases.length);
  }

  private copyWeights(toNet: boolean): void {
    const { weights: net, outputs } = this.connection;
    const { weights: tiled, inputs, sums } = this;
    const width = sums.values.length;
    for (let input = 0; input < inputs.values.length; input++) {
      const inBand = input % TILE_SIDE;
      const firstTile = ((input - inBand) * this.tiles + inBand) * TILE_SIDE;
      const line = (inputs.team.first + input) * outputs + sums.team.first;
      for (let output = 0; output < width; output++) {
        const inTile = output % TILE_SIDE;
        const here = firstTile + (output - inTile) * TILE_SIDE + inTile;
        if (toNet) net[line + output] = tiled[here];
        else tiled[here] = net[line + output];
      }
    }
  }
}
