// Each kernel exists as WebAssembly and as JavaScript, with the same results. V8 reserves up to 10 GB
// of address space for every WebAssembly memory, however small, so JavaScript stands in without it.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { isAddressSpaceLimited, tryAllocate } from "./address-space.js";
import { UsageError } from "./errors.js";
import { packagePath } from "./package.js";

type Part = "rete" | "neural";

/** V8 collects garbage several times before it refuses a memory, so it is not asked again at once. */
const INSTANCES_BETWEEN_TRIES = 1024;
/** The translated kernel takes an address for a signed number. */
const MOST_TRANSLATED_BYTES: number = 2 ** 31;
export const PAGE_BYTES = 65536;

const compiled = new Map<Part, WebAssembly.Module>();
let instancesUntilTry = 0;

/**
 * Under a limit all kernels are JavaScript, even if a few memories would fit: a speed-up must not
 * compare a baseline in one form with workers in the other.
 */
export function usesWebAssembly(): boolean {
  const asked = process.env.TWINLAB_KERNELS;
  if (!asked) return typeof WebAssembly !== "undefined" && !isAddressSpaceLimited();
  if (asked === "wasm" || asked === "js") return asked === "wasm";
  throw new UsageError(`TWINLAB_KERNELS must be wasm or js, not "${asked}".`);
}

/** What `make` builds from a part's compiled kernel, or nothing if JavaScript must stand in. */
export function tryWebAssembly<Made>(
  part: Part,
  make: (module: WebAssembly.Module) => Made,
): Made | undefined {
  if (!usesWebAssembly() || instancesUntilTry-- > 0) return undefined;
  const module =
    compiled.get(part) ??
    new WebAssembly.Module(readFileSync(packagePath("dist", "src", part, "kernel.wasm")));
  compiled.set(part, module);
  try {
    return make(module);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    instancesUntilTry = INSTANCES_BETWEEN_TRIES;
    return undefined;
  }
}

/** memory.grow for a translated kernel: a copy of at least `bytes`, or nothing. */
function growMemory(old: ArrayBuffer, bytes: number): ArrayBuffer | undefined {
  if (bytes > MOST_TRANSLATED_BYTES) return undefined;
  // Never a page at a time, since each growth copies everything.
  const quarterMore = Math.ceil((1.25 * old.byteLength) / PAGE_BYTES) * PAGE_BYTES;
  const grown = tryAllocate(Math.min(Math.max(bytes, quarterMore), MOST_TRANSLATED_BYTES));
  if (!grown) return undefined;
  new Uint8Array(grown).set(new Uint8Array(old));
  // Empties the views of the old memory, as WebAssembly does.
  structuredClone(old, { transfer: [old] });
  return grown;
}

let translated: ((imports: object) => unknown) | undefined;

/** The exports of a new instance of the matcher's kernel. scripts/kernels.js translates it. */
export function instantiateKernel(part: "rete", imports: object): unknown {
  const instance = tryWebAssembly(part, (module) => new WebAssembly.Instance(module, imports));
  if (instance) return instance.exports;
  translated ??= createRequire(import.meta.url)(packagePath("dist", "src", part, "kernel.cjs"));
  return translated?.({ ...imports, growMemory });
}
