// The IDX format of MNIST: two zero bytes, a type, the number of dimensions, their sizes, the data.
import { InputError } from "../support/errors.js";

/** Bytes per value and how to read one, by type code. Everything is big-endian. */
const TYPES: Record<number, [size: number, read: (bytes: Buffer, at: number) => number]> = {
  8: [1, (bytes: Buffer, at: number): number => bytes.readUInt8(at)],
  9: [1, (bytes: Buffer, at: number): number => bytes.readInt8(at)],
  11: [2, (bytes: Buffer, at: number): number => bytes.readInt16BE(at)],
  12: [4, (bytes: Buffer, at: number): number => bytes.readInt32BE(at)],
  13: [4, (bytes: Buffer, at: number): number => bytes.readFloatBE(at)],
  14: [8, (bytes: Buffer, at: number): number => bytes.readDoubleBE(at)],
};
const UNSIGNED_BYTE = 8;

interface IdxArray {
  /** The size of the first dimension. */
  count: number;
  /** The values in each of those items. */
  width: number;
  values: Uint8Array | Float64Array;
}

export function isIdx(bytes: Buffer): boolean {
  return bytes[0] === 0 && bytes[1] === 0 && (bytes.length < 3 || bytes[2] in TYPES);
}

export function parseIdx(bytes: Buffer, file: string): IdxArray {
  const fault = (reason: string): InputError => new InputError(reason, { file });
  if (!isIdx(bytes) || bytes[3] === 0) throw fault("this is not an IDX file.");
  const start = 4 + 4 * (bytes[3] ?? 0);
  if (bytes.length < start)
    throw fault(`the file is cut off in its header, at byte ${bytes.length}.`);
  const [size, read] = TYPES[bytes[2]];
  const [count, ...shape] = Array.from({ length: bytes[3] }, (_, axis) =>
    bytes.readUInt32BE(4 + 4 * axis),
  );
  const width = shape.reduce((product, length) => product * length, 1);
  if (count === 0 || width === 0) throw fault("the file has no examples.");
  const end = start + count * width * size;
  if (bytes.length < end) {
    const item = Math.floor((bytes.length - start) / (width * size)) + 1;
    throw fault(
      `the file is cut off at byte ${bytes.length} of ${end}, in item ${item} of ${count}. Fetch it again.`,
    );
  }
  if (bytes.length > end) {
    throw fault(`the header accounts for ${end} bytes, but the file has ${bytes.length}.`);
  }
  if (bytes[2] === UNSIGNED_BYTE) return { count, width, values: bytes.subarray(start) };
  const values = new Float64Array(count * width);
  for (let at = 0; at < values.length; at++) {
    values[at] = read(bytes, start + at * size);
    if (Number.isFinite(values[at])) continue;
    throw fault(`item ${Math.floor(at / width) + 1} has ${values[at]} where a number is needed.`);
  }
  return { count, width, values };
}
