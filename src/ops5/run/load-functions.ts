import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { clip, InputError, messageOf } from "../../support/errors.js";
import { readBytes } from "../../support/files.js";
import { noticingReads } from "../../support/user-reads.js";
import { MAX_FILE_BYTES } from "../limits.js";
import type { ExternalFunction, ExternalFunctions } from "./externals.js";

function functionsIn(exported: unknown): [string, ExternalFunction][] {
  const isHolder = typeof exported === "function" || (typeof exported === "object" && exported);
  return isHolder ? Object.entries(exported).filter(([, one]) => typeof one === "function") : [];
}

/** The functions that an ES or CommonJS module exports, by name or in its default export. */
export async function loadFunctions(file: string): Promise<ExternalFunctions> {
  readBytes(file, MAX_FILE_BYTES);
  return noticingReads(() => importFunctions(file));
}

async function importFunctions(file: string): Promise<ExternalFunctions> {
  try {
    const module = await import(pathToFileURL(resolve(file)).href);
    const sole =
      typeof module.default === "function" ? [[module.default.name, module.default]] : [];
    const named = functionsIn(module).filter(([name]) => name !== "default");
    return Object.fromEntries([...sole, ...functionsIn(module.default), ...named]);
  } catch (error) {
    const [reason] = messageOf(error).split("\n");
    throw new InputError(`cannot load its functions: ${clip(reason, 300)}`, { file });
  }
}
