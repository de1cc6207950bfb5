import { existsSync, lstatSync, realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { clip, InputError } from "../../support/errors.js";
import { fileError, readBytes } from "../../support/files.js";
import { decodeText } from "../../support/text.js";
import { checkWritable, writeWhole } from "../../support/write-whole.js";
import { Fault } from "../fault.js";
import { MAX_FILE_BYTES } from "../limits.js";
import type { FileAccess } from "./io.js";

/** Turns a file's bytes into clean text. `file` is its name for messages. */
export type DecodeFile = (bytes: Uint8Array, file: string) => string;

function isInside(folder: string, path: string): boolean {
  const steps = relative(folder, path);
  return steps.split(sep)[0] !== ".." && !isAbsolute(steps);
}

/** Where a path leads once its links are followed. Its last part need not exist. */
function destination(path: string): string {
  // A link that leads nowhere fails here, rather than being written through.
  if (lstatSync(path, { throwIfNoEntry: false })) return realpathSync(path);
  return join(realpathSync(dirname(path)), basename(path));
}

/**
 * The files in and under `folder`, which relative paths start from, and those under `also`.
 * `howToWiden` ends the message for a path that leads elsewhere.
 */
export function diskAccess(
  folder: string,
  also: readonly string[],
  howToWiden: string,
  decodeFile: DecodeFile = decodeText,
): FileAccess {
  /** How many times each file is open for output. */
  const opened = new Map<string, number>();

  function attempt<Result>(path: string, doing: string, act: (real: string) => Result): Result {
    const named = resolve(folder, path);
    try {
      const roots = [folder, ...also].map((root) => resolve(folder, root)).filter(existsSync);
      const realRoots = roots.map((root) => realpathSync(root));
      const real =
        [...roots, ...realRoots].some((root) => isInside(root, named)) && destination(named);
      if (real && realRoots.some((root) => isInside(root, real))) return act(real);
    } catch (error) {
      const { reason, place } = error instanceof InputError ? error : fileError(error, doing, path);
      const line = place?.line === undefined ? "" : `:${place.line}`;
      throw new Fault(`${clip(path, 80)}${line}: ${clip(reason, 200)}`);
    }
    throw new Fault(`${clip(path, 80)} is outside the working directory. ${howToWiden}`);
  }

  return {
    read(path: string): string {
      // A name without bars has been put in upper case, which is seldom how the file is named.
      const lower = path.toLowerCase();
      const exists = (name: string): boolean => existsSync(resolve(folder, name));
      const meant = path === path.toUpperCase() && !exists(path) && exists(lower) ? lower : path;
      return attempt(meant, "read", (real) => decodeFile(readBytes(real, MAX_FILE_BYTES), meant));
    },
    checkWritable(path: string): void {
      attempt(path, "write", (real) => {
        if (checkWritable(real)) opened.set(real, (opened.get(real) ?? 0) + 1);
      });
    },
    write(path: string, content: Uint8Array): void {
      attempt(path, "write", (real) => {
        const others = (opened.get(real) ?? 1) - 1;
        if (others > 0) {
          opened.set(real, others);
          throw new InputError("it is open for output twice, and one would replace the other.");
        }
        opened.delete(real);
        writeWhole(real, content);
      });
    },
  };
}
