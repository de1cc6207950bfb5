// A published result, what we find for it, and how its verdict is computed.
//
// To add one, build its checks with `near`, `between`, `atMost`, `atLeast` and `ordering`, and
// their ranges with `checksWithRanges`. Choose the set-up before you look at the outcome.
import { type FigureKind, formatFigure } from "./figures.js";
import type { ReportProgress } from "./progress.js";

/** A figure agrees when it is this close to the published one. */
export const TOLERANCE = 0.2;

export const THESIS = "Yukawa's thesis";

export const VERDICTS = ["agrees", "differs", "fitted"] as const;
export type Verdict = (typeof VERDICTS)[number];

/**
 * Why a result differs: the paper contradicts itself, something that is needed is lost, or our
 * model is off.
 */
export const CAUSES = ["paper", "lost", "model"] as const;
export type Cause = (typeof CAUSES)[number];

/** How the paper came by its figure. */
export const BASES = ["arithmetic", "measurement", "forecast"] as const;
export type Basis = (typeof BASES)[number];

export interface PublishedResult {
  /** Such as "fig-3.9". */
  id: string;
  /** A few words: "Set B under TWIN". */
  title: string;
  /** What it is grouped under: "Howe and Asanović on SPACE". The thesis, unless given. */
  paper?: string;
  /** "Yukawa, Figure 3.9". */
  source: string;
  /** What the paper says, in a sentence of ours. */
  claim: string;
  basis: Basis;
  /** Roughly how many seconds it takes, so that the long ones start first. */
  effort?: number;
  /** Runs on the main thread before any result starts, to fill a cache that workers then read. */
  prepare?(report: ReportProgress): void | Promise<void>;
  /** Runs in a pool worker, so it starts no threads. The finding must be plain data. */
  reproduce(): Finding | Promise<Finding>;
}

export interface Finding {
  /** The set-up, a sentence each. Say which parts were not published and so are our choice. */
  setup: string[];
  /** One for each part of the claim. The result agrees only if all hold. */
  checks: Check[];
  /** Figures of ours that the paper has no counterpart to, a sentence each. */
  remarks?: string[];
  /** The likely reason for a difference. Shown only when a check fails. */
  reason?: string;
  /** Kept only if the result differs. A difference that is given none counts against our model. */
  cause?: Cause;
  /** The constant or the program that was fitted on this result, if any, which makes the verdict "fitted". */
  fitted?: string;
  /** The bundled machines that were used, whose constants the report lists. */
  machines?: string[];
  charts: Chart[];
}

export interface Check {
  /** "BM-B3 on 10 PEs". */
  what: string;
  /** The kind of our figure. */
  kind: FigureKind;
  /** Both as they are shown: "7×", "at most 2%", "6.41×". */
  published: string;
  ours: string;
  /** Our figure over the nearest published one, less 1. Null for a claim without a number. */
  error: number | null;
  holds: boolean;
  /** Our figure as a number, and its unit. Missing from older results, and if it is not finite. */
  value?: number;
  unit?: string;
  /** The same check on the machine without its fitted constants. */
  unfitted?: Pick<Check, "ours" | "value" | "error" | "holds">;
  /** What becomes of our figure with other seeds, or other values of what is lost. */
  ranges?: CheckRange[];
}

export interface CheckRange {
  /** "seeds 1 to 5". */
  over: string;
  low: number;
  high: number;
  /** In how many of the set-ups tried the check holds. The chosen one is among them. */
  held: number;
  tried: number;
}

export interface Chart {
  title: string;
  x: Axis;
  y: Axis;
  /** Draws the line y = x, for speed-up against processors. */
  ideal?: boolean;
  series: Series[];
  /** A line of small print under the legend. */
  note?: string;
}

export interface Axis {
  label: string;
  log?: boolean;
}

/** Series of one name share a colour; the kind decides the line and the marker. */
export interface Series {
  name: string;
  kind: FigureKind;
  /** Markers with no line through them. Published points never get a line. */
  scatter?: boolean;
  /** `low` and `high` draw a range about `y`. A hollow marker flags an extrapolation. */
  points: { x: number; y: number; low?: number; high?: number; extrapolated?: boolean }[];
}

/** Our side of a check. With the unit "%", give both sides in per cent. */
export interface Ours {
  what: string;
  kind: FigureKind;
  value: number;
  unit?: string;
}

export function simulated(what: string, value: number, unit?: string): Ours {
  return { what, kind: "simulated", value, unit };
}

/** Holds within 20% of a published figure, or within a closer `tolerance` (0 for an equation). */
export function near(ours: Ours, published: number, tolerance: number = TOLERANCE): Check {
  return against(ours, `${published}`, published, Math.min(tolerance, TOLERANCE));
}

/** Holds within 20% of the nearer end of a published range; inside it the error is 0. */
export function between(ours: Ours, low: number, high: number): Check {
  return against(ours, `${low}–${high}`, Math.min(high, Math.max(low, ours.value)), TOLERANCE);
}

/** A bound gets no slack: it has the paper's own margin in it. */
export function atMost(ours: Ours, limit: number): Check {
  return against(ours, `at most ${limit}`, Math.min(limit, ours.value), 0);
}

export function atLeast(ours: Ours, limit: number): Check {
  return against(ours, `at least ${limit}`, Math.max(limit, ours.value), 0);
}

/** A claim in words, such as an ordering. Compute `holds` from our figure. */
export function ordering(ours: Ours, published: string, holds: boolean): Check {
  const { what, kind, value, unit = "" } = ours;
  const figure = Number.isFinite(value) ? { value, unit } : {};
  const shown = formatFigure(value, "count") + unit;
  return { what, kind, published, ours: shown, error: null, holds, ...figure };
}

function against(ours: Ours, claimed: string, nearest: number, tolerance: number): Check {
  const { value, unit = "" } = ours;
  const error = value === nearest ? 0 : value / nearest - 1;
  const check = ordering(ours, claimed + unit, Math.abs(error) <= tolerance + 1e-9);
  return { ...check, error: Number.isFinite(error) ? error : null };
}

/** The marks of published figures on a chart. A range, `[low, high]`, is marked at its middle. */
export function publishedSeries(
  name: string,
  ...figures: (readonly [x: number, y: number | readonly [number, number]])[]
): Series {
  const points = figures.map(([x, y]) =>
    typeof y === "number" ? { x, y } : { x, y: (y[0] + y[1]) / 2, low: y[0], high: y[1] },
  );
  return { name, kind: "published", points };
}

export function verdictOf({ checks, fitted }: Finding): Verdict {
  if (checks.length === 0) throw new Error("A finding without a check has no verdict.");
  if (fitted !== undefined) return "fitted";
  return checks.every((check) => check.holds) ? "agrees" : "differs";
}
