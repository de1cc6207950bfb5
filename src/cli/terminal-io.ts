// Blocking reads and writes, since a rule's actions cannot wait for the event loop.

import { fstatSync, readSync } from "node:fs";
import { MAX_FILE_BYTES } from "../ops5/limits.js";
import type { FileAccess, Io } from "../ops5/run/io.js";
import { patiently, writeAll } from "../support/descriptors.js";
import { wideEncoding } from "../support/encodings/unicode.js";
import { InputError, messageOf } from "../support/errors.js";
import { fileError, MEGABYTE } from "../support/files.js";
import type { TextOptions } from "../support/text.js";
import { lineDecoder } from "../support/text-stream.js";

const NEWLINE = 10;

/** Writes to standard output. A closed pipe ends the process quietly. */
export function writeOutput(text: string | Uint8Array): void {
  try {
    writeAll(1, text);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EPIPE") process.exit(0);
    throw fileError(error, "write", "standard output");
  }
}

export function printLine(line: string = ""): void {
  writeOutput(`${line}\n`);
}

/**
 * For a user's functions. Node's own stream to a file takes a short write for a whole one, and
 * console.log hides even an error, so the process has to end from here.
 */
export function guardOutputStream(): void {
  if (fstatSync(1).isFIFO() || fstatSync(1).isSocket() || outputIsTerminal()) return;
  process.stdout._write = (chunk: Uint8Array, _encoding: string, done: () => void): void => {
    try {
      writeOutput(chunk);
    } catch (error) {
      writeNote(messageOf(error));
      process.exit(1);
    }
    done();
  };
}

/** Writes a line to standard error. If that is closed, there is nobody to tell. */
export function writeNote(line: string): void {
  try {
    writeAll(2, `${line}\n`);
  } catch {}
}

export function outputIsTerminal(): boolean {
  return fstatSync(1).isCharacterDevice() && process.stdout.isTTY;
}

/** Waits for more of standard input. Empty at its end. */
export function readChunk(): Buffer {
  const chunk = Buffer.allocUnsafe(65_536);
  try {
    return chunk.subarray(
      0,
      patiently(() => readSync(0, chunk)),
    );
  } catch (error) {
    // Windows reports the end of a pipe as an error.
    if ((error as NodeJS.ErrnoException).code === "EOF") return Buffer.alloc(0);
    throw fileError(error, "read", "standard input");
  }
}

/** Gives standard input a line at a time, and reads only when it has none left. */
export function standardInput(options: TextOptions): () => string | undefined {
  const file = "standard input";
  const linesOf = lineDecoder(file, options);
  let lines: string[] = [];
  let next = 0;
  let rest: Buffer[] = [];
  let ended = false;
  let isUtf16: boolean | undefined;
  return (): string | undefined => {
    for (let size = 0; next === lines.length && !ended; ) {
      const chunk = readChunk();
      size += chunk.length;
      if (size > MAX_FILE_BYTES) {
        throw new InputError(`a line is longer than ${MAX_FILE_BYTES / MEGABYTE} MB.`, { file });
      }
      ended = chunk.length === 0;
      // UTF-16 cannot be cut at a byte, and nobody types it, so it is read to its end.
      isUtf16 ??= chunk.includes(0) || wideEncoding(chunk) !== undefined;
      const cut = isUtf16 ? 0 : chunk.lastIndexOf(NEWLINE) + 1;
      if (cut === 0 && !ended) {
        rest.push(chunk);
        continue;
      }
      lines = linesOf(Buffer.concat([...rest, chunk.subarray(0, cut)]));
      next = 0;
      rest = [chunk.subarray(cut)];
    }
    return next < lines.length ? lines[next++] : undefined;
  };
}

export function terminalIo(files: FileAccess, encoding?: string): Io {
  const warn = (message: string): void => console.error(message);
  return {
    write: writeOutput,
    readLine: standardInput({ encoding, onWarning: warn }),
    warn,
    files,
  };
}
