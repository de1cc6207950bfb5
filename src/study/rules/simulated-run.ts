import type { Machine } from "../../machines/machine.js";
import type { Timeline, TimeReport } from "../../machines/timeline.js";
import { ElementStore } from "../../rete/elements.js";
import { openMatcher } from "../../rete/open.js";
import type { MatcherOptions, OpenMatcher } from "../../rete/open-matcher.js";
import type { Resolving } from "../../rete/parallel/presto-cycle.js";
import { runsEagerly } from "../../rete/parallel/simulated.js";
import type { Partition } from "../subject.js";
import { copiesOption, keyedPlan } from "./keyed-trial.js";
import { type Experiment, startRun } from "./runs.js";

/**
 * The seconds that the cycles spend on a phase, each counting the PE that spends most. Of the
 * comparisons between the PEs' bests only the last counts: the others overlap with waiting.
 */
interface PhaseSeconds {
  resolve: number;
  act: number;
}

export interface SimulatedRun extends PhaseSeconds {
  report: TimeReport;
  /** As it stood when the initial elements were matched and the first rule chosen. */
  firstMatch: TimeReport;
  /** How many elements came or went. */
  changes: number;
  answer: string;
  copies: number;
  /** All the rest of the time: matching, waiting for it, and messages. */
  match: number;
}

class PhaseClock implements PhaseSeconds {
  resolve = 0;
  act = 0;
  firstCycle: TimeReport | undefined;
  private before: TimeReport["pes"] = [];
  /** This cycle's overlapped resolving, in seconds by rank. */
  private overlapped: number[] = [];

  overlap(rank: number, seconds: number): void {
    this.overlapped[rank] = (this.overlapped[rank] ?? 0) + seconds;
  }

  endCycle(report: TimeReport): void {
    const { pes } = report;
    this.firstCycle ??= report;
    let resolve = 0;
    let act = 0;
    for (let pe = 0; pe < pes.length; pe++) {
      const spent = pes[pe].resolve - (this.before[pe]?.resolve ?? 0);
      resolve = Math.max(resolve, spent - (this.overlapped[pe] ?? 0));
      act = Math.max(act, pes[pe].act - (this.before[pe]?.act ?? 0));
    }
    this.resolve += resolve;
    this.act += act;
    this.before = pes;
    this.overlapped = [];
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
  const eager = runsEagerly(machine, experiment.network);
  const plan = await keyedPlan(experiment, partition, eager);
  return { ...experiment.network, machine, scheme, pes, copies: copiesOption(partition), plan };
}

export async function simulateRun(
  experiment: Experiment,
  machine: Machine,
  partition: Partition,
  { scansConflictSet }: Pick<Resolving, "scansConflictSet"> = {},
): Promise<SimulatedRun> {
  const store = new ElementStore();
  const clock = new PhaseClock();
  const onOverlap = (rank: number): void => clock.overlap(rank, machine.seconds.ranking);
  const options = await optionsFor(experiment, machine, partition);
  const open = await openMatcher(store, { ...options, resolving: { scansConflictSet, onOverlap } });
  const { engine, finish, answer } = startRun(experiment, store, open.matcher);
  engine.onFiring(() => clock.endCycle(reportOf(open)));
  await finish().finally(() => open.close());
  const report = reportOf(open);
  clock.endCycle(report);
  const { resolve, act, firstCycle: firstMatch = report } = clock;
  const match = report.elapsed - resolve - act;
  const { changes } = engine.runtime.memory;
  return {
    report,
    firstMatch,
    changes,
    answer: answer(),
    copies: open.copies(),
    match,
    resolve,
    act,
  };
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
