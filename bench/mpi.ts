import { join } from "node:path";
import { findLauncher } from "../src/machines/mpi/launcher.js";
import { twinlab } from "../src/study/bench/process.js";
import type { StudyPoint } from "../src/study/result.js";
import { messageOf } from "../src/support/errors.js";
import { median } from "../src/support/statistics.js";
import { type Bench, type Figure, MissingPeer, type Row } from "./harness/suite.js";

/** Debian's names, under which both can be installed at once. */
const LAUNCHERS = ["mpirun.mpich", "mpirun.openmpi"];

function installedLaunchers(): string[] {
  let cause = "";
  const isInstalled = (launcher: string): boolean => {
    try {
      return findLauncher(launcher) !== undefined;
    } catch (error) {
      cause = messageOf(error);
      return false;
    }
  };
  const own = process.env.TWINLAB_MPIRUN;
  for (const launchers of own ? [[own]] : [LAUNCHERS, ["mpirun"]]) {
    const found = launchers.filter(isInstalled);
    if (found.length > 0) return found;
  }
  throw new MissingPeer(cause);
}

function twoRanks(name: string, workload: string, atLeast: number): Row {
  async function measure(bench: Bench): Promise<Figure[]> {
    const models = `TWINLAB_HOST_FILE=${join(bench.folder, "host.json")}`;
    const options = `${workload} --machine mpi --pes 2 --repeat ${bench.runs ?? 5} --json`;
    return installedLaunchers().map((launcher) => {
      const command = twinlab("speedup", ...options.split(" "), "--mpirun", launcher);
      const [point]: StudyPoint[] = JSON.parse(
        bench.run(["env", models, ...command]).stdout,
      ).points;
      const { seconds = [], baselineSeconds = [] } = point.measurement ?? {};
      const [one, two] = [baselineSeconds, seconds].map((runs) => median(runs).toFixed(3));
      const simulated = point.simulated?.toFixed(2);
      bench.note(
        `${launcher}: ${one} s on one rank, ${two} s on two. Its model says ${simulated}×.`,
      );
      return { label: launcher, value: point.measured ?? Number.NaN, unit: "×", atLeast };
    });
  }
  return { name, summary: `two MPI ranks against one, on ${workload}`, measure };
}

export const ROWS: readonly Row[] = [
  twoRanks("mpi-manners", "manners:96 --memories list", 1.5),
  twoRanks("mpi-backprop", "backprop:1024", 1.4),
];
