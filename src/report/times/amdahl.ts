// Amdahl's law, fitted to run times.
import type { AmdahlFit } from "../../study/result.js";
import { mean, sumOf } from "../../support/statistics.js";

export interface Timing {
  pes: number;
  seconds: number;
}

type Law = Pick<AmdahlFit, "baselinePes" | "serialFraction">;

/** The speed-up over the baseline's count of PEs. */
export function amdahlSpeedup({ baselinePes, serialFraction }: Law, pes: number): number {
  const time = (count: number): number => serialFraction + (1 - serialFraction) / count;
  return time(baselinePes) / time(pes);
}

/**
 * With r the baseline's PEs over a run's, and t its time over the baseline's, the law is
 * t = r + f·(1 − r), where f is the serial share of the baseline's time. This is the f with the least
 * squared relative errors in t, so that short runs count as much as long ones.
 */
function serialShare([baseline, ...others]: readonly Timing[]): number {
  const terms = others.map(({ pes, seconds }) => {
    const [r, t] = [baseline.pes / pes, seconds / baseline.seconds];
    return { x: (1 - r) / t, y: (t - r) / t };
  });
  const share = sumOf(terms, ({ x, y }) => x * y) / sumOf(terms, ({ x }) => x * x);
  // Rounding must not give a perfect speed-up a limit.
  return share < 1e-12 ? 0 : Math.min(1, share);
}

/** Takes one time for each of two or more counts, the fewest PEs first. */
export function fitAmdahl(series: string, timings: readonly Timing[]): AmdahlFit {
  const [baseline] = timings;
  const share = serialShare(timings);
  const law = {
    baselinePes: baseline.pes,
    serialFraction: share / (share + (1 - share) * baseline.pes),
  };
  const pairs = timings.map(({ pes, seconds }) => {
    const [measured, fitted] = [baseline.seconds / seconds, amdahlSpeedup(law, pes)];
    return { pes, measured, fitted, error: measured / fitted - 1 };
  });
  const average = mean(pairs.map(({ measured }) => measured));
  const variance = sumOf(pairs, ({ measured }) => (measured - average) ** 2);
  const left = sumOf(pairs, ({ measured, fitted }) => (measured - fitted) ** 2);
  const worst = pairs.reduce((a, b) => (Math.abs(b.error) >= Math.abs(a.error) ? b : a));
  return {
    series,
    ...law,
    limit: share > 0 ? 1 / share : null,
    r2: timings.length > 2 && variance > 0 ? 1 - left / variance : null,
    worstError: worst.error,
    worstPes: worst.pes,
  };
}
