// Each kernel exists as WebAssembly and as JavaScript, with the same results. V8 reserves up to 10 GB
// of address space for every WebAssembly memory, however small, so JavaScript stands in without it.
import { isAddressSpaceLimited, tryAllocate } from "./address-space.js";
import { UsageError } from "./errors.js";
import { environmentVariable, fromBase64, translatedKernel } from "./platform.js";

/** V8 collects garbage several times before it refuses a memory, so it is not asked again at once. */
const INSTANCES_BETWEEN_TRIES = 1024;
/** The translated kernel takes an address for a signed number. */
const MOST_TRANSLATED_BYTES: number = 2 ** 31;
export const PAGE_BYTES = 65536;

/** Null for a kernel that this platform forbids to compile. */
const compiled = new Map<string, WebAssembly.Module | null>();
let instancesUntilTry = 0;

/**
 * Under a limit all kernels are JavaScript, even if a few memories would fit: a speed-up must not
 * compare a baseline in one form with workers in the other.
 */
export function usesWebAssembly(): boolean {
  const asked = environmentVariable("TWINLAB_KERNELS");
  if (!asked) return typeof WebAssembly !== "undefined" && !isAddressSpaceLimited();
  if (asked === "wasm" || asked === "js") return asked === "wasm";
  throw new UsageError(`TWINLAB_KERNELS must be wasm or js, not "${asked}".`);
}

/** A page's Content-Security-Policy may forbid it, and so do some serverless hosts. */
function tryCompile(base64: string): WebAssembly.Module | null {
  try {
    return new WebAssembly.Module(fromBase64(base64));
  } catch {
    return null;
  }
}

/** What `make` builds from a kernel that scripts/kernels.js has compiled, or nothing if JavaScript must stand in. */
export function tryWebAssembly<Made>(
  base64: string,
  make: (module: WebAssembly.Module) => Made,
): Made | undefined {
  if (!usesWebAssembly() || instancesUntilTry-- > 0) return undefined;
  if (!compiled.has(base64)) compiled.set(base64, tryCompile(base64));
  const module = compiled.get(base64);
  if (!module) return undefined;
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

/** The exports of a new instance of the matcher's kernel. */
export function instantiateKernel(base64: string, imports: object): unknown {
  const instance = tryWebAssembly(
    base64,
    (module) => new WebAssembly.Instance(module, imports as WebAssembly.Imports),
  );
  if (instance) return instance.exports;
  translated ??= translatedKernel();
  return translated({ ...imports, growMemory });
}
