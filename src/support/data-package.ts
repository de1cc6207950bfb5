import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { InputError } from "./errors.js";
import { packagePath } from "./package.js";

/**
 * The folder of an optional package, installed beside twinlab or where the user works. `needer`
 * starts the error's sentence: "The WordNet concept base".
 */
export function dataPackage(name: string, needer: string): string {
  for (const folder of [packagePath(), process.cwd()]) {
    try {
      return dirname(createRequire(join(folder, "package.json")).resolve(`${name}/package.json`));
    } catch {
      // Not there: try the next place.
    }
  }
  throw new InputError(
    `${needer} needs the package ${name}, which is not installed. Run "npm install ${name}" in this folder.`,
  );
}
