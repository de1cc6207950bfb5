import { instantiateKernel } from "../support/kernels.js";

/** A byte address in a workspace. */
type Address = number;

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
  /** outputs = sigmoid(sums + biases) */
  activate(sums: Address, biases: Address, outputs: Address, count: number): void;
  /** targets -= outputs. Returns half the sum of their squares. */
  compare(targets: Address, outputs: Address, count: number): number;
  /** deltas = errors ∘ sigmoid′, and biases += rate · deltas */
  differentiate(
    errors: Address,
    outputs: Address,
    deltas: Address,
    biases: Address,
    count: number,
    rate: number,
  ): void;
}

const PAGE_BYTES = 65536;
/** The same as --maximumMemory in scripts/build.js. */
const MOST_PAGES = 32768;
const CACHE_LINE_BYTES = 64;

/** The inputs, and the outputs, of one tile of a matrix. */
export const TILE_SIDE = 4;

/** The kernel and the memory that it works in. An array's `byteOffset` is its address. */
export class Workspace {
  readonly kernel: Kernel;
  // Shared memory can grow without detaching the arrays that were handed out.
  private readonly memory: WebAssembly.Memory = new WebAssembly.Memory({
    initial: 1,
    maximum: MOST_PAGES,
    shared: true,
  });
  private used: number = 0;

  constructor() {
    this.kernel = instantiateKernel("neural", { env: { memory: this.memory } }) as Kernel;
  }

  /** `count` zeros, followed by enough more to fill the last vector. */
  floats(count: number): Float32Array {
    const address = this.used;
    this.used += Math.ceil((count * 4) / CACHE_LINE_BYTES) * CACHE_LINE_BYTES;
    const missing = this.used - this.memory.buffer.byteLength;
    if (missing > 0) this.memory.grow(Math.ceil(missing / PAGE_BYTES));
    return new Float32Array(this.memory.buffer, address, count);
  }
}
