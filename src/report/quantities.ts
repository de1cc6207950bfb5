// What a study's charts can show of a curve: speed-up, efficiency, run time, or an extra figure.

import type { AmdahlFit, StudyPoint } from "../study/result.js";
import { type ExtraFigure, type Note, rangeKeys } from "../support/figures.js";
import { capitalised } from "../support/phrases.js";
import { maxOf, median } from "../support/statistics.js";
import type { Line, LineChart, LineKind, Point } from "./chart.js";
import type { Curve, TimedKind } from "./curves.js";
import { amdahlSpeedup } from "./times/amdahl.js";

export interface PageCurve extends Curve {
  /** What it is known by on the whole page, whatever a chart calls it. */
  key: string;
  fit?: AmdahlFit;
}

export interface Quantity {
  /** What the chart's title starts with. Speed-up needs no such word. */
  heading?: string;
  /** `log` says whether the axis of PEs is logarithmic. */
  plot(curves: readonly PageCurve[], log: boolean): Omit<LineChart, "title" | "x">;
}

type Value = Omit<Point, "x">;
type ValueAt = (point: StudyPoint) => Value | undefined;

/** A fitted law is drawn through this many points, so that it looks smooth. */
const FIT_STEPS = 48;

const plain = (y: number | null | undefined): Value | undefined =>
  y === null || y === undefined ? undefined : { y };

const isExtrapolation = ({ kind }: Note): boolean => kind === "extrapolation" || kind === "memory";

function lineOf(
  { name, key, points }: PageCurve,
  kind: LineKind,
  valueAt: ValueAt,
  xOf: (point: StudyPoint) => number = (point: StudyPoint): number => point.pes,
): Line {
  const drawn = points.flatMap((point) => {
    const value = valueAt(point);
    const extrapolated = kind === "simulated" && point.notes.some(isExtrapolation);
    return value ? [{ x: xOf(point), ...value, extrapolated }] : [];
  });
  return { name, key, kind, points: drawn };
}

function fittedLine({ name, key, points }: PageCurve, fit: AmdahlFit): Line {
  const [first, last] = [points[0].pes, points[points.length - 1].pes];
  const xs = Array.from(
    { length: FIT_STEPS },
    (_, at) => first * (last / first) ** (at / FIT_STEPS),
  );
  const drawn = [...xs, last].map((x) => ({ x, y: amdahlSpeedup(fit, x) }));
  return { name, key, kind: "fitted formula", points: drawn };
}

function mapped(line: Line, change: (y: number, x: number) => number): Line {
  const points = line.points.map(({ x, y, low, high, extrapolated }) => {
    const [from, to] = [low, high].map((end) => (end === undefined ? end : change(end, x)));
    return { x, y: change(y, x), low: from, high: to, extrapolated };
  });
  return { ...line, points };
}

export function speedupLines(curve: PageCurve, xOf?: (point: StudyPoint) => number): Line[] {
  const line = (kind: LineKind, valueAt: ValueAt): Line => lineOf(curve, kind, valueAt, xOf);
  // A fit goes between the measured points, which a second line would only cover.
  const measured = line("measured", ({ measured: y, measurement }) =>
    y === null ? undefined : { y, low: measurement?.low, high: measurement?.high },
  );
  if (curve.fit) return [fittedLine(curve, curve.fit), { ...measured, scatter: true }];
  return [
    line("thesis formula", (point) => plain(point.thesisFormula)),
    line("formula", (point) => plain(point.formula)),
    line("simulated", (point) => plain(point.simulated)),
    measured,
    line("published", (point) => plain(point.published)),
  ];
}

const baselinePes = ({ fit }: PageCurve): number => fit?.baselinePes ?? 1;

export const SPEEDUP: Quantity = {
  plot(curves: readonly PageCurve[], log: boolean): ReturnType<Quantity["plot"]> {
    const [pes, ...others] = new Set(curves.map(baselinePes));
    const over = others.length > 0 ? " over each baseline" : pes > 1 ? ` over ${pes} PEs` : "";
    return {
      y: { label: `Speed-up${over}`, log },
      ideal: others.length === 0,
      baselinePes: pes,
      series: curves.flatMap((curve) => speedupLines(curve)),
    };
  },
};

export const EFFICIENCY: Quantity = {
  heading: "Efficiency",
  plot: (curves: readonly PageCurve[]): ReturnType<Quantity["plot"]> => ({
    y: { label: "Efficiency (% of the ideal speed-up)" },
    idealLevel: 100,
    series: curves.flatMap((curve) =>
      speedupLines(curve).map((line) => mapped(line, (y, x) => (100 * y * baselinePes(curve)) / x)),
    ),
  }),
};

function secondsLines(curve: PageCurve, kind: TimedKind): Line[] {
  if (kind === "simulated") return [lineOf(curve, kind, (at) => plain(at.simulation?.seconds))];
  const measured = lineOf(curve, kind, ({ measurement }) => {
    const sorted = measurement?.seconds.toSorted((a, b) => a - b);
    return sorted && { y: median(sorted), low: sorted[0], high: sorted.at(-1) };
  });
  const baseline = measured.points[0]?.y;
  if (!curve.fit || baseline === undefined) return [measured];
  const fitted = mapped(fittedLine(curve, curve.fit), (speedup) => baseline / speedup);
  return [fitted, { ...measured, scatter: true }];
}

/** A modelled machine's seconds and the clock's never share a chart. */
export function runTime(kind: TimedKind): Quantity {
  return {
    heading: `Run time, ${kind}`,
    plot(curves: readonly PageCurve[], log: boolean): ReturnType<Quantity["plot"]> {
      const lines = curves.flatMap((curve) => secondsLines(curve, kind));
      const times = lines.flatMap(({ points }) => points.map(({ y }) => y)).filter((y) => y > 0);
      const longest = maxOf(times, (time) => time);
      const [unit, factor] = longest >= 1 ? ["s", 1] : longest >= 1e-3 ? ["ms", 1e3] : ["µs", 1e6];
      return {
        y: {
          label: `Run time, ${kind} (${unit})`,
          log: log || times.some((y) => y < longest / 20),
        },
        series: lines.map((line) => mapped(line, (y) => y * factor)),
      };
    },
  };
}

export function extraLines(
  curve: PageCurve,
  figures: readonly ExtraFigure[],
  xOf?: (point: StudyPoint) => number,
): Line[] {
  return figures.map(({ key, kind }) => {
    const valueAt = ({ extras }: StudyPoint): Value | undefined => {
      const [low, high] = rangeKeys(key).map((end) => extras[end]);
      return extras[key] === undefined ? undefined : { y: extras[key], low, high };
    };
    return lineOf(curve, kind, valueAt, xOf);
  });
}

/** Extra figures that share a label, such as the match phase's speed-up of each kind. */
export function extraQuantity(figures: readonly ExtraFigure[]): Quantity {
  const { label, meaning, unit } = figures.find(({ kind }) => kind !== "published") ?? figures[0];
  const suffix = unit === "share" ? " (%)" : unit === "seconds" ? " (s)" : "";
  return {
    heading: capitalised(meaning),
    plot: (curves: readonly PageCurve[]): ReturnType<Quantity["plot"]> => ({
      y: { label: label + suffix },
      series: curves
        .flatMap((curve) => extraLines(curve, figures))
        .map((line) => mapped(line, (y) => (unit === "share" ? y * 100 : y))),
    }),
  };
}
