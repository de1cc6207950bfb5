import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { packagePath } from "../../src/support/package.js";

export const MAIN = packagePath("dist/src/cli/twinlab.cjs");

/** Progress lines come only when work takes some seconds, so no test may count on or against them. */
export function withoutProgress(text) {
  return text.replace(/^[^:\n]+(:\w+)?: (\d+%|\.\.\.)( .*)?\n/gm, "");
}

/** Runs the built command as a user would. */
export function twinlab(args, { cwd = undefined, input = "", env = {} } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [MAIN, ...args], {
    cwd,
    input,
    encoding: "utf8",
    maxBuffer: 1 << 28,
    timeout: 110_000,
    env: { ...process.env, ...env },
  });
  return { status, stdout, stderr: withoutProgress(stderr) };
}

/** A folder with the given files, removed when the test ends. */
export function scratchFolder(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "twinlab-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}
