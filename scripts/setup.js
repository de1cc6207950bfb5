// Installs and builds whatever is missing or stale, so that a fresh clone needs no other step.
import { execSync } from "node:child_process";
import { existsSync, readdirSync, statSync } from "node:fs";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const changedAt = (path) => (existsSync(path) ? statSync(path).mtimeMs : 0);
const filesUnder = (folder) =>
  existsSync(folder) ? readdirSync(folder, { recursive: true }).map((f) => `${folder}/${f}`) : [];

if (changedAt("node_modules/.package-lock.json") < changedAt("package-lock.json")) {
  console.error("Installing dependencies...");
  execSync("npm ci --include=dev --ignore-scripts", { stdio: ["ignore", 2, 2] });
}

const builtAt = changedAt("dist/src/cli/bundle.v8");
const sources = ["src", "workloads", "bench", "scripts"].flatMap(filesUnder);
if (["package.json", "tsconfig.json", ...sources].some((path) => changedAt(path) > builtAt)) {
  console.error("Building...");
  await import("./build.js");
}
