// Says in a sentence what a machine's special hardware gains, and how a swept number changes that.
import { GAIN } from "../study/hardware.js";
import type { StudyPoint, StudyResult } from "../study/result.js";
import { type ExtraFigure, formatFigure, rangeKeys } from "../support/figures.js";
import { capitalised, counted } from "../support/phrases.js";
import { maxOf } from "../support/statistics.js";
import { byMachine, curvesOf, fullName } from "./curves.js";
import { atMostPes, type NumberSweep, sweepsOf } from "./sweeps.js";

/** A value that gives this share of the best gain is as good as any. */
const NEARLY_ALL = 0.9;

const hasGain = ({ extras }: StudyPoint): boolean => Object.hasOwn(extras, GAIN.key);
const gainOf = ({ extras }: StudyPoint): number => extras[GAIN.key];
const times = (gain: number): string => `${formatFigure(gain)}×`;

/** The simulated gain, and any published one that stands beside it. */
export function gainFigures({ extraFigures, points }: StudyResult): ExtraFigure[] {
  return points.some(hasGain) ? extraFigures.filter(({ label }) => label === GAIN.label) : [];
}

/** "over the same machine with one ALU". */
export function gainBaseline({ machines }: StudyResult, { machine }: StudyPoint): string {
  const phrase = machines.find(({ name }) => name === machine)?.gainOver;
  return `over the same machine ${phrase ?? "without its special hardware"}`;
}

type Place = (point: StudyPoint) => string;

function publishedSentence(result: StudyResult, points: StudyPoint[], place: Place): string {
  const key = gainFigures(result).find(({ kind }) => kind === "published")?.key;
  const point = key && points.findLast(({ extras }) => Object.hasOwn(extras, key));
  if (!point) return "";
  const [low, high] = rangeKeys(key).map((end) => point.extras[end]);
  const range = low < high ? `${formatFigure(low)}–${times(high)}` : times(point.extras[key]);
  return ` For comparison, other programs have a published gain of ${range}${place(point)}.`;
}

/** `points` are in order of the swept number. */
function course(points: StudyPoint[], place: Place): string {
  const [first, last] = [points[0], points[points.length - 1]];
  const say = (point: StudyPoint): string => `${times(gainOf(point))}${place(point)}`;
  const most = maxOf(points, gainOf);
  if (points.every((point) => times(gainOf(point)) === times(most))) {
    return `is ${times(most)}${points.length > 1 ? " throughout" : place(first)}.`;
  }
  const ends = `goes from ${say(first)} to ${say(last)}`;
  const best = points.find((point) => gainOf(point) === most) ?? last;
  if (most > Math.max(gainOf(first), gainOf(last))) return `${ends}, and peaks with ${say(best)}.`;
  const enough = points.find((point) => gainOf(point) >= NEARLY_ALL * most) ?? last;
  if (enough === first || enough === last) return `${ends}.`;
  return `${ends}; it is already ${say(enough)}.`;
}

/** Hardware that beats the software of this run may still lose to better software. */
export function rivalGains({ extraFigures }: StudyResult, { extras }: StudyPoint): ExtraFigure[] {
  return extraFigures.filter(
    ({ key, telling }) => telling && key.startsWith(GAIN.key) && Object.hasOwn(extras, key),
  );
}

function rivalSentences(result: StudyResult, points: StudyPoint[], place: Place): string {
  const last = points[points.length - 1];
  return rivalGains(result, last)
    .map(
      ({ key, meaning }) => ` ${capitalised(meaning)} is ${times(last.extras[key])}${place(last)}.`,
    )
    .join("");
}

/** The number with the most values is the curve; each combination of the others has its sentence. */
function longestSweep(points: StudyPoint[]): NumberSweep | undefined {
  return sweepsOf(points).sort((a, b) => b.values.length - a.values.length)[0];
}

/** For each curve with a gain, at the most PEs of its machine. */
export function gainSentences(result: StudyResult): { name: string; text: string }[] {
  return byMachine(result.points.filter(hasGain)).flatMap((all) => {
    const largest = atMostPes(all);
    const sweep = longestSweep(largest);
    const place: Place = (point: StudyPoint): string =>
      sweep ? ` at ${sweep.name}=${sweep.valueAt(point)}` : "";
    return curvesOf(sweep?.points ?? largest).map((curve) => {
      const points = curve.points.toSorted((a, b) =>
        sweep ? sweep.valueAt(a) - sweep.valueAt(b) : 0,
      );
      const lead = `on ${counted(points[0].pes, "PE")}, the simulated gain ${gainBaseline(result, points[0])}`;
      const text = `${lead} ${course(points, place)}${rivalSentences(result, points, place)}${publishedSentence(result, points, place)}`;
      return { name: fullName(curve), text };
    });
  });
}
