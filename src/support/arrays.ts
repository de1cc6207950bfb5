/** A copy with room for at least `length` numbers, and at least twice the room of the original. */
export function grown(array: Int32Array, length: number): Int32Array;
export function grown(array: Float64Array, length: number): Float64Array;
export function grown(array: Int32Array | Float64Array, length: number): Int32Array | Float64Array {
  const room = Math.max(length, array.length * 2);
  const larger = array instanceof Int32Array ? new Int32Array(room) : new Float64Array(room);
  larger.set(array);
  return larger;
}

/** 1, 2, ... `count`. */
export function upTo(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index + 1);
}
