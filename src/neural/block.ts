import { type Kernel, padded, type Workspace } from "./kernel.js";
import { spanOf, type Team } from "./layout.js";
import type { Connection } from "./weights.js";

/** A stretch of one layer's values, and the pieces of it that the members of a team own. */
export class Strip {
  readonly values: Float32Array;
  /** This processor's piece. */
  readonly own: Float32Array;

  constructor(
    readonly team: Team,
    workspace: Workspace,
  ) {
    this.values = workspace.floats(spanOf(team));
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
  private readonly kernel: Kernel;
  private readonly weights: Float32Array;
  /** Of the outputs that this processor owns. */
  private readonly biases: Float32Array;
  private readonly scratch: Float32Array;
  private readonly lineLength: number;

  constructor(
    private readonly connection: Connection,
    teams: { inputs: Team; outputs: Team },
    workspace: Workspace,
  ) {
    this.kernel = workspace.kernel;
    this.inputs = new Strip(teams.inputs, workspace);
    this.errors = new Strip(teams.inputs, workspace);
    this.sums = new Strip(teams.outputs, workspace);
    this.deltas = new Strip(teams.outputs, workspace);
    this.biases = workspace.floats(this.sums.own.length);
    this.scratch = workspace.floats(spanOf(teams.inputs));
    this.lineLength = padded(spanOf(teams.outputs));
    this.weights = workspace.floats(padded(spanOf(teams.inputs)) * this.lineLength);
    this.load();
  }

  /** Takes this block's weights from the whole net. */
  load(): void {
    this.pairWithNet((mine, net) => mine.set(net));
  }

  /** Puts them back. */
  store(): void {
    this.pairWithNet((mine, net) => net.set(mine));
  }

  multiply(): void {
    const { values } = this.inputs;
    this.kernel.multiply(
      this.weights.byteOffset,
      this.lineLength * 4,
      values.byteOffset,
      values.length,
      this.sums.values.byteOffset,
      this.scratch.byteOffset,
    );
  }

  /** Turns the finished sums that this processor owns into `outputs`. */
  activate(outputs: Float32Array): void {
    const { own } = this.sums;
    this.kernel.activate(own.byteOffset, this.biases.byteOffset, outputs.byteOffset, own.length);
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
    );
  }

  /** Updates the weights, and where `wantsErrors`, passes the deltas back through them first. */
  update(rate: number, wantsErrors: boolean): void {
    const { values } = this.inputs;
    (wantsErrors ? this.kernel.backward : this.kernel.update)(
      this.weights.byteOffset,
      this.lineLength * 4,
      values.byteOffset,
      values.length,
      this.deltas.values.byteOffset,
      rate,
      (wantsErrors ? this.errors.values : this.scratch).byteOffset,
    );
  }

  private pairWithNet(copy: (mine: Float32Array, net: Float32Array) => void): void {
    const { weights, biases, outputs } = this.connection;
    const width = this.sums.values.length;
    for (let input = 0; input < this.inputs.values.length; input++) {
      const here = input * this.lineLength;
      const there = (this.inputs.team.first + input) * outputs + this.sums.team.first;
      copy(this.weights.subarray(here, here + width), weights.subarray(there, there + width));
    }
    const { firstOwn } = this.sums;
    copy(this.biases, biases.subarray(firstOwn, firstOwn + this.biases.length));
  }
}
