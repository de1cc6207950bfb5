// Checks, before any long work, that its result will have somewhere to go.
import { accessSync, constants, existsSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { InvalidArgumentError } from "commander";
import { InputError } from "../support/errors.js";
import { fileError } from "../support/files.js";

/** Where a command that always writes a report puts it, unless told. */
export const REPORT_FOLDER = "twinlab-report";

function nearestExisting(path: string): string {
  let nearest = resolve(path);
  while (!existsSync(nearest)) nearest = dirname(nearest);
  return nearest;
}

/** Fails if the folder could not be made or written to. */
export function checkFolder(folder: string): void {
  const nearest = nearestExisting(folder);
  if (!statSync(nearest).isDirectory()) {
    throw new InputError(`cannot write there: ${nearest} is not a folder.`, { file: folder });
  }
  try {
    accessSync(nearest, constants.W_OK);
  } catch (error) {
    throw fileError(error, "write to", folder);
  }
}

/** The parser of an --out that names a folder. */
export function reportFolder(text: string): string {
  if (text === "") throw new InvalidArgumentError("Give the name of a folder.");
  checkFolder(text);
  return text;
}

/** Fails if the file could not be written, or is one of the sources of what goes into it. */
export function checkSaveFile(file: string, sources: readonly (string | undefined)[]): void {
  const target = existsSync(file) ? statSync(file) : undefined;
  if (target?.isDirectory()) throw new InputError("cannot write it: it is a folder.", { file });
  const isTarget = (source?: string): boolean => {
    const other = source !== undefined && existsSync(source) ? statSync(source) : undefined;
    return other?.isFile() === true && other.ino === target?.ino && other.dev === target.dev;
  };
  if (sources.some(isTarget)) {
    throw new InputError("this is the data, which --save would replace. Name another file.", {
      file,
    });
  }
  const folder = nearestExisting(file);
  try {
    accessSync(target ? folder : `${folder}/.`, constants.W_OK);
  } catch (error) {
    throw fileError(error, "write", file);
  }
}
