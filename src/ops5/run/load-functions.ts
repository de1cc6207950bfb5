import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { clip, InputError, messageOf } from "../../support/errors.js";
import { readBytes } from "../../support/files.js";
import { noticingReads } from "../../support/user-reads.js";
import { MAX_FILE_BYTES } from "../limits.js";
import { type ExternalFunctions, functionsExportedBy } from "./externals.js";

/** The functions that an ES or CommonJS module exports, by name or in its default export. */
export async function loadFunctions(file: string): Promise<ExternalFunctions> {
  readBytes(file, MAX_FILE_BYTES);
  return noticingReads(() => importFunctions(file));
}

async function importFunctions(file: string): Promise<ExternalFunctions> {
  try {
    return functionsExportedBy(await import(pathToFileURL(resolve(file)).href));
  } catch (error) {
    const [reason] = messageOf(error).split("\n");
    throw new InputError(`cannot load its functions: ${clip(reason, 300)}`, { file });
  }
}
