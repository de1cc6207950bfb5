import { closeSync, fstatSync, openSync, readSync, type Stats, statSync } from "node:fs";
import { MEGABYTE } from "./address-space.js";
import { InputError, messageOf } from "./errors.js";
import { decodeText, type TextOptions } from "./text.js";

export { MEGABYTE };

const REASONS: Record<string, string> = {
  ENOENT: "no such file or folder",
  EISDIR: "it is a folder",
  ENOTDIR: "part of the path is not a folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "your disk quota is used up",
  EFBIG: "the disk is full, or the file would pass the limit on its size",
  EBUSY: "it is in use",
  EBADF: "it is not open for that",
  ELOOP: "its links go round in a circle",
  ENAMETOOLONG: "the name is too long",
  EPIPE: "nothing is reading from it",
};

/** Turns the system's error into one that a user can act on. */
export function fileError(error: unknown, doing: string, file: string): InputError {
  if (error instanceof InputError) return error;
  const reason = REASONS[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error);
  return new InputError(`cannot ${doing} it: ${reason}.`, { file });
}

function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

export function isFolder(path: string): boolean {
  return statsOf(path)?.isDirectory() === true;
}

/** Whether there is something to read at a path. A pipe or a device counts. */
export function isFile(path: string): boolean {
  return statsOf(path)?.isDirectory() === false;
}

// Reads in pieces, since a pipe or a device does not tell its size.
function readUpTo(descriptor: number, limit: number): Buffer | undefined {
  const { size } = fstatSync(descriptor);
  if (size > limit) return undefined;
  let bytes = Buffer.allocUnsafeSlow(size + 65536);
  for (let length = 0; length <= limit; ) {
    if (length === bytes.length) bytes = Buffer.concat([bytes], length * 2);
    const count = readSync(descriptor, bytes, length, bytes.length - length, null);
    if (count === 0) return bytes.subarray(0, length);
    length += count;
  }
  return undefined;
}

/** `isProgramData` if a user's program reads it, rather than twinlab. */
type ReadListener = (file: string, isProgramData: boolean) => void;

let onRead: ReadListener | undefined;

/** Has `listener` hear of each file that is about to be read. It may throw to refuse the file. */
export function watchReads(listener: ReadListener): void {
  onRead = listener;
}

export const watchesReads = (): boolean => onRead !== undefined;

export function noteProgramRead(file: string): void {
  onRead?.(file, true);
}

/** A file's bytes. One of more than `limit` bytes is refused. */
export function readBytes(file: string, limit: number): Buffer {
  onRead?.(file, false);
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, "r");
    const bytes = readUpTo(descriptor, limit);
    if (bytes) return bytes;
    throw new InputError(`the file is larger than the limit of ${limit / MEGABYTE} MB.`, { file });
  } catch (error) {
    throw fileError(error, "read", file);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** A file as clean text, whatever its encoding and line ends. */
export function readText(file: string, limit: number, options: TextOptions = {}): string {
  return decodeText(readBytes(file, limit), file, options);
}
