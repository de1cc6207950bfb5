// What a machine's own parts add to a study: a refusal, their gauges, and what they gain.
import type { CountedRun } from "../machines/gauges.js";
import { type Machine, searchRefusal } from "../machines/machine.js";
import { gaugedParts, stripped } from "../machines/parts.js";
import type { ExtraFigure, Extras, Note } from "../support/figures.js";
import { capitalised } from "../support/phrases.js";
import {
  type Estimate,
  type Partition,
  type Rival,
  type Subject,
  type SubjectRun,
  UNWATCHED,
} from "./subject.js";

export const GAIN: ExtraFigure = {
  key: "gain",
  label: "gain",
  kind: "simulated",
  meaning: "the time of the same run without the processors' special hardware, over this one's",
};

const NO_FORMULA: Note = {
  kind: "remark",
  text: "There is no formula for a machine whose hardware takes over part of the work.",
};

export const OVER_PLAIN: ExtraFigure = {
  key: "overPlain",
  label: "overall speed-up",
  kind: "simulated",
  meaning: "speed-up over one plain PE",
};
/** An extra of a baseline that is not itself the run of a plain PE: that run's time. */
const PLAIN_SECONDS = "plainSeconds";

function overPlainOf({ yardstick }: Subject): ExtraFigure {
  if (!yardstick) return OVER_PLAIN;
  return { ...OVER_PLAIN, meaning: `${OVER_PLAIN.meaning} that uses ${yardstick.scheme}` };
}

/** Why a machine cannot take a workload at all. */
export function hardwareRefusal(subject: Subject, machine: Machine): string | undefined {
  return searchRefusal(machine, subject.searches);
}

/** The formulas price the software's searches, so they would describe another machine. */
export function estimateOn(
  subject: Subject,
  machine: Machine,
  partition: Partition,
): Estimate | undefined {
  return machine.searches ? undefined : subject.formula?.(machine, partition);
}

const rivalsOn = ({ rivals = [] }: Subject, { searches }: Machine): readonly Rival[] =>
  searches ? rivals : [];

/** Its key is such as "gainHashed". */
function gainWith({ name, phrase }: Rival): ExtraFigure {
  const key = GAIN.key + capitalised(name);
  return {
    ...GAIN,
    key,
    label: `gain, ${name}`,
    meaning: `the same gain ${phrase}`,
    telling: `${capitalised(phrase)}, the same gain is #×.`,
  };
}

export function hardwareFigures(subject: Subject, machine: Machine): ExtraFigure[] {
  const gains = stripped(machine) ? [GAIN, ...rivalsOn(subject, machine).map(gainWith)] : [];
  if (gains.length > 0 || subject.yardstick) gains.push(overPlainOf(subject));
  const gauges = gaugedParts(machine).flatMap(({ gauges = [] }) => gauges);
  return [...gains, ...gauges.map(({ read, ...figure }) => figure)];
}

/** The run with its gains among its extras. Called in a worker, since it simulates. */
export async function withGains(
  subject: Subject,
  machine: Machine,
  partition: Partition,
  run: SubjectRun,
): Promise<SubjectRun> {
  const plain = stripped(machine);
  if (!plain) return run;
  const { seconds } = await subject.simulate(plain.machine, partition, UNWATCHED);
  const extras = { ...run.extras, [GAIN.key]: seconds / run.seconds };
  for (const rival of rivalsOn(subject, machine)) {
    const without = await rival.seconds(plain.machine, partition);
    extras[gainWith(rival).key] = without / (await rival.seconds(machine, partition));
  }
  return { ...run, extras };
}

/** The baseline with the time of a plain PE, if that differs. Called in a worker too. */
export async function withPlainTime(
  subject: Subject,
  machine: Machine,
  partition: Partition,
  baseline: SubjectRun,
): Promise<SubjectRun> {
  const plain = stripped(machine)?.machine;
  const { yardstick } = subject;
  const seconds =
    yardstick && yardstick.scheme !== partition.scheme
      ? yardstick.seconds(plain ?? machine, partition.scheme)
      : plain && (await subject.simulate(plain, partition, UNWATCHED)).seconds;
  if (seconds === undefined) return baseline;
  return { ...baseline, extras: { ...baseline.extras, [PLAIN_SECONDS]: seconds } };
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
  const plainSeconds = baseline.extras?.[PLAIN_SECONDS];
  if (plainSeconds !== undefined) extras[OVER_PLAIN.key] = plainSeconds / run.seconds;
  for (const { key, read } of parts.flatMap(({ gauges = [] }) => gauges)) {
    const value = read(shared, alone);
    if (value !== undefined) extras[key] = value;
  }
  const notes = parts.flatMap((part) => part.notes?.(shared, alone) ?? []);
  return { extras, notes: machine.searches ? [...notes, NO_FORMULA] : notes };
}
