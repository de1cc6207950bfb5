import { createHash } from "node:crypto";
import { existsSync, statSync } from "node:fs";
import { InputError } from "../support/errors.js";
import { MEGABYTE, readBytes } from "../support/files.js";
import { type BaseData, headLength } from "./base-data.js";
import type { SparseRows } from "./sparse.js";

// docs/concepts.md describes the format.
const MAGIC: Buffer = Buffer.from("TWINCONC");
const VERSION = 1;
const VERSION_AT = 8;
const HEADER_LENGTH_AT = 12;
const FILE_LENGTH_AT = 16;
/** SHA-256 of everything after it. */
const DIGEST_AT = 24;
const HEADER_AT = 56;
export const LARGEST_BASE: number = 2000 * MEGABYTE;

interface Header extends Omit<BaseData, "rows" | "heads"> {
  weights: number;
  headLength: number;
}

function digestOf(bytes: Buffer): Buffer {
  return createHash("sha256").update(bytes.subarray(HEADER_AT)).digest();
}

export function encodeBase(data: BaseData): Buffer {
  const { source, notice, concepts, aliases, categories, rows, heads } = data;
  const sizes = { weights: rows.values.length, headLength: headLength(data) };
  const header: Header = { source, notice, ...sizes, concepts, aliases, categories };
  const json = Buffer.from(JSON.stringify(header));
  // Spaces bring the arrays to a multiple of 8, so that they can be used where they lie.
  const padding = Buffer.alloc(-json.length & 7, " ");
  const arrays = [rows.values, rows.starts, rows.columns, heads].map(
    (array) => new Uint8Array(array.buffer, array.byteOffset, array.byteLength),
  );
  const bytes = Buffer.concat([MAGIC, Buffer.alloc(HEADER_AT - 8), json, padding, ...arrays]);
  bytes.writeUInt32LE(VERSION, VERSION_AT);
  bytes.writeUInt32LE(json.length + padding.length, HEADER_LENGTH_AT);
  bytes.writeBigUInt64LE(BigInt(bytes.length), FILE_LENGTH_AT);
  digestOf(bytes).copy(bytes, DIGEST_AT);
  return bytes;
}

/** Whether these bytes start as a base does, however few are left of it. */
function hasMagic(bytes: Buffer): boolean {
  return MAGIC.subarray(0, bytes.length).equals(bytes.subarray(0, MAGIC.length));
}

/** Tells a base, even a damaged one, from a text file. */
export function looksLikeBase(bytes: Buffer): boolean {
  return hasMagic(bytes) || bytes.subarray(0, HEADER_AT).includes("\0\0\0\0");
}

/** What is wrong with the file as a whole, if anything. */
function damageOf(bytes: Buffer): string | undefined {
  if (bytes.length < HEADER_AT) return `it is cut off after ${bytes.length} bytes`;
  const length = Number(bytes.readBigUInt64LE(FILE_LENGTH_AT));
  if (bytes.length < length) return `it is cut off after ${bytes.length} of ${length} bytes`;
  if (bytes.length > length) return `it goes on past its end at byte ${length}`;
  if (bytes.readUInt32LE(VERSION_AT) !== VERSION) return "its format version is 0";
  const sound = digestOf(bytes).equals(bytes.subarray(DIGEST_AT, HEADER_AT));
  return sound ? undefined : "its checksum does not match its contents";
}

/** The bounds rest on this, and another program may have written the file. */
function isUnitRow({ starts, columns, values, width }: SparseRows, row: number): boolean {
  let squares = 0;
  let previous = -1;
  const end = starts[row + 1];
  for (let at = starts[row]; at < end; at++) {
    if (!(values[at] >= 0 && columns[at] > previous)) return false;
    previous = columns[at];
    squares += values[at] * values[at];
  }
  return previous < width && Math.abs(squares - 1) < 1e-9;
}

/** The contents of a file whose checksum is right, or nothing if its parts do not fit together. */
function unpack(bytes: Buffer): BaseData | undefined {
  const valuesAt = HEADER_AT + bytes.readUInt32LE(HEADER_LENGTH_AT);
  try {
    const header: Header = JSON.parse(bytes.toString("utf8", HEADER_AT, valuesAt));
    const { source, notice, concepts, aliases, categories, weights } = header;
    const { buffer, byteOffset } = bytes;
    const values = new Float64Array(buffer, byteOffset + valuesAt, weights);
    const starts = new Int32Array(buffer, endOf(values), concepts.length + 1);
    const columns = new Int32Array(buffer, endOf(starts), weights);
    const heads = new Uint32Array(buffer, endOf(columns), concepts.length * header.headLength);
    if (endOf(heads) !== byteOffset + bytes.length || concepts.length === 0) return undefined;
    const rows = { starts, columns, values, width: categories.length };
    return { source, notice, concepts, aliases, categories, rows, heads };
  } catch {
    return undefined;
  }
}

function endOf(view: ArrayBufferView): number {
  return view.byteOffset + view.byteLength;
}

export function decodeBase(bytes: Buffer, file: string): BaseData {
  const damaged = (cause: string): InputError =>
    new InputError(
      `this concept base is damaged: ${cause}. Make it again with "twinlab concept build".`,
      { file },
    );
  if (bytes.length === 0) throw new InputError("the file is empty.", { file });
  if (!hasMagic(bytes)) {
    throw new InputError('this is not a concept base. "twinlab concept build" makes one.', {
      file,
    });
  }
  const version = bytes.length >= HEADER_AT ? bytes.readUInt32LE(VERSION_AT) : VERSION;
  if (version > VERSION) {
    throw new InputError(
      `this concept base has format version ${version}, and this twinlab reads up to ${VERSION}. Upgrade twinlab.`,
      { file },
    );
  }
  const damage = damageOf(bytes);
  if (damage) throw damaged(damage);
  const data = unpack(bytes);
  if (!data) throw damaged("its header does not describe its contents");
  const wrong = data.concepts.findIndex((_, concept) => !isUnitRow(data.rows, concept));
  if (wrong >= 0) {
    throw damaged(`concept ${wrong + 1} is not a unit vector of non-negative weights`);
  }
  return data;
}

export function readBase(file: string): BaseData {
  return decodeBase(readBytes(file, LARGEST_BASE), file);
}

export async function writeBase(file: string, data: BaseData): Promise<void> {
  // Loaded only now, since most commands only read.
  const { writeWhole } = await import("../support/write-whole.js");
  writeWhole(file, encodeBase(data));
}

/** Keeps a slip on the command line from putting a base in place of, say, its own CSV file. */
export function checkReplaceable(file: string): void {
  if (!existsSync(file) || !statSync(file).isFile()) return;
  if (looksLikeBase(readBytes(file, LARGEST_BASE))) return;
  throw new InputError("this file is not a concept base, so it is kept. Choose another name.", {
    file,
  });
}
