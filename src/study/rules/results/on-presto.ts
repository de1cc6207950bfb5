import { DEFAULT_SEED, loadWorkload } from "../../../../workloads/index.js";
import { loadMachine } from "../../../machines/load.js";
import type { Machine } from "../../../machines/machine.js";
import { prepareProgram } from "../../../ops5/program.js";
import { estimateFromRun, type RunEstimate } from "../../../rete/formula/from-run.js";
import type { FigureKind } from "../../figures.js";
import type { Series } from "../../published.js";
import type { Partition } from "../../subject.js";
import type { Experiment } from "../runs.js";
import { runSequentially, type SequentialRun } from "../sequential-run.js";
import { baselinePartition, type SimulatedRun, simulateRun } from "../simulated-run.js";

export const PES_AXIS = { label: "PEs" };
export const SPEEDUP_AXIS = { label: "Speed-up" };
export const PRESTO = `A simulation of presto with list memories and seed ${DEFAULT_SEED}. All its times are assumed, and none is fitted.`;

export const topNode = (pes: number): Partition => ({ scheme: "top-node", pes, copies: null });
export const twin = (pes: number, copies: number = pes): Partition => ({
  scheme: "twin",
  pes,
  copies: Math.min(copies, pes),
});

/** A bundled rule base on Presto. Results that run in the same worker share its runs. */
export class OnPresto {
  private static readonly known = new Map<string, OnPresto>();
  private readonly machine: Machine = loadMachine("presto");
  private readonly runs = new Map<string, SimulatedRun>();

  private constructor(
    private readonly name: string,
    private readonly experiment: Experiment,
    private readonly sequential: SequentialRun,
  ) {}

  static async load(name: string, maxCycles?: number): Promise<OnPresto> {
    const key = `${name} ${maxCycles}`;
    const known = OnPresto.known.get(key);
    if (known) return known;
    const workload = await loadWorkload(name);
    if (!workload) throw new Error(`No bundled rule base is called ${name}.`);
    const prepared = await prepareProgram({ ...workload, maxCycles });
    const network = { memories: "list" } as const;
    const sequential = await runSequentially(prepared, network);
    const loaded = new OnPresto(name, { prepared, input: sequential.input, network }, sequential);
    OnPresto.known.set(key, loaded);
    return loaded;
  }

  alone(): Promise<SimulatedRun> {
    return this.run(baselinePartition(this.machine));
  }

  async run(partition: Partition): Promise<SimulatedRun> {
    const key = `${partition.pes} ${partition.copies ?? 1}`;
    const run = this.runs.get(key) ?? (await simulateRun(this.experiment, this.machine, partition));
    if (run.answer !== this.sequential.answer) throw new Error(`${this.name} fired differently.`);
    this.runs.set(key, run);
    return run;
  }

  async speedup(partition: Partition): Promise<number> {
    return (await this.alone()).report.elapsed / (await this.run(partition)).report.elapsed;
  }

  async matchSpeedup(partition: Partition): Promise<number> {
    return (await this.alone()).match / (await this.run(partition)).match;
  }

  formula(partition: Partition): RunEstimate {
    const estimate = estimateFromRun(this.sequential.profile, this.machine, partition);
    if (!estimate) throw new Error(`${this.name} has no formula under ${partition.scheme}.`);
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
