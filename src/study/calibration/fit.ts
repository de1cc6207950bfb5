import { sumOf } from "../../support/statistics.js";

/** A measured time, and how much of each unknown cost went into it. */
export interface Observation {
  amounts: readonly number[];
  seconds: number;
  /** What its error is taken relative to. */
  scale: number;
}

const SWEEPS = 20_000;

/** The costs, none below zero, with the least squared relative errors. By coordinate descent. */
export function fitCosts(observations: readonly Observation[]): number[] {
  const rows = observations.map(({ amounts, scale }) => amounts.map((amount) => amount / scale));
  const errors = observations.map(({ seconds, scale }) => seconds / scale);
  const costs = rows[0].map(() => 0);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (let cost = 0; cost < costs.length; cost++) {
      let along = 0;
      let length = 0;
      for (let at = 0; at < rows.length; at++) {
        along += rows[at][cost] * errors[at];
        length += rows[at][cost] ** 2;
      }
      const step = length > 0 ? Math.max(along / length, -costs[cost]) : 0;
      costs[cost] += step;
      for (let at = 0; at < rows.length; at++) errors[at] -= step * rows[at][cost];
    }
  }
  return costs;
}

/** The relative error of each fitted time. */
export function errorsOf(observations: readonly Observation[], costs: readonly number[]): number[] {
  return observations.map(({ amounts, seconds, scale }) => {
    const fitted = sumOf(amounts, (amount, at) => amount * costs[at]);
    return Math.abs(fitted - seconds) / scale;
  });
}
