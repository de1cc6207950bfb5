// Builds dist/. Plain JavaScript, because it runs before anything is compiled.
import { execFileSync } from "node:child_process";
import { chmodSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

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

rmSync(join(root, "dist"), { recursive: true, force: true });
tool(
  "nearley",
  "nearleyc",
  "src/ops5/syntax/grammar.ne",
  "-o",
  "src/ops5/syntax/grammar.generated.ts",
);
tool("typescript", "tsc");
chmodSync(join(root, "dist/src/cli/main.js"), 0o755);
