// Where a line chart's axes begin and end, and how their ticks read.
import type { Axis } from "../support/published.js";
import type { LineChart } from "./chart.js";

export interface Scale {
  type: "linear" | "log";
  domain: [number, number];
  ticks: number[];
}

const MOST_TICKS = 11;

function powerOfTen(value: number): string {
  const [digits, exponent] = Number(value.toPrecision(3)).toExponential().split("e");
  const raised = [...String(Number(exponent))].map((sign) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(sign)] ?? "⁻");
  return `${digits === "1" ? "" : `${digits}×`}10${raised.join("")}`;
}

/** The ticks as text, all in one style. */
export function tickLabels({ ticks }: Scale): string[] {
  const sizes = ticks.map(Math.abs).filter((size) => size > 0);
  if (most(sizes) >= 1e6 || least(sizes) < 1e-4) {
    return ticks.map((tick) => (tick === 0 ? "0" : powerOfTen(tick)));
  }
  const style = { maximumSignificantDigits: 7, useGrouping: most(sizes) >= 10_000 };
  return ticks.map((tick) => tick.toLocaleString("en-US", style));
}

function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least * 0.999) ?? 10);
}

function linearScale(low: number, high: number, whole: boolean, intervals: number): Scale {
  const step = Math.max(whole ? 1 : 0, roundStep((high - low || Math.abs(high) || 1) / intervals));
  const first = Math.floor(low / step + 1e-9);
  const last = Math.max(first + 1, Math.ceil(high / step - 1e-9));
  const ticks = Array.from({ length: last - first + 1 }, (_, at) => (first + at) * step);
  return { type: "linear", domain: [first * step, last * step], ticks };
}

function logScale(low: number, high: number, base: number, most: number = MOST_TICKS + 1): Scale {
  const exponent = (value: number): number => Math.log(value) / Math.log(base);
  const first = Math.floor(exponent(low) + 1e-9);
  const last = Math.max(first + 1, Math.ceil(exponent(high) - 1e-9));
  const stride = Math.ceil((last - first + 1) / most);
  const ticks: number[] = [];
  for (let power = first; power <= last; power++) {
    if (power % stride === 0) ticks.push(base ** power);
  }
  return { type: "log", domain: [base ** first, base ** last], ticks };
}

/** A logarithmic scale with ticks at 1, 2 and 5 times the powers of ten. */
function steppedScale(low: number, high: number): Scale {
  const first = Math.floor(Math.log10(low)) - 1;
  const steps = Array.from({ length: 18 }, (_, at) =>
    Number(`${[1, 2, 5][at % 3]}e${first + Math.floor(at / 3)}`),
  );
  const from = steps.findLastIndex((step) => step <= low);
  const to = Math.max(
    from + 1,
    steps.findIndex((step) => step >= high),
  );
  return { type: "log", domain: [steps[from], steps[to]], ticks: steps.slice(from, to + 1) };
}

const least = (values: number[]): number => values.reduce((a, b) => Math.min(a, b));
const most = (values: number[]): number => values.reduce((a, b) => Math.max(a, b));

/** Whether the values are spread so that only a logarithmic axis shows them all. */
export function wantsLog(values: readonly number[]): boolean {
  const sorted = [...new Set(values)].sort((a, b) => a - b);
  if (sorted.length < 3 || sorted[0] <= 0) return false;
  const top = sorted[sorted.length - 1];
  return top / sorted[0] >= 32 && sorted[(sorted.length - 1) >> 1] < top / 4;
}

/** Whether an axis has a place for the value. */
export function fitsAxis(axis: Axis, value: number): boolean {
  return Number.isFinite(value) && (!axis.log || value > 0);
}

function horizontal(chart: LineChart, xs: number[]): Scale {
  const overPes = chart.ideal || chart.overPes;
  const [low, high] = [least(xs), most(xs)];
  if (chart.x.log) {
    const doubling = overPes || xs.every((x) => Number.isInteger(Math.log2(x)));
    const scale = logScale(low, high, doubling ? 2 : 10, high > 1000 ? 8 : MOST_TICKS + 1);
    return high > low ? trim(scale, low, high) : scale;
  }
  const start = overPes ? (high > MOST_TICKS ? 0 : Math.min(1, low)) : low;
  const intervals =
    Math.max(Math.abs(low), Math.abs(high)) >= 1000 || high - low < 0.1 ? 6 : MOST_TICKS - 1;
  const scale = linearScale(start, high, xs.every(Number.isInteger), intervals);
  return high > start ? trim(scale, scale.domain[0], high) : scale;
}

/** Ends the axis at the data, unless that would leave it too few ticks to read. */
function trim(scale: Scale, low: number, high: number): Scale {
  const ticks = scale.ticks.filter((tick) => tick >= low * 0.999 && tick <= high * 1.001);
  return ticks.length < 2 ? scale : { ...scale, domain: [low, high], ticks };
}

export function scalesOf(chart: LineChart): { x: Scale; y: Scale } {
  const points = chart.series.flatMap((series) => series.points);
  const xs = points.map((point) => point.x);
  const x = horizontal(chart, xs);
  const ys = points
    .flatMap(({ y, low = y, high = y }) => [y, low, high])
    .filter((y) => fitsAxis(chart.y, y));
  // The ideal line gets room, but not so much that it flattens the curves.
  const ideal = Math.min(x.domain[1] / (chart.baselinePes ?? 1), most(ys) * (chart.y.log ? 8 : 2));
  const high = Math.max(most(ys), chart.ideal ? ideal : (chart.idealLevel ?? most(ys)));
  if (!chart.y.log) return { x, y: linearScale(Math.min(0, least(ys)), high, false, 8) };
  const inSteps = !chart.ideal && high / least(ys) < 1000;
  // A value just past a tick should not cost the axis a whole further step.
  const ends = [least(ys) * 1.15, high / 1.15] as const;
  const y = inSteps ? steppedScale(least(ys), high) : logScale(...ends, chart.ideal ? 2 : 10);
  const [bottom, top] = y.domain;
  return { x, y: { ...y, domain: [Math.min(bottom, least(ys)), Math.max(top, high)] } };
}

/** Where a value lies along a scale, from 0 to 1. */
export function positionOn({ type, domain: [low, high] }: Scale, value: number): number {
  return type === "log"
    ? Math.log(value / low) / Math.log(high / low)
    : (value - low) / (high - low);
}
