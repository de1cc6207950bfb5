import { readdirSync, readFileSync } from "node:fs";
import { packagePath } from "../../src/support/package.js";

/** Each source file's path from the package's root, and its text. */
export const SOURCES = ["src", "workloads"].flatMap((top) =>
  readdirSync(packagePath(top), { recursive: true })
    .filter((name) => /\.c?ts$/.test(name))
    .map((name) => `${top}/${name.replaceAll("\\", "/")}`)
    .map((path) => ({ path, text: readFileSync(packagePath(path), "utf8") })),
);
