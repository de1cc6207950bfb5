import { resolve } from "node:path";
import { Fault } from "../ops5/fault.js";
import { filesFor } from "../ops5/program.js";
import type { FileAccess } from "../ops5/run/io.js";
import type { Program } from "../ops5/start.js";
import { clip, InputError } from "../support/errors.js";
import { asProgramData, checkOutput } from "./destinations.js";

function checkOpenfile(path: string): void {
  try {
    checkOutput({ file: resolve(path), writer: "openfile" });
  } catch (error) {
    throw error instanceof InputError ? new Fault(`${clip(path, 80)}: ${error.reason}`) : error;
  }
}

/** The files that a running program may open: for output, none that the command reads or writes. */
export function programFiles(
  program: Program,
  warn: (message: string) => void = console.error,
): FileAccess {
  const disk = filesFor(program, warn);
  return {
    read: (path: string): string => asProgramData(() => disk.read(path)),
    checkWritable: (path: string): void => {
      disk.checkWritable(path);
      checkOpenfile(path);
    },
    write: (path: string, content: Uint8Array): void => {
      // The REPL may have loaded the file since it was opened.
      checkOpenfile(path);
      disk.write(path, content);
    },
  };
}
