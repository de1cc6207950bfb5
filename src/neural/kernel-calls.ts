/** A byte address in a workspace. */
export type Address = number;

/** A matrix of `bands` × `tiles` tiles, and its inputs. */
type Matrix = [weights: Address, bands: number, tiles: number, inputs: Address];

/** What assembly/kernel.ts exports. The first three read and write whole vectors. */
export interface Kernel {
  /** sums = W · inputs */
  multiply(...args: [...Matrix, sums: Address]): void;
  /** W += rate · deltas · earlierᵀ, then sums = W · inputs and earlier = inputs, in one pass */
  updateAndMultiply(
    ...args: [...Matrix, sums: Address, earlier: Address, deltas: Address, rate: number]
  ): void;
  /** errors = Wᵀ · deltas, then W += rate · deltas · inputsᵀ, in one pass */
  backward(...args: [...Matrix, deltas: Address, rate: number, errors: Address]): void;
  /** outputs = curve(sums + biases) */
  activate(sums: Address, biases: Address, outputs: Address, count: number, curve: number): void;
  /** values = e^values / Σ e^values. It spoils the rest of the last vector. */
  softmax(values: Address, count: number): void;
  /** targets -= outputs. Returns half the sum of their squares. */
  compare(targets: Address, outputs: Address, count: number): number;
  /** deltas = errors ∘ curve′, and biases += rate · deltas */
  differentiate(
    errors: Address,
    outputs: Address,
    deltas: Address,
    biases: Address,
    count: number,
    rate: number,
    curve: number,
  ): void;
}
