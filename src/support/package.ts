import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

// Searched for, because this code runs from src/ under the tests and from dist/ otherwise.
function findRoot(folder: string): string {
  const found = existsSync(join(folder, "package.json")) || dirname(folder) === folder;
  return found ? folder : findRoot(dirname(folder));
}

let root: string | undefined;

/** The path of a file that ships with twinlab. */
export function packagePath(...parts: string[]): string {
  // Not sooner, since a bundle that needs no file may have no import.meta.
  root ??= findRoot(dirname(fileURLToPath(import.meta.url)));
  return join(root, ...parts);
}

/** The URL of a compiled module, such as "rete/worker.js", for a worker thread to import. */
export function builtModule(path: string): string {
  return pathToFileURL(packagePath("dist", "src", path)).href;
}

export function packageVersion(): string {
  return JSON.parse(readFileSync(packagePath("package.json"), "utf8")).version;
}
