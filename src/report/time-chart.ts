// Where the time went, as stacked bars: along a curve, and on each PE of one point.

import * as Plot from "@observablehq/plot";
import type { TimeSpent } from "../machines/timeline.js";
import { ACTIVITIES, type Activity, sumOfTimes } from "../machines/timeline.js";
import { counted } from "../support/phrases.js";
import { breakdownOf, type Curve, fullName, type TimedKind } from "./curves.js";
import { drawFigure, type Figure, INK } from "./figure.js";
import { elapsed } from "./limits.js";
import { markup } from "./markup.js";
import { ACTIVITY_NAMES } from "./study-tables.js";

/** Neighbours in the stack differ in lightness, so that a print in grey reads too. */
export const FILLS: Record<Activity, string> = {
  match: "#123a5e",
  compute: "#123a5e",
  resolve: "#5ba3d4",
  act: "#b0d6ee",
  communicating: "#b8520a",
  idle: "#eeeeee",
};

/** More PEs than this are drawn in groups. */
const MOST_BARS = 64;
const MOST_TICKS = 16;

interface Bar {
  label: string;
  use: TimeSpent;
}

function stackedBars(title: string, xLabel: string, bars: Bar[]): Figure {
  const used = ACTIVITIES.filter((activity) => bars.some(({ use }) => use[activity] > 0));
  const pieces = bars.flatMap(({ label, use }) =>
    used
      .map((activity) => ({ label, fill: FILLS[activity], share: use[activity] / elapsed(use) }))
      .filter(({ share }) => share > 0),
  );
  const labels = bars.map((bar) => bar.label);
  const longest = Math.max(...labels.map((label) => label.length));
  const stride = Math.ceil(labels.length / (longest > 2 ? MOST_TICKS / 2 : MOST_TICKS));
  const options = {
    height: 220,
    marginTop: 14,
    marginBottom: 46,
    marginLeft: 72,
    marginRight: 18,
    color: { type: "identity" },
    x: {
      type: "band",
      domain: labels,
      ticks: labels.filter((_, at) => at % stride === 0),
      padding: bars.length < 4 ? 0.5 : 0.15,
      round: false,
      label: xLabel,
      labelOffset: 40,
    },
    y: { domain: [0, 1], ticks: [0, 0.25, 0.5, 0.75, 1], tickFormat: ".0%", label: null },
    marks: [
      Plot.barY(pieces, { x: "label", y: "share", fill: "fill" }),
      Plot.frame({ anchor: "left" }),
      Plot.frame({ anchor: "bottom" }),
    ],
  } satisfies Plot.PlotOptions;
  const legend = used.map((activity) => ({
    sample: markup`<rect y="-6" width="12" height="12" fill="${FILLS[activity]}" stroke="${INK}" stroke-width="0.4"/>`,
    sampleWidth: 12,
    label: ACTIVITY_NAMES[activity],
  }));
  return drawFigure({ title, yLabel: "Share of the time", options, legend: [legend] });
}

/** The charts of one curve: none, one or two. */
export function timeCharts(curve: Curve, kind: TimedKind): Figure[] {
  const timed = curve.points.flatMap((point) => {
    const breakdown = breakdownOf(point, kind);
    return breakdown && elapsed(breakdown.total) > 0 ? [{ pes: point.pes, ...breakdown }] : [];
  });
  const last = timed.at(-1);
  if (!last) return [];
  const name = `${fullName(curve)}, ${kind}`;
  const figures: Figure[] = [];
  if (timed.length > 1 || last.pes === 1) {
    const bars = timed.map(({ pes, total }) => ({ label: `${pes}`, use: total }));
    figures.push(stackedBars(`Time use: ${name}`, "Processors (PEs)", bars));
  }
  if (last.pes > 1) {
    const size = Math.ceil(last.perPe.length / MOST_BARS);
    const bars = Array.from({ length: Math.ceil(last.perPe.length / size) }, (_, at) => ({
      label: `${at * size}`,
      use: sumOfTimes(last.perPe.slice(at * size, (at + 1) * size)),
    }));
    const xLabel = size > 1 ? `PE number, in groups of ${size}` : "PE number";
    figures.push(stackedBars(`Each of ${counted(last.pes, "PE")}: ${name}`, xLabel, bars));
  }
  return figures;
}
