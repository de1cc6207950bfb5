// Which charts a study gets.
import type { StudyPoint, StudyResult } from "../study/result.js";
import { rangeKeys } from "../support/figures.js";
import { counted } from "../support/phrases.js";
import { wantsLog } from "./axes.js";
import type { Line, LineChart } from "./chart.js";
import {
  byMachine,
  type Curve,
  curvesOf,
  describeSet,
  groupBy,
  isOversubscribed,
  TIMED_KINDS,
} from "./curves.js";
import type { Drawing, Figure } from "./figure.js";
import { gainBaseline, gainFigures } from "./gains.js";
import { lineChart } from "./line-chart.js";
import type { Palette } from "./palette.js";
import {
  EFFICIENCY,
  extraLines,
  extraQuantity,
  type PageCurve,
  type Quantity,
  runTime,
  SPEEDUP,
  speedupLines,
} from "./quantities.js";
import { usedExtras } from "./study-tables.js";
import { atMostPes, sweepsOf } from "./sweeps.js";
import { timeCharts } from "./time-chart.js";
import { formatSerial } from "./times/fit-text.js";

/** Up to this many curves share a chart, whatever their machines. */
const FEW_CURVES = 5;
export const MOST_CURVES = 8;
/** Time use is drawn for this many curves; the data files have it for all. */
const MOST_TIMED_CURVES = 16;

export const RUN_TIMES: readonly Quantity[] = TIMED_KINDS.map(runTime);

/** A result on a page. Curves of different `id`s are different series, even on one machine. */
export interface Study extends StudyResult {
  id?: number;
}

type Heading = Pick<StudyResult, "title" | "machines">;

function chunks<Item>(items: Item[], most: number): Item[][] {
  const size = Math.ceil(items.length / Math.ceil(items.length / most));
  return items.flatMap((_, at) => (at % size === 0 ? [items.slice(at, at + size)] : []));
}

/** A machine with a single scheme is one series, so that it looks the same for every workload. */
export function pageCurve(study: Study, curve: Curve): PageCurve {
  const [point] = curve.points;
  const { machine, scheme, copiesAsked } = point;
  const hasRival = study.points.some(
    (other) => other.machine === machine && other.scheme !== scheme,
  );
  return {
    ...curve,
    key: JSON.stringify([study.id, machine, hasRival && scheme, copiesAsked, describeSet(point)]),
    fit: study.fits?.find(({ series }) => series === scheme),
  };
}

function pageCurves(study: Study, points: readonly StudyPoint[]): PageCurve[] {
  return curvesOf(points).map((curve) => pageCurve(study, curve));
}

/** What a chart must still say when it is lifted out of its page. */
function caveatOf(
  curves: PageCurve[],
  { machines }: Heading,
  { series }: Pick<LineChart, "series">,
): string {
  const drawn = series.filter((line) => line.points.length > 0);
  const modelled = curves.filter(({ key }) =>
    drawn.some((line) => line.key === key && line.kind !== "measured"),
  );
  const points = modelled.flatMap((curve) => curve.points);
  const predicted = points.filter(({ notes }) => notes.some(({ kind }) => kind === "prediction"));
  const assumed = machines.flatMap(({ name, numbers }) => {
    const all = Object.values(numbers);
    const count = all.filter(({ status }) => status !== "published").length;
    const shown = points.some((point) => point.machine === name);
    return shown && count > 0 ? [`${name} ${count} of ${all.length}`] : [];
  });
  const listed = (label: string, items: (string | null | undefined)[]): string | false =>
    items.some(Boolean) && `${label}: ${[...new Set(items.filter(Boolean))].join(", ")}.`;
  const stars = drawn.filter(({ kind }) => kind === "published").flatMap((line) => line.points);
  const starred = points.filter(({ pes }) => stars.some(({ x }) => x === pes));
  const fits = curves.flatMap(({ name, fit }) =>
    fit ? [`${formatSerial(fit)}${curves.length > 1 ? ` (${name})` : ""}`] : [],
  );
  // A published figure with no source at its point is another program's.
  const isComparison =
    stars.length > 0 && points.every((p) => p.published === null && !p.publishedSource);
  const isRanged = (line: Line): boolean => line.points.some(({ low, high }) => low !== high);
  const ranged = drawn.filter(isRanged).map(({ kind }) => kind);
  return [
    listed(
      "Published",
      starred.map((point) => point.publishedSource),
    ),
    isComparison &&
      `Published: ${ranged.includes("published") ? "the median and range of " : ""}other programs, for comparison only.`,
    listed("Amdahl's law, with a fitted serial fraction", fits),
    listed(
      "Predictions",
      predicted.map((point) => point.machine),
    ),
    listed("Assumed or fitted constants", assumed),
    ranged.includes("measured") && "Bars span the timed runs.",
    listed(
      "Measured with more ranks than cores",
      (drawn.some(({ kind }) => kind === "measured") ? curves : [])
        .flatMap((curve) => curve.points.filter(isOversubscribed))
        .map(({ pes }) => `${pes} PEs`),
    ),
  ]
    .filter(Boolean)
    .join(" ");
}

/** The title, with whatever all the points have in common and so no curve's name says. */
function titleFor(title: string, points: readonly StudyPoint[]): string {
  const [{ machine, scheme }] = points;
  const on = machine !== null && points.every((p) => p.machine === machine) ? ` on ${machine}` : "";
  const shared = points.every((p) => p.scheme === scheme) && scheme !== title;
  return title + on + (shared ? `, ${scheme}` : "");
}

export function drawAll(charts: readonly LineChart[]): Drawing[] {
  return charts.map(
    (chart) =>
      (palette: Palette): Figure | undefined =>
        lineChart(chart, palette),
  );
}

/** A quantity against the PEs, on as many charts as the curves need. */
export function chartsOver(heading: Heading, curves: PageCurve[], quantity: Quantity): Drawing[] {
  const charts = chunks(curves, MOST_CURVES).map((some): LineChart => {
    const log = wantsLog(some.flatMap((curve) => curve.points.map((point) => point.pes)));
    const plot = quantity.plot(some, log);
    const keys = new Set(
      plot.series.filter((line) => line.points.length > 0).map(({ key }) => key),
    );
    const shown = some.filter(({ key }) => keys.has(key));
    // A lone curve has no legend, so the title must say all that names it.
    const points = (shown.length > 0 ? shown : some).flatMap((curve) => curve.points);
    const title = titleFor(heading.title, points);
    const unsaid = shown.length === 1 && curves.length > 1 && !title.includes(shown[0].name);
    return {
      title: `${quantity.heading ? `${quantity.heading}: ` : ""}${title}${unsaid ? ` (${shown[0].name})` : ""}`,
      x: { label: "Processors (PEs)", log },
      overPes: true,
      ...plot,
      note: caveatOf(some, heading, plot),
    };
  });
  return drawAll(charts);
}

/** Speed-up, and the gain of any special hardware, against each swept number at the most PEs. */
function sweepCharts(study: Study, points: StudyPoint[]): LineChart[] {
  const largest = atMostPes(points);
  const [{ pes }] = largest;
  const gains = gainFigures({ ...study, points: largest });
  return sweepsOf(largest).flatMap(({ name, values, points: swept, valueAt }) =>
    chunks(pageCurves(study, swept), MOST_CURVES).flatMap((curves) => {
      const chart = (label: string, series: Line[]): LineChart => ({
        title: `${titleFor(study.title, points)}, ${counted(pes, "PE")}`,
        x: { label: name, log: wantsLog(values) },
        y: { label },
        note: caveatOf(curves, study, { series }),
        series,
      });
      const speedup = chart(
        "Speed-up",
        curves.flatMap((curve) => speedupLines(curve, valueAt)),
      );
      if (gains.length === 0) return [speedup];
      const gain = chart(
        "Gain",
        curves.flatMap((curve) => extraLines(curve, gains, valueAt)),
      );
      gain.title = `Gain ${gainBaseline(study, largest[0])}: ${gain.title}`;
      // On one PE the speed-up is 1 whatever is swept.
      return pes === 1 ? [gain] : [speedup, gain];
    }),
  );
}

const hasOneCount = ({ points }: Study): boolean =>
  points.every(({ pes }) => pes === points[0].pes);

/** All the curves on one chart if they are few, and else those of each machine. */
function charts(study: Study, quantity: Quantity): Drawing[] {
  const { points } = study;
  const groups = curvesOf(points).length <= FEW_CURVES ? [points] : byMachine(points);
  return groups.flatMap((group) => chartsOver(study, pageCurves(study, group), quantity));
}

/** A chart for each extra figure that a paper gives too, so that its mark is not lost. */
function publishedExtras(study: Study): Drawing[] {
  const used = usedExtras(study);
  const ends = used.flatMap(({ key }) => rangeKeys(key));
  return groupBy(
    used.filter(({ key }) => !ends.includes(key)),
    ({ label }) => label,
  )
    .filter((figures) => figures.some(({ kind }) => kind === "published"))
    .flatMap((figures) => charts(study, extraQuantity(figures)));
}

export function speedupFigures(study: Study): Drawing[] {
  const sweeps = drawAll(byMachine(study.points).flatMap((group) => sweepCharts(study, group)));
  if (hasOneCount(study) && sweeps.length > 0) return sweeps;
  return [...charts(study, SPEEDUP), ...publishedExtras(study), ...sweeps];
}

/** On a shared chart the curves of many machines crowd each other, so each can have its own too. */
export function machineFigures(study: Study): Drawing[] {
  const machines = byMachine(study.points);
  const shared = curvesOf(study.points).length <= FEW_CURVES;
  if (!shared || machines.length <= 2 || hasOneCount(study)) return [];
  return machines.flatMap((group) => chartsOver(study, pageCurves(study, group), SPEEDUP));
}

export function efficiencyFigures(study: Study): Drawing[] {
  return hasOneCount(study) ? [] : charts(study, EFFICIENCY);
}

export function runTimeFigures(study: Study): Drawing[] {
  return hasOneCount(study) ? [] : RUN_TIMES.flatMap((quantity) => charts(study, quantity));
}

export function timeFigures({ points }: StudyResult): Drawing[] {
  return curvesOf(points)
    .slice(0, MOST_TIMED_CURVES)
    .flatMap((curve) => TIMED_KINDS.flatMap((kind) => timeCharts(curve, kind)))
    .map((figure) => (): Figure => figure);
}
