// The jobs that a study gives to the pool.
import type { Machine } from "../machines/machine.js";
import { THREADS } from "../machines/threads.js";
import type { Finding, PublishedResult } from "../support/published.js";
import { type SimulatedPoint, simulatedBaseline, simulatedPoint } from "./simulated-point.js";
import type { Partition, Subject, SubjectModule, SubjectRun } from "./subject.js";

/** All that another thread needs to open a subject. */
export interface SubjectSource {
  /** The URL of its `SubjectModule`. */
  module: string;
  data: unknown;
  fingerprint: string;
}

interface BaselineJob {
  source: SubjectSource;
  machine: Machine;
  partition: Partition;
}

interface PointJob extends BaselineJob {
  timeline: boolean;
}

let opened: { fingerprint: string; subject: Subject } | undefined;

async function open({ module, data, fingerprint }: SubjectSource): Promise<Subject> {
  if (opened?.fingerprint !== fingerprint) {
    opened = {
      fingerprint,
      subject: await ((await import(module)) as SubjectModule).open(data, THREADS),
    };
  }
  return opened.subject;
}

export async function simulateBaseline(job: BaselineJob): Promise<SubjectRun> {
  const { source, machine, partition } = job;
  return simulatedBaseline(await open(source), machine, partition);
}

export async function simulatePoint(job: PointJob): Promise<SimulatedPoint> {
  const { source, machine, partition, timeline } = job;
  return simulatedPoint(await open(source), machine, partition, timeline);
}

export async function reproduceResult(job: { module: string; index: number }): Promise<Finding> {
  const results: PublishedResult[] = (await import(job.module)).RESULTS;
  return results[job.index].reproduce();
}
