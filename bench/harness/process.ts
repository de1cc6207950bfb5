import { spawnSync } from "node:child_process";
import { closeSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { secondsSince } from "../../src/support/clock.js";
import { packagePath } from "../../src/support/package.js";
import type { Output } from "./suite.js";

export interface Run extends Output {
  seconds: number;
  megabytes: number;
}

// A parent cannot learn a child's peak memory from Node, and the child's own figure starts at the
// parent's size. GNU time is small enough not to count. Homebrew calls it gtime.
export const GNU_TIME: string | undefined = ["/usr/bin/time", "gtime"].find(
  (command) => spawnSync(command, ["-f", "%M", "true"]).status === 0,
);

/** The command line of the built `twinlab`. */
export function twinlab(...args: string[]): string[] {
  return [process.execPath, packagePath("dist/src/cli/twinlab.cjs"), ...args];
}

/** Times a whole process. Its output goes to a file, so that nothing of ours runs beside it. */
export function runProcess(
  command: string[],
  folder: string,
  env: Record<string, string> = {},
): Run {
  const files = ["stdout", "stderr", "memory"].map((name) => join(folder, `.${name}`));
  const [program, ...args] = GNU_TIME
    ? [GNU_TIME, "-f", "%M", "-o", files[2], ...command]
    : command;
  const outputs = files.slice(0, 2).map((file) => openSync(file, "w"));
  const started = performance.now();
  const { status, signal, error } = spawnSync(program, args, {
    cwd: folder,
    stdio: ["ignore", ...outputs],
    // Extra certificates add about 0.1 s to every start of Node.
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined, ...env },
  });
  const seconds = secondsSince(started);
  for (const descriptor of outputs) closeSync(descriptor);
  const [stdout, stderr] = files.slice(0, 2).map((file) => readFileSync(file, "utf8"));
  if (status !== 0) {
    const ending = error?.message ?? signal ?? `exit code ${status}`;
    throw new Error(`${command.join(" ")} ended with ${ending}.\n${stderr.slice(-2000)}`.trimEnd());
  }
  const megabytes = GNU_TIME ? Number(readFileSync(files[2], "utf8")) / 1024 : Number.NaN;
  return { stdout, stderr, seconds, megabytes };
}
