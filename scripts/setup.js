// Installs and builds whatever is missing or stale, so that a fresh clone needs no other step.
import { existsSync, readdirSync, statSync } from "node:fs";
import { installDependencies } from "./install.js";
import { root } from "./tool.js";

process.chdir(root);

const changedAt = (path) => (existsSync(path) ? statSync(path).mtimeMs : 0);
const filesUnder = (folder) =>
  existsSync(folder) ? readdirSync(folder, { recursive: true }).map((f) => `${folder}/${f}`) : [];

if (changedAt("node_modules/.package-lock.json") < changedAt("package-lock.json")) {
  console.error("Installing dependencies...");
  installDependencies(root, "--include=dev");
}

const builtAt = changedAt("dist/.built");
const sources = ["src", "workloads", "bench", "scripts", "examples"].flatMap(filesUnder);
if (["package.json", "tsconfig.json", ...sources].some((path) => changedAt(path) > builtAt)) {
  console.error("Building...");
  await import("./build.js");
}
