// The command that starts ranks: mpirun, or the user's own.
import { accessSync, constants, realpathSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, dirname, join, resolve } from "node:path";
import { clip, InputError } from "../../support/errors.js";
import { INSTALL_KOFFI, INSTALL_MPI } from "./requirements.js";

const USUAL_PROGRAMS = ["mpirun", "mpiexec"];

/** What a launcher is told, unless the user's environment says otherwise. */
export const LAUNCHER_VARIABLES: Readonly<Record<string, string>> = {
  // Open MPI would refuse root, as in a container, and more ranks than cores.
  OMPI_ALLOW_RUN_AS_ROOT: "1",
  OMPI_ALLOW_RUN_AS_ROOT_CONFIRM: "1",
  OMPI_MCA_rmaps_base_oversubscribe: "1",
  PRTE_MCA_rmaps_default_mapping_policy: ":oversubscribe",
  // It would also bind a rank to one core, together with V8's compiler and collector.
  OMPI_MCA_hwloc_base_binding_policy: "none",
  PRTE_MCA_hwloc_default_binding_policy: "none",
  // srun would leave the other ranks waiting for one that has died.
  SLURM_KILL_BAD_EXIT: "1",
};

interface Launcher {
  readonly program: string;
  readonly options: readonly string[];
  /** Where its own installation would keep the library. */
  readonly libraryFolder: string;
}

/** The words of a command. Quotes keep spaces in a word. */
export function wordsOf(command: string): string[] {
  const words = command.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? [];
  return words.map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));
}

function isProgram(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

function onPath(name: string): string | undefined {
  const folders = name.includes("/") ? ["."] : (process.env.PATH ?? "").split(delimiter);
  return folders.map((folder) => resolve(folder, name)).find(isProgram);
}

/** Says what to install, if the launcher or koffi is missing. */
export function findLauncher(command: string): Launcher {
  if (process.platform === "win32") {
    throw new InputError("twinlab runs MPI on Linux and macOS. On Windows, use it in WSL.");
  }
  const [name, ...options] = wordsOf(command);
  const program = (name === undefined ? USUAL_PROGRAMS : [name]).map(onPath).find(Boolean);
  if (!program) {
    throw new InputError(
      `The MPI launcher ${clip(name ?? USUAL_PROGRAMS[0], 200)} was not found. ${INSTALL_MPI} --mpirun names another launcher.`,
    );
  }
  try {
    createRequire(import.meta.url).resolve("koffi");
  } catch {
    throw new InputError(INSTALL_KOFFI);
  }
  return { program, options, libraryFolder: join(dirname(realpathSync(program)), "../lib") };
}
