// What `ulimit -v` leaves to this process. Only Linux tells; elsewhere no limit is known.
import { OutOfMemoryError } from "./errors.js";
import { processFile } from "./platform.js";

export const MEGABYTE: number = 2 ** 20;
/** Kept free, because V8 ends the process when its own heap cannot grow. */
const HEADROOM_BYTES: number = 512 * MEGABYTE;

function numberIn(file: string, pattern: RegExp): number | undefined {
  const digits = pattern.exec(processFile(file) ?? "")?.[1];
  return digits === undefined ? undefined : Number(digits);
}

let limitBytes: number | undefined;

function limit(): number {
  limitBytes ??= numberIn("limits", /^Max address space +(\d+)/m) ?? Number.POSITIVE_INFINITY;
  return limitBytes;
}

export function isAddressSpaceLimited(): boolean {
  return Number.isFinite(limit());
}

/** The bytes that may still be reserved. */
export function addressSpaceLeft(): number {
  if (!isAddressSpaceLimited()) return Number.POSITIVE_INFINITY;
  const used = 1024 * (numberIn("status", /^VmSize:\s*(\d+)/m) ?? 0);
  return Math.max(0, limit() - used - HEADROOM_BYTES);
}

/** `bytes` zeros, or nothing if there is no room for them. */
export function tryAllocate(bytes: number): ArrayBuffer | undefined {
  // Asking what is left takes longer than a small allocation.
  if (bytes > MEGABYTE && bytes > addressSpaceLeft()) return undefined;
  try {
    return new ArrayBuffer(bytes);
  } catch {
    return undefined;
  }
}

/** The error for `what`, such as "the net", which needs more memory than it can get. */
export function outOfMemory(what: string, wayRound: string): OutOfMemoryError {
  if (!isAddressSpaceLimited()) {
    return new OutOfMemoryError(`There is not enough memory for ${what}. Try ${wayRound}.`);
  }
  return new OutOfMemoryError(
    `There is not enough memory for ${what}: the address space is limited (ulimit -v ${limit() / 1024}). Raise that limit, or try ${wayRound}.`,
  );
}
