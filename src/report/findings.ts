// What a set of studies found, in a few sentences. Every figure and name comes from the results.

import type { StudyPoint, StudyResult } from "../study/result.js";
import { formatFigure } from "../support/figures.js";
import { counted, listed } from "../support/phrases.js";
import { median } from "../support/statistics.js";
import { fullSizePoints } from "./curves.js";
import { usedExtras } from "./study-tables.js";

/** A point, with the name of its workload. */
interface Entry extends StudyPoint {
  title: string;
}

type Field = "thesisFormula" | "formula" | "simulated" | "measured";

const times = (speedup: number | null | undefined): string => `${formatFigure(speedup ?? 0)}×`;
const percent = (share: number): string => `${Math.round(share * 100)}%`;
const place = ({ pes, machine }: StudyPoint): string => `${counted(pes, "PE")} of ${machine}`;

function entries(
  results: readonly StudyResult[],
  choose: (result: StudyResult) => StudyPoint[],
): Entry[] {
  return results.flatMap((result) =>
    choose(result).map((point) => ({ ...point, title: result.title })),
  );
}

/** "a median of 4%, and 31% at worst (x on 2 PEs of y)". One PE is left out: all agree there. */
function errors(points: readonly Entry[], model: Field, run: Field): string | undefined {
  const pairs = points.flatMap((point) => {
    const [said, found] = [point[model], point[run]];
    return said && found && point.pes > 1 ? [{ point, error: Math.abs(said / found - 1) }] : [];
  });
  if (pairs.length === 0) return undefined;
  const { point, error } = pairs.reduce((a, b) => (b.error > a.error ? b : a));
  const middle = percent(median(pairs.map((pair) => pair.error)));
  return `a median of ${middle} over ${counted(pairs.length, "point")}, and ${percent(error)} at worst (${point.title} on ${place(point)})`;
}

function onTheClock(results: readonly StudyResult[]): string | undefined {
  const measured = entries(results, ({ points }) =>
    points.filter((point) => point.measured !== null),
  );
  const threads = Math.max(0, ...measured.map(({ pes }) => pes));
  if (threads === 0) return undefined;
  if (threads === 1) return "This computer runs one thread at a time, so no speed-up was measured.";
  const largest = measured.filter(({ pes }) => pes === threads);
  const figures = largest.map((point) => `${times(point.measured)} for ${point.title}`);
  const off = errors(measured, "simulated", "measured");
  const simulation = off ? ` The simulation of this computer is off the clock by ${off}.` : "";
  return `On ${threads} threads of this computer, the measured speed-up is ${listed(figures)}.${simulation}`;
}

function onTheModels(results: readonly StudyResult[]): string | undefined {
  const ranges = results.flatMap(({ title, points }) => {
    const ranked = fullSizePoints(points)
      .filter(({ simulated }) => simulated !== null)
      .sort((a, b) => (a.simulated ?? 0) - (b.simulated ?? 0));
    const ends = [...new Set([ranked[0], ranked.at(-1)])].flatMap((point) =>
      point ? [`${times(point.simulated)} on ${place(point)}`] : [],
    );
    return ends.length > 0
      ? [`${title} ${ends.length > 1 ? "from " : ""}${ends.join(" to ")}`]
      : [];
  });
  return ranges.length > 0
    ? `Simulated speed-ups on the modelled machines: ${ranges.join("; ")}.`
    : undefined;
}

function ofTheFormulas(results: readonly StudyResult[]): string | undefined {
  const points = entries(results, (result) => result.points);
  const [ours, thesis] = [
    errors(points, "formula", "simulated"),
    errors(points, "thesisFormula", "simulated"),
  ];
  return [
    ours && `On those machines, twinlab's formula is off the simulation by ${ours}.`,
    thesis && `The thesis's formula is off it by ${thesis}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

function besideThePapers(results: readonly StudyResult[]): string {
  const sentences = results.flatMap((result) => {
    const extras = usedExtras(result);
    return result.points.flatMap((point) => {
      // Without a source of its own, a published figure is another program's.
      if (point.publishedSource === undefined) return [];
      const say = (what: string, theirs: string, ours: string): string =>
        `For ${result.title} on ${place(point)}, the published ${what} is ${theirs} (${point.publishedSource}), and the simulated one ${ours}.`;
      const inExtras = extras.flatMap(({ key, label, kind, unit }) => {
        const rival = extras.find((other) => other.label === label && other.kind === "simulated");
        const [theirs, ours] = [point.extras[key], rival && point.extras[rival.key]];
        if (kind !== "published" || theirs === undefined || ours === undefined) return [];
        return [say(`${label} figure`, formatFigure(theirs, unit), formatFigure(ours, unit))];
      });
      const isWhole = point.published !== null && point.simulated !== null;
      return [
        ...(isWhole ? [say("speed-up", times(point.published), times(point.simulated))] : []),
        ...inExtras,
      ];
    });
  });
  return sentences.join(" ");
}

/** The same workloads on this computer, and on models of other machines. */
export interface Survey {
  onHost: readonly StudyResult[];
  onModels: readonly StudyResult[];
}

export function findings({ onHost, onModels }: Survey): string[] {
  return [
    onTheClock(onHost),
    onTheModels(onModels),
    ofTheFormulas(onModels),
    besideThePapers(onModels),
  ].flatMap((text) => text || []);
}
