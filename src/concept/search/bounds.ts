/** α = C² − 1: how much more a product of two weights counts inside the viewpoint. */
export function emphasisOf(modulation: number): number {
  return modulation * modulation - 1;
}

/** No viewpoint lifts a plain similarity S0 above this (Yukawa, eq. 5.20). */
export function upperBound(plain: number, emphasis: number): number {
  return (plain * (1 + emphasis)) / (1 + emphasis * plain);
}

/**
 * The bound U′ once the viewpoint is known, which is not in the thesis. `keyShare` (A) is the sum of
 * the key's squared weights inside the viewpoint. With B the same for the other concept, and x their
 * inner product there, Sv = (S0 + α·x) / √((1 + α·A)·(1 + α·B)).
 *
 * If A = 0, then x = 0 and Sv ≤ S0. Otherwise:
 * 1. By Cauchy–Schwarz x² ≤ A·B, so Sv ≤ f(x) = (S0 + α·x) / √((1 + α·A)·(1 + α·x²/A)).
 * 2. No weight is negative, so 0 ≤ x ≤ S0.
 * 3. f′(x) has the sign of α·(1 − S0·x/A), so f is largest at x = min(S0, A/S0). That value is U′.
 *
 * A search may stop at the first U′ that is too low, because U′ grows with S0: for S0² ≤ A it is
 * (1 + α) / √((1 + α·A)·(1/S0² + α/A)), and from there on √((S0² + α·A) / (1 + α·A)). Over all A it
 * is largest at A = S0, where it equals `upperBound`.
 */
export function tightBound(plain: number, emphasis: number, keyShare: number): number {
  if (keyShare === 0) return plain;
  const inside = Math.min(plain, keyShare / plain);
  const squaredLengths = (1 + emphasis * keyShare) * (1 + (emphasis * inside * inside) / keyShare);
  return (plain + emphasis * inside) / Math.sqrt(squaredLengths);
}
