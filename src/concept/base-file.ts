// A stored base, format version 2. It is little-endian, and each part is padded with zeros to a
// multiple of 8 bytes.
//
//   bytes 0–23   "TWINCONC", the version (32 bits), the header's length (32), the file's (64)
//   bytes 24–55  SHA-256 of the rest
//   header       a `Header` as JSON; `aliases` are pairs of a word and a concept's number
//   starts       where each concept's weights begin, and where the last ends (32 bits)
//   categories   each weight's category, rising within a concept (16 or 32 bits)
//   weights      16-bit whole numbers or doubles; each concept is scaled to length 1 on loading
//   lists        `headLength` entries of 32 bits for each concept: the other concept, in as few low
//                bits as fit the last one's number, and above them S0, rounded up, as a share of
//                those bits' largest value
//   dictionary   if the header has one (see words/dictionary.ts): the starts (32 bits) and the text of
//                its entries, the same for its meanings, and its vectors' starts, categories (16
//                bits) and weights (16 bits)
//
// Version 1 has no dictionary and no `signed`. A base that needs neither is stored as version 1.
import { createHash } from "node:crypto";
import { existsSync, statSync } from "node:fs";
import { InputError } from "../support/errors.js";
import { MEGABYTE, readBytes } from "../support/files.js";
import { type BaseData, headLength } from "./base-data.js";
import { rowCount } from "./sparse.js";
import { withScales } from "./unit-rows.js";
import type { Dictionary } from "./words/dictionary.js";
import type { TextLines } from "./words/text-lines.js";

const MAGIC: Buffer = Buffer.from("TWINCONC");
const VERSION = 2;
const VERSION_AT = 8;
const HEADER_LENGTH_AT = 12;
const FILE_LENGTH_AT = 16;
/** SHA-256 of everything after it. */
const DIGEST_AT = 24;
const HEADER_AT = 56;
export const LARGEST_BASE: number = 2000 * MEGABYTE;

interface Header extends Omit<BaseData, "rows" | "heads" | "dictionary"> {
  dictionary?: { entries: number; kindEnds: readonly number[] };
  weights: number;
  weightBytes: number;
  categoryBytes: number;
  headLength: number;
}

/** Each part starts at a multiple of 8, so that it can be used where it lies. */
function aligned(offset: number): number {
  return Math.ceil(offset / 8) * 8;
}

function digestOf(bytes: Buffer): Buffer {
  return createHash("sha256").update(bytes.subarray(HEADER_AT)).digest();
}

export function encodeBase(data: BaseData): Buffer {
  const { source, notice, concepts, aliases, categories, rows, heads, signed, dictionary } = data;
  const sizes = {
    weights: rows.values.length,
    weightBytes: rows.values.BYTES_PER_ELEMENT,
    categoryBytes: rows.columns.BYTES_PER_ELEMENT,
    headLength: headLength(data),
  };
  const header: Header = { source, notice, ...sizes, concepts, aliases, categories, signed };
  const arrays: ArrayBufferView[] = [rows.starts, rows.columns, rows.values, heads];
  if (dictionary) {
    const { entries, meanings, vectors, kindEnds } = dictionary;
    header.dictionary = { entries: rowCount(entries), kindEnds };
    arrays.push(entries.starts, entries.bytes, meanings.starts, meanings.bytes);
    arrays.push(vectors.starts, vectors.columns, vectors.values);
  }
  const json = Buffer.from(JSON.stringify(header));
  const parts = [json, ...arrays].flatMap((part) => [
    new Uint8Array(part.buffer, part.byteOffset, part.byteLength),
    new Uint8Array(aligned(part.byteLength) - part.byteLength),
  ]);
  const bytes = Buffer.concat([MAGIC, Buffer.alloc(HEADER_AT - MAGIC.length), ...parts]);
  bytes.writeUInt32LE(signed || dictionary ? VERSION : 1, VERSION_AT);
  bytes.writeUInt32LE(json.length, HEADER_LENGTH_AT);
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
  if (bytes.readUInt32LE(VERSION_AT) === 0) return "its format version is 0";
  const sound = digestOf(bytes).equals(bytes.subarray(DIGEST_AT, HEADER_AT));
  return sound ? undefined : "its checksum does not match its contents";
}

/** The contents of a file whose checksum is right, or nothing if its parts do not fit together. */
function unpack(bytes: Buffer): BaseData | undefined {
  const headerEnd = HEADER_AT + bytes.readUInt32LE(HEADER_LENGTH_AT);
  try {
    const header: Header = JSON.parse(bytes.toString("utf8", HEADER_AT, headerEnd));
    const { source, notice, concepts, aliases, categories, weights, signed } = header;
    const { byteOffset } = bytes;
    const buffer = bytes.buffer as ArrayBuffer;
    const Columns = header.categoryBytes === 2 ? Uint16Array : Int32Array;
    const Values = header.weightBytes === 2 ? Uint16Array : Float64Array;
    const starts = new Int32Array(buffer, byteOffset + aligned(headerEnd), concepts.length + 1);
    const columns = new Columns(buffer, endOf(starts), weights);
    const values = new Values(buffer, endOf(columns), weights);
    const heads = new Uint32Array(buffer, endOf(values), concepts.length * header.headLength);
    const dictionary = unpackDictionary(header, buffer, endOf(heads));
    const end = endOf(dictionary?.vectors.values ?? heads);
    if (end !== byteOffset + bytes.length || concepts.length === 0) return undefined;
    const rows = withScales({ starts, columns, values, width: categories.length }, signed);
    return { source, notice, concepts, aliases, categories, rows, heads, signed, dictionary };
  } catch {
    return undefined;
  }
}

function unpackDictionary(header: Header, buffer: ArrayBuffer, at: number): Dictionary | undefined {
  if (!header.dictionary) return undefined;
  const { kindEnds } = header.dictionary;
  const count = kindEnds[kindEnds.length - 1];
  const linesAt = (offset: number, lines: number): TextLines => {
    const starts = new Int32Array(buffer, offset, lines + 1);
    return { starts, bytes: new Uint8Array(buffer, endOf(starts), starts[lines]) };
  };
  const entries = linesAt(at, header.dictionary.entries);
  const meanings = linesAt(endOf(entries.bytes), count);
  const starts = new Int32Array(buffer, endOf(meanings.bytes), count + 1);
  const columns = new Uint16Array(buffer, endOf(starts), starts[count]);
  const values = new Uint16Array(buffer, endOf(columns), starts[count]);
  const vectors = { starts, columns, values, width: header.categories.length };
  return { entries, meanings, vectors, kindEnds };
}

function endOf(view: ArrayBufferView): number {
  return aligned(view.byteOffset + view.byteLength);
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
  // The bounds rest on this, and another program may have written the file.
  const wrong = data.rows.scales.indexOf(0);
  if (wrong >= 0)
    throw damaged(`the weights of concept ${wrong + 1} are empty, negative or out of order`);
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
