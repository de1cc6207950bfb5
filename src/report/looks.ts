// How each kind of figure is drawn. The line and the frame of a mark tell the kind, without colour.
import type { LineKind } from "./chart.js";
import { type Markup, markup } from "./markup.js";
import type { Style } from "./palette.js";

interface Look {
  /** Lengths of dash and gap: none for a solid line. Undefined for no line at all. */
  dashes?: number[];
  width: number;
  /** The size of the series' own shape. */
  scale: number;
  /** A path about the shape. */
  frame?: string;
  /** Stands for the line, where a point has none. */
  stub?: string;
}

const STAR = "M0-10l2.9 6 6.6.9-4.8 4.6 1.2 6.6-5.9-3.1-5.9 3.1 1.2-6.6-4.8-4.6 6.6-.9z";
const LEVEL = "M-8 0h16";

const LOOKS: Record<LineKind, Look> = {
  "thesis formula": {
    dashes: [11, 3, 1.5, 3],
    width: 1,
    scale: 0.6,
    stub: "M-6-6l12 12m0-12l-12 12",
  },
  formula: { dashes: [5, 3.5], width: 1.4, scale: 0.6, stub: LEVEL },
  "fitted formula": { dashes: [9, 3.5], width: 1.4, scale: 0.6, stub: LEVEL },
  simulated: { dashes: [], width: 1.7, scale: 1 },
  measured: { dashes: [1.8, 2.6], width: 1.8, scale: 0.85, frame: "M-5.5-5.5h11v11h-11z" },
  published: { width: 0, scale: 0.65, frame: STAR },
};

/** By how many lines a line lies under: the width that it gains, and the strength of its colour. */
const LAYERS = [
  { extra: 0, strength: 1 },
  { extra: 2.6, strength: 0.55 },
  { extra: 5, strength: 0.35 },
];

export const canHaveLine = (kind: LineKind): boolean => LOOKS[kind].dashes !== undefined;

/** Mixed with white, since not every printer or format keeps transparency. */
function tint(colour: string, strength: number): string {
  const paler = (hex: string): string =>
    Math.round(255 - (255 - Number.parseInt(hex, 16)) * strength)
      .toString(16)
      .padStart(2, "0");
  return colour.replace(/[0-9a-f]{2}/g, paler);
}

/** A line under `depth` others is wider and paler, so that it shows on both sides of them. */
export function drawLine(kind: LineKind, colour: string, path: string, depth: number = 0): Markup {
  const { dashes = [], width } = LOOKS[kind];
  const { extra, strength } = LAYERS[Math.min(depth, LAYERS.length - 1)];
  const dashed = dashes.length > 0 && markup` stroke-dasharray="${dashes.join(" ")}"`;
  return markup`<path d="${path}" fill="none" stroke="${tint(colour, strength)}" stroke-width="${(width + extra).toFixed(1)}" stroke-linejoin="round"${dashed}/>`;
}

interface MarkOptions {
  hollow?: boolean;
  /** Whether no line runs through it. */
  alone?: boolean;
  /** The ends of its range, in pixels below it. */
  range?: [number, number];
}

/** A mark about the origin. */
export function drawMark(
  kind: LineKind,
  { colour, shape }: Style,
  { hollow, alone, range }: MarkOptions = {},
): Markup {
  const { scale, frame, stub } = LOOKS[kind];
  const [from, to] = range?.map((end) => end.toFixed(2)) ?? [];
  const bar = range && `M0 ${from}V${to}M-4 ${from}h8M-4 ${to}h8`;
  const strokes = [bar, frame, alone && stub].filter(Boolean).join("");
  // A white edge lifts a frame off the lines and marks beneath it.
  const edge = frame && markup`<path d="${frame}" fill="none" stroke="#fff" stroke-width="3.2"/>`;
  return markup`${edge}${strokes && markup`<path d="${strokes}" fill="none" stroke="${colour}" stroke-width="1.3"/>`}<path d="${shape}" transform="scale(${scale})" fill="${hollow ? "#fff" : colour}" stroke="${colour}" stroke-width="1.1"/>`;
}
