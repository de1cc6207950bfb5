// What a machine's own parts add to a study: a refusal, their gauges, and what they gain.
import type { CountedRun } from "../machines/gauges.js";
import type { Machine } from "../machines/machine.js";
import { gaugedParts, stripped } from "../machines/parts.js";
import { PROCESSORS } from "../machines/processors/kinds.js";
import type { ExtraFigure, Extras, Note } from "../support/figures.js";
import { type Partition, type Subject, type SubjectRun, UNWATCHED } from "./subject.js";

export const GAIN: ExtraFigure = {
  key: "gain",
  label: "gain",
  kind: "simulated",
  meaning: "the time of the same run without the processors' special hardware, over this one's",
};

/** Why a machine cannot take a workload at all. */
export function hardwareRefusal(subject: Subject, machine: Machine): string | undefined {
  const { searches } = PROCESSORS[machine.processor];
  if (!searches || searches.some((search) => subject.searches?.includes(search))) return undefined;
  return `It is built for ${searches.join(" and ")}, and this workload has none.`;
}

export function hardwareFigures(machine: Machine): ExtraFigure[] {
  const gauges = gaugedParts(machine).flatMap(({ gauges = [] }) => gauges);
  return [...(stripped(machine) ? [GAIN] : []), ...gauges.map(({ read, ...figure }) => figure)];
}

/** Called in a worker, since it simulates. */
export async function gainsOf(
  subject: Subject,
  machine: Machine,
  partition: Partition,
  run: SubjectRun,
): Promise<Extras> {
  const plain = stripped(machine);
  if (!plain) return {};
  const { seconds } = await subject.simulate(plain.machine, partition, UNWATCHED);
  return { [GAIN.key]: seconds / run.seconds };
}

export function countedRun(machine: Machine, pes: number, run: SubjectRun): CountedRun {
  const { seconds, counters = {}, bytesPerPe: bytes } = run;
  return { machine, pes, seconds, counters, bytes };
}

export function readGauges(
  machine: Machine,
  pes: number,
  run: SubjectRun,
  baseline: SubjectRun,
): { extras: Extras; notes: Note[] } {
  const [shared, alone] = [countedRun(machine, pes, run), countedRun(machine, 1, baseline)];
  const parts = gaugedParts(machine);
  const extras: Extras = {};
  for (const { key, read } of parts.flatMap(({ gauges = [] }) => gauges)) {
    const value = read(shared, alone);
    if (value !== undefined) extras[key] = value;
  }
  return { extras, notes: parts.flatMap((part) => part.notes?.(shared, alone) ?? []) };
}
