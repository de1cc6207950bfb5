import { sumOfTimes, type TimeReport, timeSpent } from "./timeline.js";

function spansSince(spans: readonly number[], from: number): number[] {
  const kept: number[] = [];
  for (let at = 0; at < spans.length; at += 3) {
    const [activity, start, end] = spans.slice(at, at + 3);
    if (end > from) kept.push(activity, Math.max(0, start - from), end - from);
  }
  return kept;
}

/** The part of a run that came after an earlier report of it, such as one taken after a warm-up. */
export function reportSince(whole: TimeReport, earlier: TimeReport): TimeReport {
  const pes = whole.pes.map((spent, rank) =>
    timeSpent((activity) => Math.max(0, spent[activity] - earlier.pes[rank][activity])),
  );
  const timeline = whole.timeline && {
    ...whole.timeline,
    tracks: whole.timeline.tracks.map((spans) => spansSince(spans, earlier.elapsed)),
  };
  return { elapsed: whole.elapsed - earlier.elapsed, pes, total: sumOfTimes(pes), timeline };
}
