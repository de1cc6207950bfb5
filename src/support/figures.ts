/** The four kinds of figure, which are never mixed or estimated from one another. */
export const FIGURE_KINDS = ["formula", "simulated", "measured", "published"] as const;
export type FigureKind = (typeof FIGURE_KINDS)[number];

/** A further figure that a workload gives for its points, beside the speed-ups. */
export interface ExtraFigure {
  /** Its field in a point's `extras` and its CSV column, such as "matchFormula". */
  key: string;
  /** A short column heading, such as "match" or "γ". The kind is shown with it. */
  label: string;
  kind: FigureKind;
  /** What it is, for a legend: "speed-up of the match phase alone". */
  meaning: string;
  /** A share is stored from 0 to 1 and shown in per cent. A ratio, unless said. */
  unit?: "ratio" | "count" | "share" | "seconds";
  /** For one that helps to say why a machine suits a program: a sentence, with # for its value. */
  telling?: string;
}

/** Where a figure stands for several, further figures under these keys give its range. */
export function rangeKeys(key: string): [low: string, high: string] {
  return [`${key}Low`, `${key}High`];
}

/** Values by `ExtraFigure.key`. One that does not exist is left out. */
export type Extras = Record<string, number>;

export const NOTE_KINDS = [
  "prediction",
  "extrapolation",
  "memory",
  "overflow",
  "oversubscribed",
  "gap",
  "remark",
] as const;

/**
 * A caveat on a point; a "gap" says why a formula is far from a run. Points whose notes have the
 * same text share one footnote.
 */
export interface Note {
  kind: (typeof NOTE_KINDS)[number];
  text: string;
}

/** A figure for people: three significant digits, but every digit of a whole part. */
export function formatFigure(value: number, unit: ExtraFigure["unit"] = "ratio"): string {
  if (unit === "share") return `${(value * 100).toFixed(1)}%`;
  if (unit === "seconds") return formatSeconds(value);
  if (unit === "count" && Number.isInteger(value)) return String(value);
  const size = Math.abs(value);
  if (size > 0 && size < 0.01) return String(Number(value.toPrecision(2)));
  return value.toFixed(size >= 99.95 ? 0 : size >= 9.995 ? 1 : 2);
}

function formatSeconds(seconds: number): string {
  if (seconds >= 1 || seconds === 0) return `${formatFigure(seconds)} s`;
  return seconds >= 1e-3
    ? `${formatFigure(seconds * 1e3)} ms`
    : `${formatFigure(seconds * 1e6)} µs`;
}
