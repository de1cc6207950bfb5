// Runs one job on ranks of its own, and sees to it that none outlives it.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { constants, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { cachePath } from "../../support/cache.js";
import { InputError } from "../../support/errors.js";
import { builtModule } from "../../support/package.js";
import type { Job } from "../runtime.js";
import { errorOf } from "../threads/failure.js";
import { JobFolder, type Loss } from "./job-folder.js";
import { findLauncher, LAUNCHER_VARIABLES } from "./launcher.js";

/**
 * Each rank runs under this shell script, which writes down how it died. Launchers say that in
 * words of their own, and some name no rank.
 */
const WITNESS = [
  '"$@" && exit',
  "status=$?",
  `rank=\${PMI_RANK:-\${PMIX_RANK:-\${OMPI_COMM_WORLD_RANK:-$SLURM_PROCID}}}`,
  `printf '{"rank":"%s","status":%s}\\n' "$rank" $status >>"$0"`,
  "exit $status",
].join("; ");

/** Its input ends without a line only if this process is gone. It then clears up in its place. */
const GUARD = 'read -r _ || { kill -TERM "-$0"; rm -rf "$1"; }';

const SIGNALS: readonly NodeJS.Signals[] = ["SIGINT", "SIGTERM", "SIGHUP"];
/** How long a launcher has to end its ranks, before it is killed itself. */
const GRACE_MILLISECONDS = 10_000;
const WATCH_MILLISECONDS = 1000;
const KEPT_OUTPUT = 2000;

function makeFolder(): JobFolder {
  try {
    mkdirSync(cachePath(), { recursive: true });
    return new JobFolder(mkdtempSync(cachePath("mpi-")));
  } catch {
    // This serves ranks on this computer at least.
    return new JobFolder(mkdtempSync(join(tmpdir(), "twinlab-mpi-")));
  }
}

function signalGroup({ pid }: ChildProcess, signal: NodeJS.Signals): void {
  try {
    if (pid !== undefined) process.kill(-pid, signal);
  } catch {
    // It has ended already.
  }
}

interface Ending {
  /** The last that the launcher and the ranks printed. */
  output: string;
  /** The signal that this process got meanwhile, if any. */
  interrupt?: NodeJS.Signals;
}

async function runLauncher(program: string, args: string[], folder: JobFolder): Promise<Ending> {
  // In a group of its own, so that it gets one signal only: at a second, Open MPI abandons its ranks.
  const child = spawn(program, args, {
    detached: true,
    env: { ...LAUNCHER_VARIABLES, ...process.env },
    stdio: process.env.TWINLAB_DEBUG ? ["ignore", 2, 2] : ["ignore", "pipe", "pipe"],
  });
  await once(child, "spawn");
  const guard = spawn("/bin/sh", ["-c", GUARD, String(child.pid), folder.path], {
    detached: true,
    stdio: ["pipe", "ignore", "ignore"],
  });
  const guardEnded = once(guard, "close").catch(() => {});
  guard.stdin.on("error", () => {});
  const ending: Ending = { output: "" };
  for (const stream of [child.stdout, child.stderr]) {
    stream?.setEncoding("utf8").on("data", (text: string) => {
      ending.output = (ending.output + text).slice(-KEPT_OUTPUT);
    });
  }
  let deadline: NodeJS.Timeout | undefined;
  const end = (): void => {
    if (deadline) return;
    signalGroup(child, "SIGTERM");
    deadline = setTimeout(() => signalGroup(child, "SIGKILL"), GRACE_MILLISECONDS);
  };
  const interrupt = (signal: NodeJS.Signals): void => {
    ending.interrupt ??= signal;
    end();
  };
  // MPICH's launcher would wait for ever for a rank that died before it joined the job.
  let wasLost = false;
  const watch = setInterval(() => {
    if (wasLost) end();
    wasLost = folder.firstLoss() !== undefined;
  }, WATCH_MILLISECONDS);
  for (const signal of SIGNALS) process.on(signal, interrupt);
  try {
    await once(child, "close");
    return ending;
  } finally {
    clearInterval(watch);
    guard.stdin.end("\n");
    await guardEnded;
    clearTimeout(deadline);
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}

function withOutput(message: string, output: string): InputError {
  return new InputError(output.trim() ? `${message} It printed:\n${output.trim()}` : message);
}

function errorOfLoss({ rank, failure, status = 0 }: Loss, output: string): Error {
  const who = rank ? `MPI rank ${rank}` : "An MPI rank";
  if (failure) return errorOf(failure, who);
  const signal = Object.entries(constants.signals).find(([, number]) => number === status - 128);
  const fate = signal ? `was killed by ${signal[0]}` : `exited with code ${status}`;
  return withOutput(`${who} ${fate}, so the job was ended.`, output);
}

/**
 * Starts `size` ranks, or as many as the launcher has room for, and calls the job's export as rank
 * 0, with its input and a `Runtime`.
 */
export async function launch<Result>(
  command: string,
  size: number | undefined,
  job: Job,
): Promise<Result> {
  const { program, options, libraryFolder } = findLauncher(command);
  const folder = makeFolder();
  let interrupt: NodeJS.Signals | undefined;
  try {
    const own = Object.entries(process.env).filter(([name]) => name.startsWith("TWINLAB_"));
    const variables = Object.fromEntries(own);
    folder.write("settings", { size, libraryFolder, directory: process.cwd(), variables });
    folder.write("job", job);
    const count = size === undefined ? [] : ["-n", String(size)];
    const main = fileURLToPath(builtModule("machines/mpi/main.js"));
    const rank = ["/bin/sh", "-c", WITNESS, folder.losses, process.execPath, main, folder.path];
    const ending = await runLauncher(program, [...options, ...count, ...rank], folder);
    interrupt = ending.interrupt;
    if (interrupt) throw new InputError(`The MPI job was stopped by ${interrupt}.`);
    if (folder.has("outcome")) return folder.read("outcome").result as Result;
    const loss = folder.firstLoss();
    if (loss) throw errorOfLoss(loss, ending.output);
    throw withOutput(
      `${[program, ...options, ...count].join(" ")} ended without a result. Every computer must see Node, twinlab and ${folder.path} under the same paths.`,
      ending.output,
    );
  } finally {
    rmSync(folder.path, { recursive: true, force: true });
    // The signal now has the effect that it would have had at once.
    if (interrupt && process.listenerCount(interrupt) === 0) process.kill(process.pid, interrupt);
  }
}
