import { compareLines } from "../workload.js";

export interface Flight {
  id: number;
  price: number;
  minutes: number;
  noise: number;
}

const beats = (a: Flight, b: Flight): boolean =>
  a.price < b.price && a.minutes < b.minutes && a.noise < b.noise;

/** Checks lines of "unbeaten ID". A beaten flight is also beaten by a cheaper one that is not. */
export function checkUnbeaten(flights: Flight[], lines: string[][]): string | undefined {
  const unbeaten: Flight[] = [];
  for (const flight of flights.toSorted((a, b) => a.price - b.price)) {
    if (!unbeaten.findLast((other) => beats(other, flight))) unbeaten.push(flight);
  }
  const ids = unbeaten.map(({ id }) => [id]);
  return compareLines("unbeaten", ids, lines);
}
