// How tables say that a value is missing.

/** "Na" and "None" are not here, since they may be sodium and an answer. */
const GAP = /^(|\?+|NA|na|#?N\/A|n\/a|N\.A\.|<NA>|NaN|nan|NAN|NaT|NULL|null|\\N)$/;
const GAP_AMONG_NUMBERS =
  /^([-–—.*]+|n\.?a\.?|n\.?d\.?|none|nil|null|missing|unknown|#[\w/]+[!?])$/i;

export function isGap(cell: string): boolean {
  return GAP.test(cell);
}

export function isGapAmongNumbers(cell: string): boolean {
  return GAP.test(cell) || GAP_AMONG_NUMBERS.test(cell);
}
