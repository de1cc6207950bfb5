// Says in a sentence what holds a curve back, from where the time went at its last point.

import { MEMORY_WAIT } from "../machines/gauges.js";
import type { TimeSpent } from "../machines/timeline.js";
import type { Breakdown, MachineRecord, StudyPoint, StudyResult } from "../study/result.js";
import { formatFigure } from "../support/figures.js";
import { counted } from "../support/phrases.js";
import { maxOf } from "../support/statistics.js";
import {
  breakdownOf,
  type Curve,
  curvesOf,
  fullName,
  isOversubscribed,
  TIMED_KINDS,
} from "./curves.js";
import { gainSentences } from "./gains.js";
import { fitSentences } from "./times/fit-text.js";

/** A speed-up of this share of the PEs, or more, counts as not held back. */
const NEARLY_IDEAL = 0.9;
/** A PE that is occupied for this share of the run is what the others wait for. */
const SATURATED = 0.8;

const NOTABLE_CROWDING = 1.02;

const working = (use: TimeSpent): number => use.match + use.resolve + use.act + use.compute;
export const elapsed = (use: TimeSpent): number => working(use) + use.communicating + use.idle;
const percent = (share: number): string => `${Math.round(share * 100)}%`;

function whyIdle({ total, perPe }: Breakdown): string {
  const idle = `the PEs are idle ${percent(total.idle / elapsed(total))} of the time`;
  const shares = (of: (use: TimeSpent) => number): number =>
    maxOf(perPe, (use) => of(use) / elapsed(use) || 0);
  const busiest = shares(working);
  if (busiest >= SATURATED) {
    return `uneven load, as ${idle} while the busiest works ${percent(busiest)} of it`;
  }
  return `waiting for each other, as ${idle} and none works more than ${percent(busiest)} of it`;
}

function cause(breakdown: Breakdown, speedup: number, stalled: number, crowding: number): string {
  const { total, perPe } = breakdown;
  const whole = elapsed(total);
  // The baseline's work is this share of all the PEs' time; the rest is lost.
  const useful = speedup / perPe.length;
  const added = working(total) / whole - useful - stalled;
  const largest = Math.max(added, total.idle / whole, total.communicating / whole);
  if (stalled > largest) {
    return `waiting for the shared memory, which takes ${percent(stalled)} of the PEs' time`;
  }
  if (largest === added) {
    const growth = formatFigure((added + useful) / useful);
    const longer = `the PEs together work ${growth} times as long as one alone`;
    if (crowding < NOTABLE_CROWDING) return `added work, as ${longer}`;
    return `added or slower work, as ${longer}. The model's crowding, a fitted factor of up to ${formatFigure(crowding)}, is part of that`;
  }
  if (largest === total.idle / whole) return whyIdle(breakdown);
  return `communication, which takes ${percent(largest)} of the PEs' time`;
}

/** By how much the model lets busy threads slow each other down, at most. */
function crowdingOf({ set }: StudyPoint, machine: MachineRecord | undefined): number {
  const factorOf = (name: string): number => set?.[name] ?? machine?.numbers[name]?.value ?? 1;
  return maxOf(["crowding", "crowding.arithmetic"], factorOf);
}

function sentenceAt(point: StudyPoint, machine: MachineRecord | undefined): string | undefined {
  for (const kind of TIMED_KINDS) {
    const speedup = point[kind];
    const breakdown = breakdownOf(point, kind);
    if (speedup === null || !breakdown || !(elapsed(breakdown.total) > 0)) continue;
    const figure = `${formatFigure(speedup)}× ${kind} on ${counted(point.pes, "PE")}`;
    if (speedup < NEARLY_IDEAL * point.pes) {
      const crowding = kind === "simulated" ? crowdingOf(point, machine) : 1;
      return `${figure}, limited by ${cause(breakdown, speedup, point.extras[MEMORY_WAIT] ?? 0, crowding)}.`;
    }
    return `${figure}, ${percent(speedup / point.pes)} of the ideal: only the number of PEs limits it.`;
  }
  if (point.formula === null || point.limit === undefined) return undefined;
  return `${formatFigure(point.formula)}× by formula on ${counted(point.pes, "PE")}. ${point.limit}`;
}

/** Undefined where nothing is known of it, as with a single PE. */
export function limitOf({ points }: Curve, machine?: MachineRecord): string | undefined {
  const shared = points.filter((point) => point.pes > 1);
  const last = shared.findLast((point) => sentenceAt(point, machine) !== undefined);
  if (!last) return undefined;
  const timed = shared.findLast((point) => point.measured !== null && !isOversubscribed(point));
  const clock =
    timed?.measured && last.simulated !== null
      ? ` Measured: ${formatFigure(timed.measured)}× on ${counted(timed.pes, "PE")}.`
      : "";
  return sentenceAt(last, machine) + clock;
}

/** What is known to limit each curve of a study, and then what special hardware gains. */
export function limitsOf(result: StudyResult): { name: string; text: string }[] {
  const { points, fits, machines } = result;
  const limits = curvesOf(points).flatMap((curve) => {
    const fit = fits?.find(({ series }) => series === curve.points[0].scheme);
    const machine = machines.find(({ name }) => name === curve.points[0].machine);
    const text = fit ? fitSentences(fit, curve.points) : limitOf(curve, machine);
    return text === undefined ? [] : [{ name: fullName(curve), text }];
  });
  return [...limits, ...gainSentences(result)];
}
