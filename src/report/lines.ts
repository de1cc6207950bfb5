// The lines and marks of a chart, drawn so that none hides another.
import { isFormula, keyOf, LINE_KINDS, type Line, type Point } from "./chart.js";
import { canHaveLine, drawLine, drawMark } from "./looks.js";
import { type Markup, markup } from "./markup.js";
import { depthsOf, type Spot, sideSteps } from "./overlap.js";
import type { Style } from "./palette.js";

/** A line with more points than this has only some of them marked. */
const MOST_MARKS = 24;
/** In pixels. */
const SAME_SPOT = 1;
const SHARED_COLOUR = "#666666";

export function hasLine({ kind, scatter, points }: Line): boolean {
  return canHaveLine(kind) && !scatter && points.length > 1;
}

/** A formula beside a run has a mark at its end alone, and only to say whose it is. */
export function markedPoints(line: Line, all: readonly Line[]): Point[] {
  const { points } = line;
  if (!hasLine(line)) return points;
  const isAlone = all.every((other) => keyOf(other) === keyOf(line));
  if (isFormula(line)) return isAlone || line.kind === "fitted formula" ? [] : points.slice(-1);
  const stride = line.kind === "measured" ? 1 : Math.ceil(points.length / MOST_MARKS);
  return points.filter((_, at) => (points.length - 1 - at) % stride === 0);
}

const pair = ({ x, y }: Spot): string => `${x.toFixed(2)},${y.toFixed(2)}`;

interface Stroke {
  line: Line;
  colour: string;
  path: Spot[];
}

/** A formula that is the same for several series is drawn once. The marks at its end say whose. */
function strokesOf(
  series: readonly Line[],
  styleOf: (line: Line) => Style,
  place: (x: number, y: number) => Spot,
): Stroke[] {
  const strokes: Stroke[] = [];
  for (const line of series.filter(hasLine)) {
    const path = line.points.map(({ x, y }) => place(x, y));
    const isSame = ({ x, y }: Spot, at: number): boolean =>
      Math.hypot(x - path[at].x, y - path[at].y) < SAME_SPOT;
    const twin = strokes.find(
      (other) =>
        other.line.kind === line.kind &&
        other.path.length === path.length &&
        other.path.every(isSame),
    );
    if (twin && isFormula(line)) twin.colour = SHARED_COLOUR;
    else strokes.push({ line, colour: styleOf(line).colour, path });
  }
  return strokes;
}

export interface DrawnLines {
  marks: Markup;
  /** What was done to keep everything in sight, as sentences. */
  notes: string[];
}

export function drawLines(
  series: readonly Line[],
  styleOf: (line: Line) => Style,
  place: (x: number, y: number) => Spot,
): DrawnLines {
  const fromTop = series.toSorted(
    (a, b) => LINE_KINDS.indexOf(b.kind) - LINE_KINDS.indexOf(a.kind),
  );
  const strokes = strokesOf(fromTop, styleOf, place);
  const depths = depthsOf(strokes.map(({ path }) => path));
  const lines = [...strokes.keys()]
    .sort((a, b) => depths[b] - depths[a] || b - a)
    .map((at) => {
      const { line, colour, path } = strokes[at];
      const drawn = drawLine(line.kind, colour, `M${path.map(pair).join("L")}`, depths[at]);
      return markup`<g aria-label="${line.name}, ${line.kind} line">${drawn}</g>\n`;
    });

  const spots = fromTop.flatMap((line) =>
    markedPoints(line, series).map((point) => ({
      line,
      point,
      key: keyOf(line),
      ...place(point.x, point.y),
    })),
  );
  const steps = sideSteps(spots);
  const marks = spots.map(({ line, point: { low, high, ...point }, x, y }, at) => {
    const below = (end: number = point.y): number => place(point.x, end).y - y;
    const mark = drawMark(line.kind, styleOf(line), {
      hollow: point.extrapolated && !isFormula(line),
      alone: !hasLine(line),
      range: low === high ? undefined : [below(low), below(high)],
    });
    return markup`<g aria-label="${line.name}, ${line.kind} mark" transform="translate(${pair({ x: x + steps[at], y })})">${mark}</g>\n`;
  });
  return {
    marks: markup`${lines}${marks.reverse()}`,
    notes: [
      depths.some(Boolean) && "A line under another is drawn wider.",
      strokes.some(({ colour }) => colour === SHARED_COLOUR) && "A shared formula is grey.",
      steps.some(Boolean) && "Marks that coincide stand side by side.",
    ].filter((text) => typeof text === "string"),
  };
}
