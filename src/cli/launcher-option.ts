import type { Command } from "commander";

/** The option stands for its variable, which is all that the rest of twinlab looks at. */
export function addLauncherOption(command: Command): Command {
  return command
    .option(
      "--mpirun <command>",
      'what starts the ranks of mpi, such as srun or "mpirun --hostfile hosts" (env: TWINLAB_MPIRUN)',
    )
    .on("option:mpirun", (launcher: string) => {
      process.env.TWINLAB_MPIRUN = launcher;
    });
}
