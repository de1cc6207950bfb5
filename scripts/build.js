// Builds dist/. Plain JavaScript, because it runs before anything is compiled.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import {
  chmodSync,
  copyFileSync,
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
} from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { bundle } from "./bundle.js";

const root = fileURLToPath(new URL("..", import.meta.url));

/** Runs a dependency's command. Its output goes to standard error, which keeps `npm pack` quiet. */
function tool(packageName, command, ...args) {
  const folder = join(root, "node_modules", packageName);
  const { bin } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  try {
    execFileSync(process.execPath, [join(folder, bin[command]), ...args], {
      cwd: root,
      stdio: ["ignore", 2, 2],
    });
  } catch {
    process.exit(1);
  }
}

/**
 * Compiles a part's AssemblyScript to its kernel.wasm. That takes seconds, so the result is kept
 * under its inputs' hash.
 */
function buildKernel(part, entry, ownFlags) {
  const folder = `src/${part}/assembly`;
  const flags = ["-O3", "--noAssert", "--runtime", "stub", ...ownFlags];
  const hash = createHash("sha256").update(flags.join(" "));
  const sources = readdirSync(join(root, folder)).map((name) => `${folder}/${name}`);
  for (const file of [...sources, "node_modules/assemblyscript/package.json"]) {
    hash.update(readFileSync(join(root, file)));
  }
  const kept = join(root, "node_modules/.cache/twinlab", `${hash.digest("hex")}.wasm`);
  if (!existsSync(kept)) {
    const fresh = `${kept}.${process.pid}.wasm`;
    tool("assemblyscript", "asc", `${folder}/${entry}`, "--outFile", fresh, ...flags);
    renameSync(fresh, kept);
  }
  copyFileSync(kept, join(root, `dist/src/${part}/kernel.wasm`));
}

rmSync(join(root, "dist"), { recursive: true, force: true });
tool(
  "nearley",
  "nearleyc",
  "src/ops5/syntax/grammar.ne",
  "-o",
  "src/ops5/syntax/grammar.generated.ts",
);
tool("typescript", "tsc");
buildKernel("neural", "kernel.ts", [
  ...["--enable", "simd,threads", "--importMemory", "--sharedMemory"],
  ...["--initialMemory", "1", "--maximumMemory", "32768"],
]);
// The first 64 bytes stand in for a missing record. --debug keeps the names for profiles.
buildKernel("rete", "index.ts", ["--memoryBase", "64", "--use", "abort=", "--debug"]);
await bundle(root);
chmodSync(join(root, "dist/src/cli/twinlab.cjs"), 0o755);
