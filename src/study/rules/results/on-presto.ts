// What the results on Presto share: their set-up, their runs, and the two machines.
import { DEFAULT_SEED, loadWorkload } from "../../../../workloads/index.js";
import { loadMachine } from "../../../machines/load.js";
import type { Machine } from "../../../machines/machine.js";
import type { Overrides } from "../../../machines/overrides.js";
import { prepareProgram } from "../../../ops5/program.js";
import { estimateFromRun, type RunEstimate } from "../../../rete/formula/from-run.js";
import type { Profile } from "../../../rete/formula/profile.js";
import type { FigureKind } from "../../../support/figures.js";
import type { Check, Series } from "../../../support/published.js";
import { type ChecksOf, checksWithRanges, type Variation } from "../../ranges.js";
import type { Partition } from "../../subject.js";
import type { Experiment } from "../runs.js";
import { runSequentially, type SequentialRun } from "../sequential-run.js";
import { baselinePartition, type SimulatedRun, simulateRun } from "../simulated-run.js";

export const PES_AXIS = { label: "PEs" };
export const SPEEDUP_AXIS = { label: "Speed-up" };
export const MATCH_AXIS = { label: "Speed-up of the match" };

export const UNFITTED = "presto";
export const FITTED = "presto-fitted";
export const BOTH_PRESTOS: string[] = [FITTED, UNFITTED];

export interface PrestoSetup {
  machine: string;
  set: Overrides;
  seed: number;
  scansConflictSet: boolean;
}

export type WithCopies = PrestoSetup & { copies: number };

/** The rule for every result that depends on Presto's prices: the verdict is on the fitted machine. */
export const USUAL: PrestoSetup = {
  machine: FITTED,
  set: {},
  seed: DEFAULT_SEED,
  scansConflictSet: true,
};

export const PRESTO = `The verdict is on ${FITTED} with seed ${DEFAULT_SEED}, list memories, and a conflict set that is scanned in every cycle. Without the fit, all of Presto's times are assumed.`;

/** The checks on the fitted machine, with their ranges, and the same on the unfitted one. */
export async function prestoChecks<Setup extends PrestoSetup>(
  checksOf: ChecksOf<Setup>,
  chosen: Setup,
  variations: readonly Variation<NoInfer<Setup>>[],
): Promise<Check[]> {
  const checks = await checksWithRanges(checksOf, chosen, variations);
  const unfitted = await checksOf({ ...chosen, machine: UNFITTED });
  return checks.map((check, at) => {
    const { ours, value, error, holds } = unfitted[at];
    return { ...check, unfitted: { ours, value, error, holds } };
  });
}

export const topNode = (pes: number): Partition => ({ scheme: "top-node", pes, copies: null });
export const twin = (pes: number, copies: number = pes): Partition => ({
  scheme: "twin",
  pes,
  copies: Math.min(copies, pes),
});

interface LoadedProgram {
  name: string;
  experiment: Experiment;
  sequential: SequentialRun;
  runs: Map<string, SimulatedRun>;
}

const programs = new Map<string, LoadedProgram>();

async function loadProgram(name: string, seed: number, maxCycles?: number): Promise<LoadedProgram> {
  const workload = await loadWorkload(name, seed);
  if (!workload) throw new Error(`No bundled rule base is called ${name}.`);
  const prepared = await prepareProgram({ ...workload, maxCycles });
  const network = { memories: "list" } as const;
  const sequential = await runSequentially(prepared, network);
  const experiment = { prepared, input: sequential.input, network };
  return { name, experiment, sequential, runs: new Map() };
}

/** A bundled rule base on Presto. Results that run in the same worker share its runs. */
export class OnPresto {
  readonly machine: Machine;
  readonly profile: Profile;
  readonly firings: number;

  private constructor(
    private readonly program: LoadedProgram,
    private readonly setup: PrestoSetup,
  ) {
    this.machine = loadMachine(setup.machine, setup.set);
    this.profile = program.sequential.profile;
    this.firings = program.sequential.firings;
  }

  static async load(name: string, setup: PrestoSetup, maxCycles?: number): Promise<OnPresto> {
    const key = `${name} ${setup.seed} ${maxCycles}`;
    const program = programs.get(key) ?? (await loadProgram(name, setup.seed, maxCycles));
    programs.set(key, program);
    return new OnPresto(program, setup);
  }

  /** Only up to the first firing, as the thesis timed its sets A and B. */
  static matchAlone(name: string, setup: PrestoSetup): Promise<OnPresto> {
    return OnPresto.load(name, setup, 0);
  }

  alone(): Promise<SimulatedRun> {
    return this.run(baselinePartition(this.machine));
  }

  async run(partition: Partition): Promise<SimulatedRun> {
    const { name, experiment, sequential, runs } = this.program;
    const { machine, set, scansConflictSet } = this.setup;
    // TWIN with one copy is top-node.
    const key = JSON.stringify([
      machine,
      set,
      scansConflictSet,
      partition.pes,
      partition.copies ?? 1,
    ]);
    const run =
      runs.get(key) ??
      (await simulateRun(experiment, this.machine, partition, { scansConflictSet }));
    if (run.answer !== sequential.answer) throw new Error(`${name} fired differently.`);
    runs.set(key, run);
    return run;
  }

  async speedup(partition: Partition): Promise<number> {
    return (await this.alone()).report.elapsed / (await this.run(partition)).report.elapsed;
  }

  async matchSpeedup(partition: Partition): Promise<number> {
    return (await this.alone()).match / (await this.run(partition)).match;
  }

  formula(partition: Partition): RunEstimate {
    const estimate = estimateFromRun(this.profile, this.machine, partition);
    if (!estimate)
      throw new Error(`${this.program.name} has no formula under ${partition.scheme}.`);
    return estimate;
  }
}

export async function seriesOver(
  name: string,
  kind: FigureKind,
  xs: readonly number[],
  yOf: (x: number) => number | Promise<number>,
): Promise<Series> {
  const points: Series["points"] = [];
  for (const x of xs) points.push({ x, y: await yOf(x) });
  return { name, kind, points };
}
