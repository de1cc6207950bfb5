// A study from its request to its result, for the command and the library alike.

import type { Overrides } from "../machines/overrides.js";
import { realMachineNamed } from "../machines/real-machines.js";
import { clip } from "../support/errors.js";
import { builtModule } from "../support/package.js";
import type { TextOptions } from "../support/text.js";
import { ensureModel } from "./calibration/host-model.js";
import { watchJournals } from "./journal.js";
import type { Observer } from "./observer.js";
import { planSweep, requireAble, type Sites, type Sweep } from "./plan.js";
import { resolveSites } from "./sites.js";
import type { SubjectRequest } from "./subject.js";
import { subjectOf } from "./subjects.js";
import { openSubject, runSweep, type SweepOutcome } from "./sweep.js";

export const USUAL_MACHINE = "presto";
export const MOST_REPEATS = 1000;

export interface Study {
  request: SubjectRequest;
  sweep: Sweep;
  /** More machines, each with changes of its own. */
  changed?: readonly { machine: string; set: Overrides }[];
  repeat?: number;
}

function sitesOf({ sweep, changed = [] }: Study, text?: TextOptions): Sites {
  const { sets = [{}] } = sweep;
  const all = changed.map(({ machine, set }) => ({
    machines: [machine],
    sets: sets.map((more) => ({ ...set, ...more })),
  }));
  const found = [sweep, ...all].map((one) => resolveSites(one, text));
  const records = found.flatMap(({ machines }) => machines);
  return {
    refused: found[0].refused,
    sites: found.flatMap(({ sites }) => sites),
    machines: [...new Map(records.map((record) => [record.name, record])).values()],
  };
}

export async function conduct(study: Study, observer: Observer): Promise<SweepOutcome> {
  const { request, sweep, repeat } = study;
  const { module } = subjectOf(request.names);
  // The other machines are read first, so that a mistake in one shows before any long work.
  const others = sweep.machines.filter((name) => !realMachineNamed(name));
  const reals = new Set(sweep.machines.flatMap((name) => realMachineNamed(name) ?? []));
  const { refused } = sitesOf({ ...study, sweep: { ...sweep, machines: others } }, request.text);
  for (const real of reals) await real.check?.();
  const opened = await observer.withProgress("Preparing", (report) =>
    openSubject(builtModule(module), { ...request, comparesAll: refused !== undefined }, report),
  );
  // Before calibrating, which takes a while.
  for (const real of reals) requireAble(opened.subject, { name: real.name, real });
  for (const real of reals) await ensureModel(real, observer);
  const plan = planSweep(opened.subject, sweep, sitesOf(study, request.text));
  const onResume = (kept: number): void =>
    observer.note(`Resuming: ${kept} of ${plan.points.length} points were already done.`);
  watchJournals((failure) =>
    observer.note(`${failure} The sweep goes on, but could not be resumed if it stopped.`),
  );
  return observer.withProgress(clip(opened.subject.description.title), (report) =>
    runSweep(opened, plan, { repeat, report, onResume }),
  );
}
