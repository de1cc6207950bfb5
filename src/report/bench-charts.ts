// A benchmark's charts: a row of dots for each program, on a logarithmic axis.
import * as Plot from "@observablehq/plot";
import type { BenchResult, BenchRow, EngineFigures } from "../study/bench/result.js";
import { type Drawing, drawFigure, type Figure, fitText, INK, textWidth } from "./figure.js";
import { markup } from "./markup.js";
import type { Palette } from "./palette.js";

const ROW_HEIGHT = 19;
const LONGEST_LABEL = 150;

/** A median, with the least and the most of the runs where there are any. */
type Reading = [value: number, least?: number, most?: number];

interface DotChart {
  title: string;
  xLabel: string;
  series: Record<string, (row: BenchRow) => Reading | undefined>;
  /** Where a line is drawn across the rows. */
  level?: number;
  note: string;
}

/** Round values that span the readings: 1, 2, 5, 10 and so on, or fewer on a long axis. */
function logTicks(values: number[]): number[] {
  const [least, most] = [Math.min(...values) / 1.05, Math.max(...values) * 1.05];
  const steps = most / least > 300 ? [1] : [1, 2, 5];
  const all = Array.from({ length: 16 }, (_, at) =>
    steps.map((step) => Number(`${step}e${at - 6}`)),
  ).flat();
  return all.slice(
    all.findLastIndex((tick) => tick <= least),
    all.findIndex((tick) => tick >= most) + 1,
  );
}

function dotChart(rows: readonly BenchRow[], chart: DotChart): Drawing {
  return (palette: Palette): Figure | undefined => {
    const { title, xLabel, series, level, note } = chart;
    const names = Object.keys(series).filter((name) => rows.some(series[name]));
    if (names.length === 0) return undefined;
    const styles = palette.stylesOf(names);
    const dots = names.flatMap((name, index) =>
      rows.flatMap((row, y) => {
        const [x, x1 = x, x2 = x] = series[name](row) ?? [0];
        return x > 0 ? [{ x, x1, x2, y, colour: styles[index].colour, isRing: index > 0 }] : [];
      }),
    );
    const levels = level === undefined ? [] : [level];
    const ticks = logTicks([...dots.flatMap(({ x1, x2 }) => [x1, x2]), ...levels]);
    const labels = rows.map(({ name }) => fitText(name, LONGEST_LABEL));
    const options = {
      height: 56 + ROW_HEIGHT * rows.length,
      marginTop: 6,
      marginBottom: 50,
      marginLeft: 24 + Math.max(...labels.map(textWidth)),
      marginRight: 24,
      color: { type: "identity" },
      x: { type: "log", domain: [ticks[0], ticks.at(-1)] },
      y: {
        type: "point",
        domain: [...rows.keys()],
        tickFormat: (at: number): string => labels[at],
        tickSize: 0,
        grid: true,
        label: null,
      },
      marks: [
        Plot.gridX(ticks),
        Plot.axisX(ticks, {
          text: String,
          label: xLabel,
          labelAnchor: "center",
          labelArrow: "none",
          labelOffset: 38,
        }),
        Plot.ruleX(levels, { stroke: INK }),
        Plot.ruleY(dots, { y: "y", x1: "x1", x2: "x2", stroke: "colour", strokeWidth: 2 }),
        Plot.dot(dots, {
          x: "x",
          y: "y",
          r: 3.5,
          stroke: "colour",
          fill: ({ colour, isRing }): string => (isRing ? "#fff" : colour),
        }),
        Plot.frame({ anchor: "bottom" }),
      ],
    } satisfies Plot.PlotOptions;
    const legend = names.map((label, index) => ({
      sample: markup`<circle cx="6" r="3.5" stroke-width="1.5" stroke="${styles[index].colour}" fill="${index > 0 ? "#fff" : styles[index].colour}"/>`,
      sampleWidth: 12,
      label,
    }));
    return drawFigure({
      title,
      yLabel: "",
      options,
      legend: names.length > 1 ? [legend] : [],
      note,
    });
  };
}

function byEngine(read: (figures: EngineFigures) => Reading | undefined): DotChart["series"] {
  return {
    twinlab: read,
    CLIPS: ({ peers: { clips } }: BenchRow): Reading | undefined => clips && read(clips),
  };
}

function ratioOf({ times, peers: { clips } }: BenchRow): Reading | undefined {
  if (!clips?.ratio) return undefined;
  const ratios = times.map((time, run) => clips.times[run] / time);
  return [clips.ratio, Math.min(...ratios), Math.max(...ratios)];
}

/** By the stems of their files' names. */
export function benchCharts({ rows, nodeMegabytes }: BenchResult): Record<string, Drawing[]> {
  const sorted = rows.toSorted((a, b) => (b.peers.clips?.ratio ?? 0) - (a.peers.clips?.ratio ?? 0));
  const speed = dotChart(sorted, {
    title: "Speed over CLIPS's, measured",
    xLabel: "CLIPS's time over twinlab's",
    series: { twinlab: ratioOf },
    level: 1,
    note: "twinlab is the faster to the right of the line. A bar spans the pairs of runs.",
  });
  const time = dotChart(sorted, {
    title: "Time of the whole process, measured",
    xLabel: "Seconds",
    series: byEngine(({ seconds, times }) => [seconds, Math.min(...times), Math.max(...times)]),
    note: "A dot is the median, and a bar spans the runs.",
  });
  const memory = dotChart(sorted, {
    title: "Peak memory, measured",
    xLabel: "MB",
    series: byEngine(({ megabytes }) => (megabytes ? [megabytes] : undefined)),
    level: nodeMegabytes ?? undefined,
    note: "The line is a Node that does nothing.",
  });
  return { "result-speed": [speed], "result-time": [time], "result-memory": [memory] };
}
