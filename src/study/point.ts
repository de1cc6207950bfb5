// Puts one point of a result together from its runs.
import { extrapolations } from "../machines/machine.js";
import { sharedDataOf } from "../machines/parts.js";
import type { RealMachine } from "../machines/real-machines.js";
import type { Placement } from "../machines/runtime.js";
import { sumOfTimes } from "../machines/timeline.js";
import type { ExtraFigure, Extras, Note } from "../support/figures.js";
import { counted } from "../support/phrases.js";
import { median } from "../support/statistics.js";
import { contendedEstimate } from "./contention.js";
import { wasDisturbed } from "./disturbance.js";
import { gapNotes, type Observed, observe } from "./gaps.js";
import { countedRun, hardwareFigures, readGauges } from "./hardware.js";
import type { Measurement } from "./measure.js";
import { isMeasured, type Plan, type PlannedPoint } from "./plan.js";
import {
  type Breakdown,
  type MeasurementRecord,
  RESULT_VERSION,
  type StudyPoint,
  type StudyResult,
  studyPoint,
} from "./result.js";
import type { Estimate, Subject, SubjectRun } from "./subject.js";

export interface Modelled {
  estimate?: Estimate;
  run: SubjectRun;
  baseline: SubjectRun;
}

export interface Measured extends Measurement {
  /** Whether it was made before the sweep was stopped and started again. */
  resumed: boolean;
}

const finite = (value: number | undefined): number | null =>
  value !== undefined && Number.isFinite(value) ? value : null;

/** A run that takes no time has no speed-up. */
function ratio(baseline: number, seconds: number): number | null {
  return baseline > 0 ? finite(baseline / seconds) : null;
}

function observed(baseline: number, seconds: number, { perPe }: SubjectRun): Observed | undefined {
  const speedup = ratio(baseline, seconds);
  return speedup === null ? undefined : observe(speedup, perPe);
}

function breakdownOf({ perPe }: SubjectRun): Breakdown | undefined {
  return perPe && { total: sumOfTimes(perPe), perPe: [...perPe] };
}

function measurementRecord(measured: Measurement): MeasurementRecord | undefined {
  const { seconds, baselineSeconds, watched } = measured;
  const baseline = median(baselineSeconds);
  const low = ratio(baseline, Math.max(...seconds));
  const high = ratio(baseline, Math.min(...seconds));
  if (low === null || high === null) return undefined;
  return { seconds, baselineSeconds, low, high, breakdown: breakdownOf(watched) };
}

/** Below this, the clock sees mostly the cost of waking threads. */
const TOO_SHORT_SECONDS = 0.005;

function placementNotes({ software, computers }: Placement): Note[] {
  const where = `Measured with ${software}, on ${counted(computers.length, "computer")}.`;
  const notes: Note[] = [{ kind: "remark", text: where }];
  if (computers.some(({ pes, cores }) => pes > cores)) {
    const text =
      "There were more ranks than cores, so this is not the speed-up of that many processors.";
    notes.push({ kind: "oversubscribed", text });
  }
  return notes;
}

function realNotes(real: RealMachine, planned: PlannedPoint, measured?: Measured): Note[] {
  const { model, set } = planned.site;
  const { pes } = planned.partition;
  const texts = [
    !model && `There is no model of ${real.phrase}, so there are no formula and simulated figures.`,
    set && `A model changed by --set is no longer ${real.phrase}, so nothing is measured.`,
    !set &&
      !isMeasured(planned) &&
      `Not measured: ${real.name} runs only ${real.mostPes()} ${real.processor}s at once.`,
    wasDisturbed(measured?.freeCores, pes, measured?.placement) &&
      "Other programs took cores that this needed. Measure again on a quiet computer.",
    measured?.resumed && `Measured on ${measured.date.slice(0, 10)}, before the sweep was resumed.`,
    measured &&
      median(measured.baselineSeconds) < TOO_SHORT_SECONDS &&
      `The baseline takes under ${TOO_SHORT_SECONDS * 1000} ms, too short to measure well.`,
  ];
  return [
    ...(measured?.placement ? placementNotes(measured.placement) : []),
    ...texts.flatMap((text): Note[] => (text ? [{ kind: "remark", text }] : [])),
  ];
}

function modelNotes(subject: Subject, planned: PlannedPoint, { run, baseline }: Modelled): Note[] {
  const { name, model, real, isOriginal } = planned.site;
  if (!model) return [];
  const notes: Note[] = [];
  if (baseline.seconds === 0) {
    notes.push({ kind: "remark", text: "The program does no work, so it has no speed-up." });
  }
  if (!real && !(isOriginal && subject.paper?.timed(model))) {
    notes.push({
      kind: "prediction",
      text: "A prediction: no paper timed this workload on this machine.",
    });
  }
  for (const phrase of extrapolations({ ...model, name }, planned.partition.pes)) {
    notes.push({ kind: "extrapolation", text: `An extrapolation: ${phrase}.` });
  }
  // A shared memory must hold all PEs' data, and has its own note on that.
  if (!sharedDataOf(model) && (run.bytesPerPe ?? 0) > model.memoryBytes) {
    const text = `An extrapolation: it does not fit the ${model.numbers.memory.value} MB of a PE of ${name}.`;
    notes.push({ kind: "memory", text });
  }
  return notes;
}

/** Only declared figures, and each only from a source of its own kind. */
function declaredExtras(figures: ExtraFigure[], all: Extras, onThreads: Extras = {}): Extras {
  const entries = figures.map(({ key, kind }) => [
    key,
    finite((kind === "measured" ? onThreads : all)[key]),
  ]);
  return Object.fromEntries(entries.filter(([, value]) => value !== null));
}

/** The workload's further figures, and then those of each machine's hardware, each once. */
function extraFiguresOf(subject: Subject, points: readonly PlannedPoint[]): ExtraFigure[] {
  const models = new Set(points.flatMap(({ site }) => site.model ?? []));
  const all = [
    ...(subject.description.extraFigures ?? []),
    ...[...models].flatMap((model) => hardwareFigures(subject, model)),
  ];
  return [...new Map(all.map((figure) => [figure.key, figure])).values()];
}

export function assemblePoint(
  subject: Subject,
  planned: PlannedPoint,
  modelled?: Modelled,
  measured?: Measured,
): StudyPoint {
  const { site, partition, copiesAsked } = planned;
  const { estimate: onIdleMemory, run, baseline } = modelled ?? {};
  const alone = site.model && baseline && countedRun(site.model, 1, baseline);
  const estimate = onIdleMemory && alone && contendedEstimate(onIdleMemory, alone, partition.pes);
  const paper =
    site.isOriginal && site.model ? subject.paper?.figure(site.model, partition) : undefined;
  const compared = run && baseline && subject.compare?.(run, baseline, partition);
  const gauged =
    site.model && run && baseline && readGauges(site.model, partition.pes, run, baseline);
  const extras = {
    ...estimate?.extras,
    ...run?.extras,
    ...gauged?.extras,
    ...compared,
    ...paper?.extras,
  };
  const simulation = run && baseline && observed(baseline.seconds, run.seconds, run);
  const measurement =
    measured &&
    observed(median(measured.baselineSeconds), median(measured.seconds), measured.watched);
  const notes = [
    ...(modelled ? modelNotes(subject, planned, modelled) : []),
    ...(site.real ? realNotes(site.real, planned, measured) : []),
    ...[estimate, run, gauged, measured?.watched].flatMap((source) => source?.notes ?? []),
    ...(estimate ? gapNotes(estimate, simulation, measurement) : []),
  ];
  const breakdown = run && breakdownOf(run);
  return studyPoint({
    machine: site.name,
    ...partition,
    formula: finite(estimate?.speedup),
    thesisFormula: finite(estimate?.thesisSpeedup),
    simulated: simulation?.speedup ?? null,
    measured: measurement?.speedup ?? null,
    published: paper?.speedup ?? null,
    copiesAsked,
    set: site.set,
    publishedSource: paper?.source,
    extras: declaredExtras(extraFiguresOf(subject, [planned]), extras, measured?.watched.extras),
    notes: [...new Map(notes.map((note) => [note.text, note])).values()],
    limit: estimate?.limit,
    simulation: breakdown &&
      baseline && { seconds: run.seconds, baselineSeconds: baseline.seconds, breakdown },
    measurement: measured && measurementRecord(measured),
  });
}

/** `points` are those of the plan that have been assembled. */
export function studyResult(subject: Subject, plan: Plan, points: StudyPoint[]): StudyResult {
  const { title, baseline, settings = {} } = subject.description;
  const extraFigures = extraFiguresOf(subject, plan.points);
  return {
    version: RESULT_VERSION,
    title,
    baseline,
    settings,
    extraFigures,
    machines: plan.machines,
    points,
  };
}
