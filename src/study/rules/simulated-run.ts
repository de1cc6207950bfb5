import type { Machine } from "../../machines/machine.js";
import type { Timeline, TimeReport } from "../../machines/timeline.js";
import { ElementStore } from "../../rete/elements.js";
import { type MatcherOptions, type OpenMatcher, openMatcher } from "../../rete/open.js";
import type { Partition } from "../subject.js";
import { copiesOption, keyedPlan } from "./keyed-trial.js";
import { type Experiment, startRun } from "./runs.js";

/** The seconds that the cycles spend on a phase, each counting the PE that spends most. */
interface PhaseSeconds {
  resolve: number;
  act: number;
}

export interface SimulatedRun extends PhaseSeconds {
  report: TimeReport;
  answer: string;
  copies: number;
  /** All the rest of the time: matching, waiting for it, and messages. */
  match: number;
}

class PhaseClock implements PhaseSeconds {
  resolve = 0;
  act = 0;
  private before: TimeReport["pes"] = [];

  endCycle({ pes }: TimeReport): void {
    let resolve = 0;
    let act = 0;
    for (let pe = 0; pe < pes.length; pe++) {
      resolve = Math.max(resolve, pes[pe].resolve - (this.before[pe]?.resolve ?? 0));
      act = Math.max(act, pes[pe].act - (this.before[pe]?.act ?? 0));
    }
    this.resolve += resolve;
    this.act += act;
    this.before = pes;
  }
}

function reportOf(open: OpenMatcher): TimeReport {
  const report = open.report();
  if (!report) throw new Error("A simulation gave no report.");
  return report;
}

async function optionsFor(
  experiment: Experiment,
  machine: Machine,
  partition: Partition,
): Promise<MatcherOptions> {
  const { scheme, pes } = partition;
  const plan = scheme === "keyed" ? await keyedPlan(experiment, partition, true) : undefined;
  return { ...experiment.network, machine, scheme, pes, copies: copiesOption(partition), plan };
}

export async function simulateRun(
  experiment: Experiment,
  machine: Machine,
  partition: Partition,
): Promise<SimulatedRun> {
  const store = new ElementStore();
  const open = await openMatcher(store, await optionsFor(experiment, machine, partition));
  const { engine, finish, answer } = startRun(experiment, store, open.matcher);
  const clock = new PhaseClock();
  engine.onFiring(() => clock.endCycle(reportOf(open)));
  await finish().finally(() => open.close());
  const report = reportOf(open);
  clock.endCycle(report);
  const { resolve, act } = clock;
  const match = report.elapsed - resolve - act;
  return { report, answer: answer(), copies: open.copies(), match, resolve, act };
}

/** A run of its own, since a report of every cycle would copy the timeline each time. */
export async function simulateTimeline(
  experiment: Experiment,
  machine: Machine,
  partition: Partition,
): Promise<Timeline | undefined> {
  const store = new ElementStore();
  const options = await optionsFor(experiment, machine, partition);
  const open = await openMatcher(store, { ...options, timeline: true });
  await startRun(experiment, store, open.matcher)
    .finish()
    .finally(() => open.close());
  return open.report()?.timeline;
}

/** The unpartitioned program. */
export function baselinePartition(machine: Machine): Partition {
  return { scheme: machine.lockStep ? "join-slice" : "top-node", pes: 1, copies: null };
}
