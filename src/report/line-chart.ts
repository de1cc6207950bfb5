// Curves of the four kinds of figure. Line and marker tell the kind; colour and label, the curve.
import * as Plot from "@observablehq/plot";
import { FIGURE_KINDS, type FigureKind } from "../study/figures.js";
import type { Chart, Series } from "../study/published.js";
import { fitsAxis, type Scale, scalesOf, tickLabels } from "./axes.js";
import { endLabels } from "./end-labels.js";
import {
  drawFigure,
  type Figure,
  fitText,
  INK,
  type LegendEntry,
  SAMPLE_WIDTH,
  textWidth,
  WIDTH,
} from "./figure.js";
import { legible, markup } from "./markup.js";

/** Dark enough for text on white, and distinct under the common kinds of colour blindness. */
const COLOURS = [
  "#0b62a4",
  "#c8500a",
  "#00805e",
  "#a8478a",
  "#8a6d00",
  "#555555",
  "#5b43b8",
  "#1c8fb5",
];
const IDEAL_COLOUR = "#8c8c8c";
const HEIGHT = 330;
const MARGIN = { top: 14, bottom: 46 };
const WIDEST_LABEL = 150;
/** A series with more points than this is a plain line. */
const MOST_MARKERS = 40;

interface Look {
  /** Undefined for no line. */
  dash?: string;
  symbol: Plot.SymbolName;
  radius: number;
  /** The marker again, about the origin, for the legend. */
  outline: string;
}

const LOOKS: Record<FigureKind, Look> = {
  formula: { dash: "6 4", symbol: "triangle", radius: 3, outline: "M0-4.5l4 7h-8z" },
  simulated: {
    dash: "none",
    symbol: "circle",
    radius: 3.2,
    outline: "M-3.2 0a3.2 3.2 0 1 0 6.4 0a3.2 3.2 0 1 0-6.4 0",
  },
  measured: { dash: "0.1 4", symbol: "square", radius: 4, outline: "M-3.5-3.5h7v7h-7z" },
  published: {
    symbol: "star",
    radius: 4.6,
    outline: "M0-7.7l1.7 5.3h5.6l-4.5 3.3 1.7 5.3-4.5-3.3-4.5 3.3 1.7-5.3-4.5-3.3h5.6z",
  },
};

type Point = Series["points"][number];

function hasLine({ kind, scatter, points }: Series): boolean {
  return LOOKS[kind].dash !== undefined && !scatter && points.length > 1;
}

function markedPoints(series: Series): Point[] {
  if (!hasLine(series)) return series.points;
  return series.kind === "formula" || series.points.length > MOST_MARKERS ? [] : series.points;
}

function seriesMarks(series: Series, colour: string): Plot.Markish[] {
  const { dash, symbol, radius } = LOOKS[series.kind];
  const at = { x: "x", y: "y", stroke: colour };
  const marked = markedPoints(series);
  const marker = (points: Point[], fill: string): Plot.Markish =>
    Plot.dot(points, { ...at, symbol, r: radius, fill, strokeWidth: 1.2 });
  const ranged = series.points.filter((p) => p.low !== undefined && p.high !== undefined);
  const width = series.kind === "measured" ? 2.2 : series.kind === "formula" ? 1.4 : 1.8;
  return [
    hasLine(series)
      ? Plot.line(series.points, { ...at, strokeDasharray: dash, strokeWidth: width })
      : null,
    Plot.ruleX(ranged, { x: "x", y1: "low", y2: "high", stroke: colour, strokeWidth: 1.2 }),
    ["low", "high"].map((y) =>
      Plot.vector(ranged, { ...at, y, shape: CAP, anchor: "start", length: 10, strokeWidth: 1.2 }),
    ),
    marker(
      marked.filter((point) => !point.extrapolated),
      colour,
    ),
    marker(
      marked.filter((point) => point.extrapolated),
      "#fff",
    ),
  ];
}

type Pen = Record<"moveTo" | "lineTo", (x: number, y: number) => void>;

/** The end of a range bar. Plot's own markers need ids, which clash between charts on a page. */
const CAP: Plot.VectorShapeImplementation = {
  draw(path: Pen, length: number): void {
    path.moveTo(-length / 2, 0);
    path.lineTo(length / 2, 0);
  },
};

function kindEntry(kind: FigureKind, series: Series[]): LegendEntry {
  const { dash, outline } = LOOKS[kind];
  const points = series.flatMap((one) => one.points);
  const ranged = points.some((point) => point.low !== undefined);
  const marked = series.some((one) => markedPoints(one).some((point) => !point.extrapolated));
  const line = markup`<path d="M0 0h${SAMPLE_WIDTH}" stroke="${INK}" stroke-width="1.7" stroke-linecap="round" stroke-dasharray="${dash}"/>`;
  const bar = markup`<path d="M13-7v14M9-7h8M9 7h8" stroke="${INK}" stroke-width="1.2"/>`;
  const marker = markup`<path transform="translate(13)" d="${outline}"/>`;
  const lined = series.some(hasLine);
  return {
    sample: markup`${lined && line}${ranged && bar}${(marked || !lined) && marker}`,
    label: kind,
  };
}

function kindLegend({ series, ideal }: Chart): LegendEntry[] {
  const entries = FIGURE_KINDS.flatMap((kind) => {
    const ofKind = series.filter((one) => one.kind === kind);
    return ofKind.length > 0 ? [kindEntry(kind, ofKind)] : [];
  });
  if (ideal) {
    const sample = markup`<path d="M0 0h${SAMPLE_WIDTH}" stroke="${IDEAL_COLOUR}"/>`;
    entries.push({ sample, label: "ideal" });
  }
  if (series.some((one) => markedPoints(one).some((point) => point.extrapolated))) {
    const sample = markup`<circle cx="5" r="3.2" fill="#fff" stroke="${INK}" stroke-width="1.2"/>`;
    entries.push({ sample, sampleWidth: 10, label: "extrapolated" });
  }
  return entries;
}

/** A logarithmic axis starts at the data, which would then lie on the frame. */
const footOf = (y: Scale): number => (y.type === "log" ? 12 : 0);

function idealLine(x: Scale, y: Scale): Plot.Markish {
  const ends = [Math.max(x.domain[0], y.domain[0]), Math.min(x.domain[1], y.domain[1])];
  const line = ends[0] < ends[1] ? ends.map((end) => [end, end]) : [];
  return Plot.line(line, { stroke: IDEAL_COLOUR, strokeWidth: 1 });
}

/** The chart without the points that its axes have no place for. */
function drawable(chart: Chart): Chart {
  const series = chart.series.map((one) => ({
    ...one,
    name: legible(one.name),
    points: one.points
      .filter((point) => fitsAxis(chart.x, point.x) && fitsAxis(chart.y, point.y))
      .sort((a, b) => a.x - b.x),
  }));
  return { ...chart, series: series.filter((one) => one.points.length > 0) };
}

/** Undefined if there is nothing to draw. */
export function lineChart(given: Chart): Figure | undefined {
  const chart = drawable(given);
  if (chart.series.length === 0) return undefined;
  const { x, y } = scalesOf(chart);
  const names = [...new Set(chart.series.map((series) => series.name))];
  const colourOf = (name: string): string => COLOURS[names.indexOf(name) % COLOURS.length];
  const short = names.every((name) => textWidth(name) <= WIDEST_LABEL);
  const room = HEIGHT - MARGIN.top - MARGIN.bottom - footOf(y);
  const labels =
    short && names.length > 1 ? endLabels(chart.series.filter(hasLine), x, y, room) : [];
  const unlabelled = names.filter((name) => !labels.some((label) => label.name === name));
  const byKind = chart.series.toSorted(
    (a, b) => FIGURE_KINDS.indexOf(a.kind) - FIGURE_KINDS.indexOf(b.kind),
  );
  const [xTicks, yTicks] = [tickLabels(x), tickLabels(y)];
  const options = {
    height: HEIGHT,
    marginTop: MARGIN.top,
    marginBottom: MARGIN.bottom,
    marginLeft: 40 + Math.max(14, ...yTicks.map(textWidth)),
    marginRight: Math.max(24, ...labels.map((label) => textWidth(label.name) + 14)),
    x: { type: x.type, domain: x.domain, inset: 10 },
    y: { type: y.type, domain: y.domain, insetBottom: footOf(y) },
    marks: [
      // Given as text, since a logarithmic scale would leave some ticks without a label.
      Plot.axisX(x.ticks, {
        text: xTicks,
        label: fitText(chart.x.label, WIDTH - 80),
        labelAnchor: "center",
        labelArrow: "none",
        labelOffset: 40,
      }),
      Plot.axisY(y.ticks, { text: yTicks, label: null }),
      Plot.gridY(y.ticks, { stroke: "#e4e4e4", strokeOpacity: 1 }),
      Plot.frame({ anchor: "left" }),
      Plot.frame({ anchor: "bottom" }),
      chart.ideal ? idealLine(x, y) : null,
      byKind.map((series) => seriesMarks(series, colourOf(series.name))),
      labels.map(({ name, point, shift }) =>
        Plot.text([name], {
          y: (): number => point.y,
          frameAnchor: "right",
          textAnchor: "start",
          dx: 2,
          dy: -shift,
          fill: colourOf(name),
        }),
      ),
    ],
  };
  const swatches = (names.length > 1 ? unlabelled : []).map((name) => ({
    sample: markup`<rect y="-2" width="16" height="4" rx="1" fill="${colourOf(name)}"/>`,
    sampleWidth: 16,
    label: name,
  }));
  return drawFigure(chart.title, chart.y.label, options, [kindLegend(chart), swatches], chart.note);
}
