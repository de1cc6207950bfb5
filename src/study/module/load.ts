// Reads a user's module, and checks what it exports.
import { createHash } from "node:crypto";
import { dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { clip, InputError, messageOf } from "../../support/errors.js";
import { isFile, MEGABYTE, readBytes } from "../../support/files.js";
import { didYouMean } from "../../support/spelling.js";
import { noticingReads } from "../../support/user-reads.js";
import { syntaxPlaceOf, thrownBy } from "./places.js";
import type { Workload } from "./workload.js";

/** A module as any thread or process can find it. Plain data. */
export interface ModuleSource {
  /** As typed. */
  file: string;
  path: string;
  /** Of its text, and that of the files that it imports by a relative path. */
  digest: string;
}

const MOST_BYTES: number = 64 * MEGABYTE;
const RELATIVE_PATH = /["'`](\.\.?\/[^"'`\n]+)["'`]/g;
const SCRIPT = /\.[cm]?[jt]s$/;
const EXAMPLE = "export default { *processor(port) { … } }";

const MEMBERS: Record<keyof Workload, [fits: (value: unknown) => boolean, wanted: string]> = {
  processor: [(value): boolean => typeof value === "function", "a generator function"],
  title: [(value): boolean => typeof value === "string" && value !== "", "some text"],
  formula: [(value): boolean => typeof value === "function", "a function of the number of PEs"],
  tolerance: [(value): boolean => typeof value === "number" && value >= 0, "a number, 0 or more"],
};

export function readModule(file: string): ModuleSource {
  const hash = createHash("sha256");
  const paths = new Set([resolve(file)]);
  for (const path of paths) {
    const bytes = readBytes(path === resolve(file) ? file : path, MOST_BYTES);
    hash.update(bytes);
    for (const [, named] of SCRIPT.test(path) ? String(bytes).matchAll(RELATIVE_PATH) : []) {
      const other = resolve(dirname(path), named);
      if (isFile(other) && /\.([cm]?[jt]s|json)$/.test(other)) paths.add(other);
    }
  }
  return { file, path: resolve(file), digest: hash.digest("hex") };
}

async function importDefault({ file, path, digest }: ModuleSource): Promise<unknown> {
  try {
    // With the digest, a module that has changed is loaded anew.
    return (await import(`${pathToFileURL(path).href}?${digest}`)).default;
  } catch (error) {
    const { code, name } = Object(error) as NodeJS.ErrnoException;
    const reason = clip(messageOf(error).split("\n")[0], 300);
    if (code === "ERR_UNKNOWN_FILE_EXTENSION") {
      const cause = /ts$/.test(path)
        ? "this Node cannot run TypeScript. Compile it to .mjs first."
        : "Node loads a module only if its extension is in lower case. Rename it.";
      throw new InputError(cause, { file });
    }
    const advice = path.endsWith(".js") && /export|import/.test(reason) ? " Name it .mjs." : "";
    if (name === "SyntaxError" || code?.includes("MODULE_NOT_FOUND")) {
      throw new InputError(`${reason}.${advice}`, syntaxPlaceOf(path) ?? { file });
    }
    throw thrownBy("loading it", error, file);
  }
}

export async function loadModule(source: ModuleSource): Promise<Workload> {
  const { file } = source;
  const exported = await noticingReads(() => importDefault(source));
  if (typeof exported !== "object" || exported === null) {
    throw new InputError(`a workload is a default export: ${EXAMPLE}.`, { file });
  }
  const members = exported as Record<string, unknown>;
  const lacking = Object.keys(MEMBERS).filter((name) => members[name] === undefined);
  for (const name of Object.keys(members)) {
    const hint = name in MEMBERS ? "" : didYouMean(name, lacking);
    if (hint) throw new InputError(`a workload has no ${clip(name)}.${hint}`, { file });
  }
  for (const [name, [fits, wanted]] of Object.entries(MEMBERS)) {
    if (fits(members[name]) || (members[name] === undefined && name !== "processor")) continue;
    throw new InputError(`its ${name} must be ${wanted}.`, { file });
  }
  if (Object.prototype.toString.call(members.processor).includes("Async")) {
    throw new InputError(`its processor cannot be async. It waits with yield*: ${EXAMPLE}.`, {
      file,
    });
  }
  return exported as Workload;
}
