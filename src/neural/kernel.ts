import { outOfMemory, tryAllocate } from "../support/address-space.js";
import { PAGE_BYTES, tryWebAssembly } from "../support/kernels.js";
import type { Address, Kernel } from "./kernel-calls.js";
import { PlainKernel } from "./plain-kernel.js";
import { KERNEL } from "./wasm.generated.js";

/** The same as --maximumMemory in scripts/kernels.js. */
const MOST_PAGES = 32768;
const CACHE_LINE_BYTES = 64;

/** The inputs, and the outputs, of one tile of a matrix. */
export const TILE_SIDE = 4;

/** A kernel with its memory. */
interface Heap {
  readonly kernel: Kernel;
  /** A buffer that reaches to `end`, for the next array, or nothing if there is no room. */
  reach(end: Address): ArrayBufferLike | undefined;
}

class WebAssemblyHeap implements Heap {
  readonly kernel: Kernel;
  // Shared memory can grow without detaching the arrays that were handed out.
  private readonly memory: WebAssembly.Memory = new WebAssembly.Memory({
    initial: 1,
    maximum: MOST_PAGES,
    shared: true,
  });

  constructor(module: WebAssembly.Module) {
    const imports = { env: { memory: this.memory } };
    this.kernel = new WebAssembly.Instance(module, imports).exports as Kernel;
  }

  reach(end: Address): ArrayBufferLike | undefined {
    const missing = end - this.memory.buffer.byteLength;
    try {
      if (missing > 0) this.memory.grow(Math.ceil(missing / PAGE_BYTES));
    } catch {
      return undefined;
    }
    return this.memory.buffer;
  }
}

/**
 * Reserves nothing ahead. When a buffer is full, its arrays stay in it, and later ones go on at the
 * same address in a larger buffer, whose start is never touched.
 */
class PlainHeap implements Heap {
  readonly kernel: Kernel = new PlainKernel((address) => this.from(address));
  /** The latest first, each with the address of its first array. */
  private readonly buffers: { start: Address; buffer: ArrayBuffer }[] = [];
  private readonly views: Map<Address, Float32Array> = new Map();
  private used: Address = 0;

  reach(end: Address): ArrayBufferLike | undefined {
    if (end > MOST_PAGES * PAGE_BYTES) return undefined;
    if (end > (this.buffers[0]?.buffer.byteLength ?? -1)) {
      const buffer = tryAllocate(end + Math.max(this.used, PAGE_BYTES));
      if (!buffer) return undefined;
      this.buffers.unshift({ start: this.used, buffer });
      // An empty array may have had the address at which the new buffer takes over.
      this.views.delete(this.used);
    }
    this.used = end;
    return this.buffers[0].buffer;
  }

  private from(address: Address): Float32Array {
    let view = this.views.get(address);
    if (!view) {
      const { buffer } = this.buffers[this.buffers.findIndex(({ start }) => start <= address)];
      view = new Float32Array(buffer, address);
      this.views.set(address, view);
    }
    return view;
  }
}

/** The kernel and the memory that it works in. An array's `byteOffset` is its address. */
export class Workspace {
  private readonly heap: Heap =
    tryWebAssembly(KERNEL, (module) => new WebAssemblyHeap(module)) ?? new PlainHeap();
  readonly kernel: Kernel = this.heap.kernel;
  private used: number = 0;

  /** `count` zeros, followed by enough more to fill the last vector. */
  floats(count: number): Float32Array {
    const address = this.used;
    const end = address + Math.ceil((count * 4) / CACHE_LINE_BYTES) * CACHE_LINE_BYTES;
    const buffer = this.heap.reach(end);
    if (!buffer) throw outOfMemory("the net", "smaller layers");
    this.used = end;
    return new Float32Array(buffer, address, count);
  }
}
