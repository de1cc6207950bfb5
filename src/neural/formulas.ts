// Chapter 4 of Yukawa's thesis. A step moves one value; every layer has `units` (N) units.
import type { Medium } from "../machines/machine.js";
import { type Layout, teamSizes } from "./layout.js";

/** The steps of one product that leaves `results` (M) elements on each PE, at best (eq. 4.29). */
export function leastProductSteps(units: number, results: number): number {
  return 2 * Math.sqrt(results) * (Math.sqrt(units) - Math.sqrt(results));
}

/** The steps of a layer, forward and backward, that no network can beat (eq. 4.42). */
export function lowerBound(units: number, pes: number): number {
  return 4 * (units / Math.sqrt(pes) - units / pes);
}

/** The steps of one layer after the first, forward and backward (eq. 4.44, 4.52). */
export function layerSteps(medium: Medium, units: number, layout: Layout): number {
  const [q, p] = teamSizes(layout);
  const pes = p * q;
  if (medium === "links") return 2 * (units / p + units / q - (2 * units) / pes);
  if (pes === 1) return 0;
  return p >= 2 && q >= 2 ? units * (p + q) : units * pes;
}

/** Seconds on one machine. */
interface Rates {
  multiply: number;
  add: number;
  step: number;
}

interface SampleTime {
  compute: number;
  communicate: number;
}

/**
 * The thesis's ideal for one sample's seconds on a net of `matrices` N × N matrices. Each has a
 * forward product and an update; all but the first have a backward product. Sigmoids and message
 * start-up are left out.
 */
export function idealSampleTime(
  medium: Medium,
  units: number,
  matrices: number,
  layout: Layout,
  rates: Rates,
): SampleTime {
  const [q, p] = teamSizes(layout);
  const pes = p * q;
  const product = units * units * rates.multiply + units * (units - 1) * rates.add;
  const update = units * units * (rates.multiply + rates.add);
  // The first matrix's backward sum: a term of eq. 4.43 on a torus, eq. 4.50 on a bus.
  const backwardSum = ((q - 1) * units) / (medium === "links" ? pes : 1);
  const skipped = backwardSum + (medium === "memory" && q > 1 ? units : 0);
  return {
    compute: ((2 * matrices - 1) * product + matrices * update) / pes,
    communicate: (matrices * layerSteps(medium, units, layout) - skipped) * rates.step,
  };
}
