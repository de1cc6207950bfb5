// A user's own JavaScript reads its input as it loads, and no output may replace that either.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { fileURLToPath } from "node:url";
import { noteProgramRead, watchesReads } from "./files.js";

type Reader = (file: unknown, ...rest: unknown[]) => unknown;

const READERS: [owner: object, name: string][] = [
  [fs, "readFileSync"],
  [fs, "readFile"],
  [fs, "createReadStream"],
  [fs.promises, "readFile"],
];

/** Runs `load`, and then tells of each file that it read whole or as a stream. */
export async function noticingReads<Loaded>(load: () => Promise<Loaded>): Promise<Loaded> {
  // Only the command line watches. A program that uses the library keeps its fs as it is.
  if (!watchesReads()) return load();
  const files = new Set<string>();
  let isLoading = true;
  const restorers = READERS.map(([owner, name]) => {
    const read: Reader = Reflect.get(owner, name);
    Reflect.set(owner, name, (file: unknown, ...rest: unknown[]): unknown => {
      if (isLoading && typeof file === "string") files.add(file);
      if (isLoading && file instanceof URL && file.protocol === "file:")
        files.add(fileURLToPath(file));
      return read(file, ...rest);
    });
    return (): boolean => Reflect.set(owner, name, read);
  });
  syncBuiltinESMExports();
  const loaded = await load().finally(() => {
    isLoading = false;
    for (const restore of restorers) restore();
    syncBuiltinESMExports();
  });
  for (const file of files) noteProgramRead(file);
  return loaded;
}
