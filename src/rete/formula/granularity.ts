/** How some work falls into pieces that cannot be divided. */
export interface Granularity {
  /** The sum of the pieces' squared shares: 1 for one piece, 1/k for k equal ones. */
  concentration: number;
  /** The largest piece's share. */
  largest: number;
}
