// Turns the bytes of a user's file into text, whatever its encoding.

import { cleanText } from "./clean-text.js";
import { bufferOf, decodeAs, encodingNamed, INVALID, ISO_2022_JP } from "./encodings/codecs.js";
import { decodeGuessed, guessEncoding } from "./encodings/guess.js";
import { isAscii, isUtf8 } from "./encodings/libraries.js";
import { hasUtf8Mark, isSurelyUtf8, wideEncoding } from "./encodings/unicode.js";
import { clip, describeAt, InputError } from "./errors.js";

export { cleanText };

export interface TextOptions {
  /** The encoding of files that are not in Unicode, such as "shift_jis". By default it is detected. */
  encoding?: string;
  /** Hears of an unsure guess. By default that is a warning of the process. */
  onWarning?(message: string): void;
}

/** Why text may have been misread. */
export interface Doubt {
  code: "other-encoding";
  line: number;
  message: string;
}

export interface Decoded {
  text: string;
  encoding: string;
  doubt?: Doubt;
}

const ADVICE = "name the encoding with --encoding, or save the file as UTF-8.";

/** The line on which `before` ends. */
function lineAfter(before: string): number {
  let line = 1;
  for (const _ of before.matchAll(/\r\n?|\n/g)) line++;
  return line;
}

function doubtAt(before: string, message: string): Doubt {
  return { code: "other-encoding", line: lineAfter(before), message };
}

/** The part of a line around an offset, for a message. */
function excerpt(text: string, at: number): string {
  const before = /[^\r\n]*$/.exec(text.slice(Math.max(0, at - 16), at));
  return clip(before + text.slice(at, at + 16).split(/[\r\n]/)[0]);
}

function readAs(bytes: Uint8Array, encoding: string): Decoded {
  return { text: decodeAs(bytes, encoding), encoding };
}

/** ISO-2022-JP has only ASCII's bytes, and switches to kanji or kana with these. */
function hasJisEscapes(bytes: Uint8Array): boolean {
  const buffer = bufferOf(bytes);
  const escapes = ["\x1b$B", "\x1b$@", "\x1b(I"];
  return buffer.includes(0x1b) && escapes.some((one) => buffer.includes(one)) && isAscii(bytes);
}

/** Doubts a reading in which some bytes stood for nothing. */
function withLosses(decoded: Decoded): Decoded {
  const { text, encoding } = decoded;
  const at = text.indexOf(INVALID);
  if (at < 0) return decoded;
  const message = `the file seems to be in ${encoding}, but "${excerpt(text, at)}" has bytes that are not. If that is wrong, ${ADVICE}`;
  return { ...decoded, doubt: doubtAt(text.slice(0, at), message) };
}

function detect(bytes: Uint8Array): Decoded {
  if (hasJisEscapes(bytes)) return withLosses(readAs(bytes, ISO_2022_JP));
  if (isUtf8(bytes)) return readAs(bytes, "utf-8");
  const { encoding, doubtful } = guessEncoding(bytes);
  const text = decodeGuessed(bytes, encoding);
  if (!doubtful) return withLosses({ text, encoding });
  const message = `the encoding is a guess: ${encoding}, which gives "${clip(doubtful.text)}". If that is wrong, ${ADVICE}`;
  const before = bufferOf(bytes).toString("latin1", 0, doubtful.start);
  return { text, encoding, doubt: doubtAt(before, message) };
}

const isWideName = (encoding: string = ""): boolean => /^utf-(16|32)/.test(encoding);

/** One name serves all the files of a command, so those that are plainly UTF-8 stay so. */
function readNamed(bytes: Uint8Array, file: string, encoding: string): Decoded {
  const isWide = isWideName(encoding) && bytes.includes(0);
  if (!isWide && (isAscii(bytes) || hasUtf8Mark(bytes) || isSurelyUtf8(bytes))) {
    return detect(bytes);
  }
  const named = readAs(bytes, encoding);
  const at = named.text.indexOf(INVALID);
  if (!isWide && isUtf8(bytes)) return eitherWay(bytes, named);
  if (at < 0) return named;
  const reason = `"${excerpt(named.text, at)}" has bytes that are not valid in ${encoding}. Name another encoding with --encoding, or none to have it detected.`;
  throw new InputError(reason, { file, line: lineAfter(named.text.slice(0, at)) });
}

/** For a few characters that are valid as UTF-8, as those of a two-byte code page can be by chance. */
function eitherWay(bytes: Uint8Array, named: Decoded): Decoded {
  const utf8 = readAs(bytes, "utf-8");
  const isTwoByte = named.text.length === utf8.text.length && !named.text.includes(INVALID);
  if (!isTwoByte || named.text === utf8.text) return utf8;
  const at = named.text.search(/[^\0-\x7f]/);
  const message = `--encoding ${named.encoding} gives "${excerpt(named.text, at)}", but the file could be UTF-8, with "${excerpt(utf8.text, at)}". If it is, save it with a byte-order mark.`;
  return { ...named, doubt: doubtAt(named.text.slice(0, at), message) };
}

/** Bytes as clean text, with any doubt about their encoding left to the caller. */
export function decode(bytes: Uint8Array, file: string, encoding?: string): Decoded {
  const named = encoding === undefined ? undefined : encodingNamed(encoding);
  const wide = wideEncoding(bytes);
  const notText = (): InputError =>
    new InputError("this is not a text file. Save it as plain text in UTF-8.", { file });
  // Guessing at a large binary file is slow. Zeros may still pad a file after its Ctrl-Z.
  const zero = bufferOf(bytes).indexOf(0);
  if (!wide && !isWideName(named) && zero >= 0 && zero < bytes.length - 512) throw notText();
  let decoded: Decoded;
  if (wide) decoded = readAs(bytes, wide);
  else decoded = named === undefined ? detect(bytes) : readNamed(bytes, file, named);
  const text = cleanText(decoded.text);
  if (text.includes("\0")) throw notText();
  return { ...decoded, text };
}

export function reportDoubt({ line, message }: Doubt, file: string, options: TextOptions): void {
  const { onWarning = (text: string): void => process.emitWarning(text) } = options;
  onWarning(describeAt(`warning: ${message}`, { file, line }));
}

/** Bytes as clean text. An unsure guess at their encoding is warned of. */
export function decodeText(bytes: Uint8Array, file: string, options: TextOptions = {}): string {
  const { text, doubt } = decode(bytes, file, options.encoding);
  if (doubt) reportDoubt(doubt, file, options);
  return text;
}

/** A `decodeText` for files that may be read again and again, which gives each warning once. */
export function fileDecoder(options: TextOptions): (bytes: Uint8Array, file: string) => string {
  const given = new Set<string>();
  return (bytes: Uint8Array, file: string): string => {
    const { text, doubt } = decode(bytes, file, options.encoding);
    if (doubt && !given.has(file + doubt.message)) {
      given.add(file + doubt.message);
      reportDoubt(doubt, file, options);
    }
    return text;
  };
}
