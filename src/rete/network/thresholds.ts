/** When a lazy network takes its shortcuts. All are assumed, and none can change a firing. */
export interface Thresholds {
  /** More matches than this from one arrival are not all made at once. */
  few: number;
  /** A scan with more misses than this would be quicker by an ordered index. */
  longScan: number;
  /** What a change to an ordered index costs, in comparisons. */
  indexCost: number;
  /** After how many tokens a node judges whether putting them off pays. */
  sample: number;
  /** A rule's effort at which its join order is first looked at. */
  firstReview: number;
  /** How many times cheaper another order must look. At 0 the best is always taken. */
  leastGain: number;
}

export const USUAL_THRESHOLDS: Thresholds = {
  few: 4,
  longScan: 12,
  indexCost: 16,
  sample: 256,
  firstReview: 2000,
  leastGain: 3,
};
