export interface SpeedupTerms {
  /** N. */
  pes: number;
  /** Q: the work of all PEs together over that of one alone. */
  workGrowth: number;
  /** γ: the busiest PE's work over the mean. */
  imbalance: number;
  /** CR·CC: the time of messages over a PE's mean work. */
  messageCost: number;
}

/** Match-phase speed-up (Yukawa, eq. 2.19). */
export function matchSpeedup({ pes, workGrowth, imbalance, messageCost }: SpeedupTerms): number {
  return pes / (workGrowth * (imbalance + messageCost));
}
