import { compareLines, groupBy } from "../workload.js";

export const WIDTH: number = 200;

/** Checks lines of "hit BAND READING". A band starts in its reading's cell or the one before. */
export function checkHits(
  lows: number[],
  readings: number[],
  lines: string[][],
): string | undefined {
  const cellOf = (value: number): number => Math.floor(value / WIDTH);
  const bands = groupBy([...lows.keys()], (band) => cellOf(lows[band]));
  const hits = readings.flatMap((value, reading) =>
    [cellOf(value) - 1, cellOf(value)]
      .flatMap((cell) => bands.get(cell) ?? [])
      .filter((band) => lows[band] <= value && value < lows[band] + WIDTH)
      .map((band) => [band, reading]),
  );
  return compareLines("hit", hits, lines);
}
