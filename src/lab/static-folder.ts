// The page as a folder. Its manifest tells an earlier copy's files from the user's own.
import { lstatSync } from "node:fs";
import { join } from "node:path";
import { digestOf, storedText } from "../report/manifest.js";
import { InputError } from "../support/errors.js";
import { listed } from "../support/phrases.js";
import { writeTogether } from "../support/write-whole.js";

const MANIFEST = "twinlab-files.json";
const OWN_NAME = /^(?:examples\/)?\w[\w.-]*$/;

function digestsIn(folder: string): Record<string, string> | undefined {
  try {
    return JSON.parse(storedText(join(folder, MANIFEST)) ?? "").sha256;
  } catch {
    return undefined;
  }
}

/** The files of the last copy that nobody has changed since. */
function lastCopyIn(folder: string): string[] {
  const digests = digestsIn(folder);
  if (!digests) return [];
  const isUnchanged = (name: string): boolean =>
    OWN_NAME.test(name) && digestOf(storedText(join(folder, name)) ?? "") === digests[name];
  return [...Object.keys(digests).filter(isUnchanged), MANIFEST];
}

export function writeFolder(folder: string, page: ReadonlyMap<string, string>): void {
  const sha256 = Object.fromEntries([...page].map(([name, text]) => [name, digestOf(text)]));
  const files = new Map([
    ...page,
    [MANIFEST, `${JSON.stringify({ version: 1, sha256 }, null, 2)}\n`],
  ]);
  const last = lastCopyIn(folder);
  const exists = (name: string): boolean => {
    try {
      return lstatSync(join(folder, name)) !== undefined;
    } catch {
      return false;
    }
  };
  const taken = [...files.keys()].filter((name) => !last.includes(name) && exists(name));
  if (taken.length > 0) {
    throw new InputError(
      `the page would replace ${listed(taken)}, which twinlab lab did not write here, or which changed since. Choose another folder with --out.`,
      { file: folder },
    );
  }
  writeTogether(
    new Map([...files].map(([name, text]) => [join(folder, name), text])),
    last.filter((name) => !files.has(name)).map((name) => join(folder, name)),
  );
}
