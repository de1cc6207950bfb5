import type { Payload } from "./port.js";

export const INT32 = 0;
const FLOAT32 = 1;
export const FLOAT64 = 2;

/** V8 keeps an array up to this size in its own heap, which is cheapest of all. */
const IN_HEAP_BYTES = 64;
// A larger one needs a buffer, whose allocation costs more than the rest of a message's journey.
// So middling payloads are cut from a slab, as Node's Buffers are.
const SLAB_BYTES = 32768;
const LARGEST_CUT_BYTES = 4096;

let slab = new ArrayBuffer(0);
let slabUsed = SLAB_BYTES;

export function typeOf(data: Payload): number {
  if (data instanceof Int32Array) return INT32;
  return data instanceof Float32Array ? FLOAT32 : FLOAT64;
}

export function allocatePayload(type: number, length: number): Payload {
  const bytes = length * (type === FLOAT64 ? 8 : 4);
  if (bytes <= IN_HEAP_BYTES || bytes > LARGEST_CUT_BYTES) {
    if (type === INT32) return new Int32Array(length);
    return type === FLOAT32 ? new Float32Array(length) : new Float64Array(length);
  }
  if (slabUsed + bytes > SLAB_BYTES) {
    slab = new ArrayBuffer(SLAB_BYTES);
    slabUsed = 0;
  }
  const offset = slabUsed;
  slabUsed += (bytes + 7) & ~7;
  if (type === INT32) return new Int32Array(slab, offset, length);
  return type === FLOAT32
    ? new Float32Array(slab, offset, length)
    : new Float64Array(slab, offset, length);
}

export function copyPayload(data: Payload): Payload {
  const copy = allocatePayload(typeOf(data), data.length);
  copy.set(data);
  return copy;
}

/** A length and a type travel in one word. */
export const MAX_LENGTH: number = 2 ** 30 - 1;

/** Up to this many values, a loop is quicker than making views for `set`. */
const SHORT = 48;

export function copyValues(
  source: Payload,
  from: number,
  target: Payload,
  to: number,
  count: number,
): void {
  if (count > SHORT) target.set(source.subarray(from, from + count), to);
  else for (let at = 0; at < count; at++) target[to + at] = source[from + at];
}
