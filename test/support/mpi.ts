import { execFileSync } from "node:child_process";
import { findLauncher } from "../../src/machines/mpi/launcher.js";

function isInstalled(launcher) {
  try {
    return Boolean(findLauncher(launcher));
  } catch {
    return false;
  }
}

const both = ["mpirun.mpich", "mpirun.openmpi"].filter(isInstalled);

/** Debian's two, or whichever MPI this computer has. The tests that need one are skipped without. */
export const LAUNCHERS = both.length > 0 ? both : ["mpirun"].filter(isInstalled);

/** The command lines of the running processes that name this text. */
export function processesNaming(text) {
  const lines = execFileSync("ps", ["-A", "-ww", "-o", "args="], { encoding: "utf8" }).split("\n");
  return lines.filter((line) => line.includes(text));
}
