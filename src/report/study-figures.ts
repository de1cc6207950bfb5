// Which charts a study gets.
import type { Chart } from "../study/published.js";
import type { StudyPoint, StudyResult } from "../study/result.js";
import { counted } from "../support/phrases.js";
import { maxOf, sumOf } from "../support/statistics.js";
import { wantsLog } from "./axes.js";
import { type Curve, curvesOf, groupBy, seriesOf, TIMED_KINDS } from "./curves.js";
import type { Figure } from "./figure.js";
import { lineChart } from "./line-chart.js";
import { timeCharts } from "./time-chart.js";

/** Up to this many curves share a chart, whatever their machines. */
const FEW_CURVES = 5;
const MOST_CURVES = 8;
/** Time use is drawn for this many curves; the data files have it for all. */
const MOST_TIMED_CURVES = 16;

type Heading = Pick<StudyResult, "title" | "machines">;

function chunks<Item>(items: Item[], most: number): Item[][] {
  const size = Math.ceil(items.length / Math.ceil(items.length / most));
  return items.flatMap((_, at) => (at % size === 0 ? [items.slice(at, at + size)] : []));
}

/** What a chart must still say when it is lifted out of its page. */
function caveatOf(curves: Curve[], { machines }: Heading): string {
  const points = curves.flatMap((curve) => curve.points);
  const predicted = points.filter(({ notes }) => notes.some(({ kind }) => kind === "prediction"));
  const assumed = machines.flatMap(({ name, numbers }) => {
    const all = Object.values(numbers);
    const count = all.filter(({ status }) => status !== "published").length;
    const shown = points.some((point) => point.machine === name);
    return shown && count > 0 ? [`${name} ${count} of ${all.length}`] : [];
  });
  const listed = (label: string, items: (string | null)[]): string =>
    items.length > 0 ? `${label}: ${[...new Set(items)].join(", ")}. ` : "";
  return (
    listed(
      "Predictions",
      predicted.map((point) => point.machine),
    ) +
    listed("Assumed or fitted constants", assumed) +
    (points.some((point) => point.measurement) ? "Bars span the timed runs." : "")
  );
}

function speedupCharts(heading: Heading, curves: Curve[]): Chart[] {
  return chunks(curves, MOST_CURVES).map((some) => {
    const log = wantsLog(some.flatMap((curve) => curve.points.map((point) => point.pes)));
    return {
      title: titleFor(
        heading.title,
        curves.flatMap((curve) => curve.points),
      ),
      x: { label: "Processors (PEs)", log },
      y: { label: "Speed-up", log },
      ideal: true,
      series: some.flatMap((curve) => seriesOf(curve)),
      note: caveatOf(some, heading),
    };
  });
}

/** The title, with whatever all the points have in common and so no curve's name says. */
function titleFor(title: string, points: readonly StudyPoint[]): string {
  const [{ machine, scheme }] = points;
  const on = machine !== null && points.every((p) => p.machine === machine) ? ` on ${machine}` : "";
  return title + on + (points.every((p) => p.scheme === scheme) ? `, ${scheme}` : "");
}

function byMachine(points: readonly StudyPoint[]): StudyPoint[][] {
  return groupBy(points, (point) => point.machine ?? "");
}

/** Speed-up against each number that was swept, at the most PEs. */
function sweepCharts(heading: Heading, points: StudyPoint[]): Chart[] {
  const pes = maxOf(points, (point) => point.pes);
  const largest = points.filter((point) => point.pes === pes);
  return Object.keys(largest[0].set ?? {}).flatMap((name) => {
    const values = largest.map((point) => point.set?.[name] ?? Number.NaN);
    if (new Set(values).size < 2) return [];
    const swept = largest.map(({ set = {}, ...point }) => {
      const others = Object.entries(set).filter(([other]) => other !== name);
      return { ...point, set: Object.fromEntries(others) };
    });
    const xOf = new Map<StudyPoint, number>(swept.map((point, at) => [point, values[at]]));
    return chunks(curvesOf(swept), MOST_CURVES).map((curves) => ({
      title: `${titleFor(heading.title, points)}, ${counted(pes, "PE")}`,
      x: { label: name, log: wantsLog(values) },
      y: { label: "Speed-up" },
      note: caveatOf(curves, heading),
      series: curves.flatMap((curve) => seriesOf(curve, (point) => xOf.get(point) ?? Number.NaN)),
    }));
  });
}

export function drawAll(charts: readonly Chart[]): Figure[] {
  return charts.flatMap((chart) => lineChart(chart) ?? []);
}

export function speedupFigures(result: StudyResult): Figure[] {
  const { points } = result;
  if (points.length === 0) return [];
  const machines = byMachine(points);
  const sweeps = machines.flatMap((group) => sweepCharts(result, group));
  const onePes = points.every((point) => point.pes === points[0].pes);
  const together = curvesOf(points).length <= FEW_CURVES;
  // On a shared chart the curves of many machines hide each other, so each gets its own as well.
  const apart = !together || (machines.length > 2 && !onePes);
  const groups = [...(together ? [points] : []), ...(apart ? machines : [])];
  const curves = groups.flatMap((group) => speedupCharts(result, curvesOf(group)));
  return drawAll(onePes && sweeps.length > 0 ? sweeps : [...curves, ...sweeps]);
}

export function timeFigures({ points }: StudyResult): Figure[] {
  return curvesOf(points)
    .slice(0, MOST_TIMED_CURVES)
    .flatMap((curve) => TIMED_KINDS.flatMap((kind) => timeCharts(curve, kind)));
}

/** What tells each result from the others: its title, the settings that differ, or its place. */
function resultNames(results: readonly StudyResult[]): string[] {
  const names = results.map(({ title, settings }) => {
    const namesakes = results.filter((other) => other.title === title);
    const differences = Object.entries(settings)
      .filter(([name]) => namesakes.every((other) => name in other.settings))
      .filter(([name, value]) => namesakes.some((other) => other.settings[name] !== value))
      .map(([name, value]) => `${name}: ${value}`);
    const alone = namesakes.length < results.length ? [title] : [];
    return [...alone, ...differences.slice(0, 2)].join(", ");
  });
  const keys = results.map(({ points }, at) =>
    curvesOf(points).map(({ points: [p] }) =>
      JSON.stringify([names[at], p.machine, p.scheme, p.copiesAsked, p.set]),
    ),
  );
  const clash = new Set(keys.flat()).size < keys.flat().length;
  return names.map((name, at) => (clash ? `#${at + 1} ${name}`.trim() : name));
}

/** The curves of several results, laid over each other. */
export function overlayFigures(results: readonly StudyResult[]): Figure[] {
  const names = resultNames(results);
  const origins = new Map(results.flatMap(({ points }, at) => points.map((point) => [point, at])));
  const points = [...origins.keys()];
  if (points.length === 0) return [];
  const count = sumOf(results, (result) => curvesOf(result.points).length);
  const machines = results.flatMap((result) => result.machines);
  const title = [...new Set(results.map((result) => result.title))].join(", ");
  const charts = (count <= MOST_CURVES ? [points] : byMachine(points)).flatMap((group) => {
    const shared = curvesOf(group);
    const curves = shared.flatMap((curve) =>
      groupBy(curve.points, (point) => String(origins.get(point))).map((own) => {
        const parts = [names[origins.get(own[0]) ?? 0], shared.length > 1 && curve.name];
        return { name: parts.filter(Boolean).join(", ") || curve.name, points: own };
      }),
    );
    return speedupCharts({ title, machines }, curves);
  });
  return drawAll(charts);
}
