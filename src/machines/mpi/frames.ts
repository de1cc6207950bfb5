// A message travels as one or more frames. Each is a header of four words, then some of the values.
import { FLOAT64 } from "../payloads.js";

export const FROM = 0;
export const TAG = 1;
/** The number of the group of processors that it belongs to. */
export const GROUP = 2;
/** The length of the whole message, shifted left by two, and its type. */
export const FORM = 3;
export const HEADER_BYTES = 16;

/** MPI sends this much at once. More waits until the receiver answers and the sender hears it. */
export const SMALL_FRAME_BYTES = 4000;
export const LARGE_FRAME_BYTES = 262_144;
/** Beyond this, small frames would cost more than that wait. */
const LARGEST_IN_SMALL_FRAMES = 65_536;

/** One buffer, by payload type. */
export type Views = readonly [Int32Array, Float32Array, Float64Array];

export function allocateFrame(bytes: number): Views {
  const buffer = new ArrayBuffer((bytes + 7) & ~7);
  return [new Int32Array(buffer), new Float32Array(buffer), new Float64Array(buffer)];
}

export function bytesPerValue(type: number): number {
  return type === FLOAT64 ? 8 : 4;
}

/** How many values each frame of a message holds, but for the last. */
export function valuesPerFrame(type: number, length: number): number {
  const bytes = bytesPerValue(type);
  const frame = length * bytes > LARGEST_IN_SMALL_FRAMES ? LARGE_FRAME_BYTES : SMALL_FRAME_BYTES;
  return (frame - HEADER_BYTES) / bytes;
}
