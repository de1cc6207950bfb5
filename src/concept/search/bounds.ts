/** α = C² − 1: how much more a product of two weights counts inside the viewpoint. */
export function emphasisOf(modulation: number): number {
  return modulation * modulation - 1;
}

/** No viewpoint lifts a plain similarity S0 above this (Yukawa, eq. 5.20). */
export function upperBound(plain: number, emphasis: number): number {
  return (plain * (1 + emphasis)) / (1 + emphasis * plain);
}

/**
 * The bound once the viewpoint is known; docs/concepts.md has the proof. `keyShare` (A) is the sum
 * of the key's squared weights inside the viewpoint.
 */
export function tightBound(plain: number, emphasis: number, keyShare: number): number {
  if (keyShare === 0) return plain;
  const inside = Math.min(plain, keyShare / plain);
  const squaredLengths = (1 + emphasis * keyShare) * (1 + (emphasis * inside * inside) / keyShare);
  return (plain + emphasis * inside) / Math.sqrt(squaredLengths);
}
