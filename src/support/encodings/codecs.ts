// Encodings by name.
import { clip, UsageError } from "../errors.js";
import { didYouMean } from "../spelling.js";
import { iconv } from "./libraries.js";

export const ISO_2022_JP: string = "iso-2022-jp";
/** Stands in decoded text for bytes that the encoding does not have. */
export const INVALID: string = "\ufffd";

/** For suggestions. Many more are understood. */
const USUAL_NAMES = `utf-8 utf-16 utf-16le utf-16be utf-32 shift_jis sjis cp932 euc-jp iso-2022-jp gbk gb2312
  gb18030 big5 cp949 euc-kr koi8-r koi8-u cp866 cp850 cp437 latin1 latin2 iso-8859-1 iso-8859-2 macintosh
  cp1250 cp1251 cp1252 cp1253 cp1254 windows-1250 windows-1251 windows-1252 windows-1253 windows-1254`;

/** Names that iconv-lite lacks, and Latin-1, whose files in practice hold Windows' extra signs. */
const ALIASES: [RegExp, string][] = [
  [/^(iso2022jp|csiso2022jp|jis|cp5022[01])$/, ISO_2022_JP],
  [/^(latin1|l1|iso88591)$/, "windows-1252"],
  [/^(utf8|utf8sig|utf8bom)$/, "utf-8"],
  [/^ucs2$/, "utf-16"],
  [/^(ujis|eucjpms|cp51932)$/, "euc-jp"],
  [/^(uhc|ms949)$/, "cp949"],
];
/** iconv-lite knows these too, but they are not ways to save a text file. */
const NOT_FOR_FILES = /^(base64|hex|binary|utf7.*|unicode11utf7|internal|sbcs|dbcs|constructor)$/;

/** The name under which `decodeAs` knows an encoding that a user named. */
export function encodingNamed(typed: string): string {
  const name = String(typed).trim().toLowerCase();
  const bare = name.replace(/[^a-z\d]/g, "");
  const alias = ALIASES.find(([pattern]) => pattern.test(bare));
  if (alias) return alias[1];
  const unicode = /^utf(16|32)([lb]e)?$/.exec(bare);
  if (unicode) return `utf-${bare.slice(3)}`;
  if (!NOT_FOR_FILES.test(bare) && iconv().encodingExists(bare)) return name;
  const hint =
    didYouMean(name, USUAL_NAMES.split(/\s+/)) ||
    " Give one such as utf-8, shift_jis, euc-jp, gbk, cp1251 or latin1.";
  throw new UsageError(`There is no encoding named "${clip(String(typed))}".${hint}`);
}

/** Bytes that the encoding does not have become `INVALID`. */
export function decodeAs(bytes: Uint8Array, encoding: string): string {
  // Node's own tables for the other code pages differ between releases, and from Windows'.
  const isBuiltIn = ["utf-8", "utf-16le", "utf-16be", ISO_2022_JP].includes(encoding);
  if (isBuiltIn) return new TextDecoder(encoding).decode(bytes);
  return iconv().decode(bufferOf(bytes), encoding);
}

export function encodeAs(text: string, encoding: string): Uint8Array {
  return iconv().encode(text, encoding);
}

/** The same memory, with Buffer's methods. */
export function bufferOf(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}
