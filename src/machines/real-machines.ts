// The machines that are measured by the clock. Each gets its model from a calibration.
import { createHash } from "node:crypto";
import { availableParallelism } from "node:os";
import { dirname, join } from "node:path";
import envPaths from "env-paths";
import { HOST, MAX_PES, MAX_THREADS } from "./machine.js";
import type { Job } from "./runtime.js";

export interface RealMachine {
  readonly name: string;
  /** As in "a model of this computer". */
  readonly phrase: string;
  /** What one of its processors is called. */
  readonly processor: string;
  /** The most processors that a point is measured on. */
  mostPes(): number;
  /** Where its calibrated model is kept. */
  modelFile(): string;
  /** What the user has chosen that its times depend on, as a phrase. */
  setUp?(): string;
  /** Says what to install, if it cannot run. */
  check?(): Promise<void>;
  /**
   * For a machine whose rank 0 is not this process. Starts so many processors, or all that it has,
   * and calls the job's export as rank 0, with its input and a `Runtime`.
   */
  launch?<Result>(size: number | undefined, job: Job): Promise<Result>;
}

/** TWINLAB_HOST_FILE names another place. */
function hostFile(): string {
  return (
    process.env.TWINLAB_HOST_FILE || join(envPaths("twinlab", { suffix: "" }).config, "host.json")
  );
}

export const THIS_COMPUTER: RealMachine = {
  name: HOST,
  phrase: "this computer",
  processor: "thread",
  mostPes: (): number => Math.min(availableParallelism(), MAX_THREADS),
  modelFile: hostFile,
};

const ownLauncher = (): string => process.env.TWINLAB_MPIRUN?.trim() ?? "";

export const MPI_CLUSTER: RealMachine = {
  name: "mpi",
  phrase: "your MPI cluster",
  processor: "rank",
  mostPes: (): number => MAX_PES,
  /** Each launcher has its own, since it may reach other computers. */
  modelFile(): string {
    const digest = createHash("sha256").update(ownLauncher()).digest("hex").slice(0, 8);
    return join(dirname(hostFile()), ownLauncher() ? `mpi-${digest}.json` : "mpi.json");
  },
  setUp: (): string => `started by ${ownLauncher() || "mpirun"}`,
  async check(): Promise<void> {
    (await import("./mpi/launcher.js")).findLauncher(ownLauncher());
  },
  async launch<Result>(size: number | undefined, job: Job): Promise<Result> {
    return (await import("./mpi/launch.js")).launch(ownLauncher(), size, job);
  },
};

export const REAL_MACHINES: readonly RealMachine[] = [THIS_COMPUTER, MPI_CLUSTER];

export function realMachineNamed(name: string): RealMachine | undefined {
  return REAL_MACHINES.find((machine) => machine.name === name.toLowerCase());
}
