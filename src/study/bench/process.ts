// Runs a command as a process of its own, and measures it from outside.
import { spawnSync } from "node:child_process";
import { closeSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { secondsSince } from "../../support/clock.js";
import { packagePath } from "../../support/package.js";

export interface Output {
  stdout: string;
  stderr: string;
}

/** A figure that cannot be measured here is NaN. */
export interface Run extends Output {
  seconds: number;
  /** User and system time, of all its threads. */
  cpuSeconds: number;
  /** Peak resident memory. */
  megabytes: number;
}

export interface ProcessOptions {
  env?: Record<string, string>;
  /** By default the folder that takes its output. */
  cwd?: string;
  /** The file that is its standard input. By default there is none. */
  input?: string;
  /** It is ended after so long, and only its wall time is measured. */
  limitSeconds?: number;
}

export class ProcessFailure extends Error {
  override name = "ProcessFailure";

  constructor(
    readonly ending: string,
    readonly status: number | null,
    readonly output: Output,
  ) {
    super(`ended with ${ending}.\n${output.stderr.slice(-2000)}`.trimEnd());
  }
}

// A parent cannot learn a child's peak memory from Node, and the child's own figure starts at the
// parent's size. GNU time is small enough not to count. Homebrew calls it gtime.
export const GNU_TIME: string | undefined = ["/usr/bin/time", "gtime"].find(
  (command) => spawnSync(command, ["-f", "%M", "true"]).status === 0,
);

export const GNU_TIME_ADVICE: string =
  "CPU time and peak memory need GNU time: apt install time, or brew install gnu-time.";

/** The command line of the built `twinlab`. */
export function twinlab(...args: string[]): string[] {
  return [process.execPath, packagePath("dist/src/cli/twinlab.cjs"), ...args];
}

/** Times a whole process. Its output goes to files in the folder, so that nothing runs beside it. */
export function runProcess(
  command: string[],
  folder: string,
  { env, cwd = folder, input, limitSeconds }: ProcessOptions = {},
): Run {
  const files = ["stdout", "stderr", "usage"].map((name) => join(folder, `.${name}`));
  // Ending GNU time would leave its child running.
  const meter = limitSeconds === undefined ? GNU_TIME : undefined;
  const [program, ...args] = meter
    ? [meter, "-f", "%M %U %S", "-o", files[2], ...command]
    : command;
  const source = input === undefined ? "ignore" : openSync(input, "r");
  const outputs = files.slice(0, 2).map((file) => openSync(file, "w"));
  const started = performance.now();
  const { status, signal, error } = spawnSync(program, args, {
    cwd,
    stdio: [source, ...outputs],
    // Extra certificates add about 0.1 s to every start of Node.
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined, ...env },
    timeout: limitSeconds && Math.ceil(1000 * limitSeconds),
    killSignal: "SIGKILL",
  });
  const seconds = secondsSince(started);
  for (const descriptor of [source, ...outputs])
    if (typeof descriptor === "number") closeSync(descriptor);
  const [stdout, stderr] = files.slice(0, 2).map((file) => readFileSync(file, "utf8"));
  if (status !== 0) {
    const ending = error?.message ?? signal ?? `exit code ${status}`;
    throw new ProcessFailure(ending, status, { stdout, stderr });
  }
  const [kilobytes = Number.NaN, user = Number.NaN, system = Number.NaN] = meter
    ? readFileSync(files[2], "utf8").split(" ").map(Number)
    : [];
  return { stdout, stderr, seconds, cpuSeconds: user + system, megabytes: kilobytes / 1024 };
}
