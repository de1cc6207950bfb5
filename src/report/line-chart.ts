// A chart of curves: its axes, its ideal line and its legend.
import * as Plot from "@observablehq/plot";
import { fitsAxis, positionOn, type Scale, scalesOf, tickLabels } from "./axes.js";
import { isFormula, keyOf, LINE_KINDS, type Line, type LineChart, type LineKind } from "./chart.js";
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
import { drawLines, hasLine, markedPoints } from "./lines.js";
import { drawLine, drawMark } from "./looks.js";
import { legible, type Markup, markup } from "./markup.js";
import type { Spot } from "./overlap.js";
import { Palette, PLAIN_SHAPE, type Style } from "./palette.js";

const IDEAL_COLOUR = "#9a9a9a";
const HEIGHT = 300;
const MARGIN = { top: 14, right: 18, bottom: 46 };
/** Room between the ends of an axis and the frame, for marks. */
const X_INSET = 16;

const centred = (mark: Markup, x: number): Markup =>
  markup`<g transform="translate(${x})">${mark}</g>`;

function kindEntry(kind: LineKind, lines: Line[], style: Style): LegendEntry {
  const lined = lines.some(hasLine);
  const ranged = lines.some(({ points }) => points.some(({ low, high }) => low !== high));
  const mark = drawMark(kind, style, { alone: !lined, range: ranged ? [-8, 8] : undefined });
  const marked = !isFormula(lines[0]) || !lines.every(hasLine);
  const line = lined && drawLine(kind, style.colour, `M0 0h${SAMPLE_WIDTH}`);
  return { sample: markup`${line}${marked && centred(mark, SAMPLE_WIDTH / 2)}`, label: kind };
}

function kindLegend({ series, ideal, idealLevel }: LineChart, style: Style): LegendEntry[] {
  const entries = LINE_KINDS.flatMap((kind) => {
    const lines = series.filter((line) => line.kind === kind);
    return lines.length > 0 ? [kindEntry(kind, lines, style)] : [];
  });
  if (ideal || idealLevel !== undefined) {
    const sample = markup`<path d="M0 0h${SAMPLE_WIDTH}" stroke="${IDEAL_COLOUR}"/>`;
    entries.push({ sample, label: "ideal" });
  }
  const runs = series.filter((line) => !isFormula(line));
  if (runs.some((line) => markedPoints(line, series).some((point) => point.extrapolated))) {
    const sample = centred(drawMark("simulated", style, { hollow: true }), 5);
    entries.push({ sample, sampleWidth: 10, label: "extrapolated" });
  }
  return entries;
}

function idealLine(
  { ideal, idealLevel, baselinePes = 1 }: LineChart,
  x: Scale,
  y: Scale,
): number[][] {
  if (idealLevel !== undefined) return x.domain.map((end) => [end, idealLevel]);
  const from = Math.max(x.domain[0], y.domain[0] * baselinePes);
  const to = Math.min(x.domain[1], y.domain[1] * baselinePes);
  return ideal && from < to ? [from, to].map((end) => [end, end / baselinePes]) : [];
}

/** The chart without the points that its axes have no place for. */
function drawable(chart: LineChart): LineChart {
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
export function lineChart(given: LineChart, palette: Palette = new Palette()): Figure | undefined {
  const chart = drawable(given);
  if (chart.series.length === 0) return undefined;
  const { x, y } = scalesOf(chart);
  const [xTicks, yTicks] = [tickLabels(x), tickLabels(y)];
  const left = 38 + Math.max(14, ...yTicks.map(textWidth));
  // A logarithmic axis starts at the data, which would then lie on the frame.
  const foot = y.type === "log" ? 12 : 0;
  const [width, height] = [WIDTH - left - MARGIN.right, HEIGHT - MARGIN.top - MARGIN.bottom];
  const place = (across: number, up: number): Spot => ({
    x: left + X_INSET + positionOn(x, across) * (width - 2 * X_INSET),
    y: MARGIN.top + (1 - positionOn(y, Math.max(up, y.domain[0]))) * (height - foot),
  });

  const names = new Map(chart.series.map((line) => [keyOf(line), line.name]));
  const keys = [...names.keys()];
  const styles = palette.stylesOf(keys);
  const drawn = drawLines(chart.series, (line) => styles[keys.indexOf(keyOf(line))], place);
  const options = {
    height: HEIGHT,
    marginTop: MARGIN.top,
    marginBottom: MARGIN.bottom,
    marginLeft: left,
    marginRight: MARGIN.right,
    x: { type: x.type, domain: x.domain, inset: X_INSET },
    y: { type: y.type, domain: y.domain, insetBottom: foot },
    marks: [
      // Given as text, since a logarithmic scale would leave some ticks without a label.
      Plot.axisX(x.ticks, {
        text: xTicks,
        label: fitText(chart.x.label, WIDTH - 2 * left),
        labelAnchor: "center",
        labelArrow: "none",
        labelOffset: 40,
      }),
      Plot.axisY(y.ticks, { text: yTicks, label: null }),
      Plot.gridY(y.ticks, { stroke: "#e8e8e8", strokeOpacity: 1 }),
      Plot.frame({ anchor: "left" }),
      Plot.frame({ anchor: "bottom" }),
    ],
  };
  const ideal = idealLine(chart, x, y).map(([across, up]) => place(across, up));
  const path = ideal.map((end) => `${end.x.toFixed(2)},${end.y.toFixed(2)}`).join("L");
  const isAlone = keys.length === 1;
  const swatches = [...names.values()].map((label, at) => ({
    sample: centred(drawMark("simulated", styles[at]), 5),
    sampleWidth: 10,
    label,
  }));
  return drawFigure({
    title: chart.title,
    yLabel: chart.y.label,
    options,
    overlay: markup`${path && markup`<path aria-label="ideal" d="M${path}" stroke="${IDEAL_COLOUR}"/>`}${drawn.marks}`,
    legend: isAlone
      ? [kindLegend(chart, styles[0])]
      : [swatches, kindLegend(chart, { shape: PLAIN_SHAPE, colour: INK })],
    note: [chart.note?.trim(), ...drawn.notes].filter(Boolean).join(" "),
  });
}
