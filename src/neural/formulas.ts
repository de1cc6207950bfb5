// Chapter 4 of Yukawa's thesis. A step moves one value; `units` is the N of an N × N layer.
import type { Medium } from "../machines/machine.js";
import { sumOf } from "../support/statistics.js";
import { exchangesOf } from "./exchanges.js";
import { type Layout, pesOf, teamSizes } from "./layout.js";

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
 * The steps of one sample, with equal pieces. The thesis counts N × N layers; these are the same terms
 * (eq. 4.44 on a torus, 4.52 on a bus) with each vector's own length.
 */
export function sampleSteps(medium: Medium, layers: readonly number[], layout: Layout): number {
  return sumOf(exchangesOf(medium, layers, layout), ({ phase, members, units }) => {
    if (medium === "links") return ((members - 1) * units) / pesOf(layout);
    return phase === "distribute" ? units : (members - 1) * units;
  });
}

/**
 * The thesis's ideal for one sample's seconds. Each matrix has a forward product and an update; all
 * but the first have a backward product. Sigmoids and message start-up are left out.
 */
export function idealSampleTime(
  medium: Medium,
  layers: readonly number[],
  layout: Layout,
  { multiply, add, step }: Rates,
): SampleTime {
  const product = (results: number, terms: number): number =>
    results * terms * multiply + results * (terms - 1) * add;
  let compute = 0;
  for (const [layer, outputs] of layers.slice(1).entries()) {
    const inputs = layers[layer];
    compute += product(outputs, inputs) + inputs * outputs * (multiply + add);
    if (layer > 0) compute += product(inputs, outputs);
  }
  return {
    compute: compute / pesOf(layout),
    communicate: sampleSteps(medium, layers, layout) * step,
  };
}
