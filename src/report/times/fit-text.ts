// Says what a fit of Amdahl's law found, and how far to trust it.

import type { AmdahlFit, StudyPoint } from "../../study/result.js";
import { formatFigure } from "../../support/figures.js";
import { counted } from "../../support/phrases.js";

/** A law that misses a time by more than this does not describe the times. */
const POOR_FIT = 0.1;
/** Smaller departures from the law's shape may be noise. */
const NOISE = 1.02;

export const formatSerial = ({ serialFraction }: AmdahlFit): string =>
  `${Number((serialFraction * 100).toPrecision(3))}%`;

function finding(fit: AmdahlFit): string {
  const { baselinePes, limit } = fit;
  const over = baselinePes > 1 ? ` over ${counted(baselinePes, "PE")}` : "";
  const bound =
    limit === null ? "it sets no limit" : `the speed-up${over} tends to ${formatFigure(limit)}×`;
  return `Amdahl's law, fitted, has a serial fraction of ${formatSerial(fit)}, so ${bound}.`;
}

function quality({ r2, worstError, worstPes }: AmdahlFit, counts: number): string {
  if (counts < 3) return "Two counts of PEs cannot test the law.";
  const miss = `it misses a time by ${formatFigure(Math.abs(worstError), "share")} at most, on ${counted(worstPes, "PE")}`;
  const trust = Math.abs(worstError) > POOR_FIT ? " That is a poor fit: do not rely on it." : "";
  return `Over ${counts} counts, ${r2 === null ? "" : `R² is ${r2.toFixed(3)} and `}${miss}.${trust}`;
}

/** What the times do that the law cannot. */
function departures({ baselinePes }: AmdahlFit, points: readonly StudyPoint[]): string[] {
  const speedup = ({ measured }: StudyPoint): number => measured ?? 0;
  const superlinear = points.find((point) => speedup(point) > (NOISE * point.pes) / baselinePes);
  const best = points.reduce((a, b) => (speedup(b) > speedup(a) ? b : a));
  const slows = speedup(best) > NOISE * speedup(points[points.length - 1]);
  return [
    superlinear &&
      `The speed-up on ${counted(superlinear.pes, "PE")} is superlinear, which the law cannot give.`,
    slows && `The times rise beyond ${counted(best.pes, "PE")}, which the law cannot give.`,
  ].filter((text) => typeof text === "string");
}

/** `points` are those of the fit's series, in order of PEs. */
export function fitSentences(fit: AmdahlFit, points: readonly StudyPoint[]): string {
  return [finding(fit), quality(fit, points.length), ...departures(fit, points)].join(" ");
}
