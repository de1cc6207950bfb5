// The load imbalance γ = E[largest PE load] / E[PE load] (Yukawa, eqs. 2.22 and 2.23).

/** A unit's work is the sum of this many exponential stages. With infinitely many, all are equal. */
export type Stages = number;
export const EXPONENTIAL: Stages = 1;
export const EQUAL: Stages = Number.POSITIVE_INFINITY;

/** Enough for five digits of γ. */
const STEPS = 4000;

/** A gamma distribution's cumulative shares at even steps of ln x, where its density is smooth. */
function cumulative(shape: number, from: number, step: number): Float64Array {
  const shares = new Float64Array(STEPS + 1);
  if (shape === 0) return shares.fill(1);
  for (let at = 1; at <= STEPS; at++) {
    const offset = from + (at - 0.5) * step - Math.log(shape);
    shares[at] = shares[at - 1] + Math.exp(shape * (offset - Math.expm1(offset)));
  }
  return shares.map((share) => share / shares[STEPS]);
}

/** The expected largest load, in units of mean 1, when a whole number of them is dealt evenly. */
function largestLoad(units: number, pes: number, stages: Stages): number {
  if (units <= 1 || pes === 1) return units;
  if (stages === EQUAL) return Math.ceil(units / pes);
  const fuller = units % pes;
  const lighter = Math.floor(units / pes) * stages;
  const heavier = lighter + stages;
  const least = lighter || heavier;
  const from = Math.log(least) - 8 / Math.sqrt(least) - 12 / least;
  const step = (Math.log(heavier + 9 * Math.sqrt(heavier) + 30) - from) / STEPS;
  const [light, heavy] = [lighter, heavier].map((shape) => cumulative(shape, from, step));
  let mean = 0;
  let below = 0;
  for (let at = 1; at <= STEPS; at++) {
    const allBelow = light[at] ** (pes - fuller) * heavy[at] ** fuller;
    mean += Math.exp(from + (at - 0.5) * step) * (allBelow - below);
    below = allBelow;
  }
  return mean / stages;
}

/**
 * γ for `units` independent units dealt evenly to `pes` PEs. A number of units that is not whole is
 * read as a mix of cycles with the whole numbers on either side.
 */
export function imbalance(units: number, pes: number, stages: Stages = EXPONENTIAL): number {
  if (units <= 1) return pes;
  const fewer = Math.floor(units);
  const part = units - fewer;
  const more = part > 0 ? part * largestLoad(fewer + 1, pes, stages) : 0;
  return (((1 - part) * largestLoad(fewer, pes, stages) + more) * pes) / units;
}
