import { compareLines } from "../workload.js";

/** Two opposite corners. */
export interface Parcel {
  from: number[];
  to: number[];
}

const overlap = (a: Parcel, b: Parcel): boolean =>
  a.from.every((start, axis) => start < b.to[axis] && b.from[axis] < a.to[axis]);

/** Checks lines of "overlap ONE OTHER", by a sweep from left to right. */
export function checkOverlaps(parcels: Parcel[], lines: string[][]): string | undefined {
  const ids = [...parcels.keys()].sort((a, b) => parcels[a].from[0] - parcels[b].from[0]);
  const pairs: number[][] = [];
  for (const [at, one] of ids.entries()) {
    const end = parcels[one].to[0];
    for (let next = at + 1; next < ids.length && parcels[ids[next]].from[0] < end; next++) {
      const other = ids[next];
      if (overlap(parcels[one], parcels[other]))
        pairs.push([Math.min(one, other), Math.max(one, other)]);
    }
  }
  return compareLines("overlap", pairs, lines);
}
