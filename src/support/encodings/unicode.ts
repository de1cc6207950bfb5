// How the forms of Unicode are recognised.
import { isUtf8 } from "./libraries.js";

const MARKS: [string, number[]][] = [
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

/** UTF-16 or UTF-32, known by a byte-order mark or by the zero half of ASCII characters. */
export function wideEncoding(bytes: Uint8Array): string | undefined {
  const marked = MARKS.find(([, mark]) => mark.every((byte, at) => bytes[at] === byte));
  if (marked) return marked[0];
  const pairs = Math.min(bytes.length >> 1, 512);
  const zeros = [0, 0];
  for (let at = 0; at < pairs * 2; at++) if (bytes[at] === 0) zeros[at & 1]++;
  if (zeros[1] > pairs / 2 && zeros[0] <= pairs / 10) return "utf-16le";
  if (zeros[0] > pairs / 2 && zeros[1] <= pairs / 10) return "utf-16be";
  return undefined;
}

export function hasUtf8Mark(bytes: Uint8Array): boolean {
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
}

/**
 * Whether bytes are UTF-8 by more than chance. One Chinese, Japanese or Korean character in seven
 * is also a two-byte character of UTF-8, but such characters do not make up words.
 */
export function isSurelyUtf8(bytes: Uint8Array): boolean {
  if (!isUtf8(bytes)) return false;
  const beyondChance =
    /[^\0-\u07ff]|[a-z][À-ɏ]|[À-ɏ][a-z]|\d ?[¢-¾]|[¢-¾]\d|[Ά-ώ]{3}|[Ё-џ]{3}|[א-ת]{3}|[ء-ي]{3}/i;
  return beyondChance.test(new TextDecoder().decode(bytes));
}
