// The simulations behind one point, wherever they run.
import type { Machine } from "../machines/machine.js";
import { estimateOn, withGains, withPlainTime } from "./hardware.js";
import {
  type Estimate,
  type Partition,
  type Subject,
  type SubjectRun,
  UNWATCHED,
} from "./subject.js";

export interface SimulatedPoint {
  estimate?: Estimate;
  run: SubjectRun;
}

export async function simulatedBaseline(
  subject: Subject,
  machine: Machine,
  partition: Partition,
): Promise<SubjectRun> {
  const run = await subject.simulate(machine, partition, UNWATCHED);
  return withPlainTime(subject, machine, partition, run);
}

export async function simulatedPoint(
  subject: Subject,
  machine: Machine,
  partition: Partition,
  timeline: boolean,
): Promise<SimulatedPoint> {
  const estimate = estimateOn(subject, machine, partition);
  const run = await subject.simulate(machine, partition, { breakdown: true, timeline });
  return { estimate, run: await withGains(subject, machine, partition, run) };
}
