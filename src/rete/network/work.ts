import type { Operation, Scan, WorkShape } from "../../machines/port.js";
import type { SearchStep } from "../../machines/search-steps.js";

/** Counts of what a network has done, named as the machines' operations are. */
export class Work {
  /** Elements added or removed. */
  change = 0;
  /** Constant tests. One look-up among many constants of a field is one test. */
  test = 0;
  /** Arrivals at a two-input node whose other side is not empty. */
  activation = 0;
  comparison = 0;
  /** Records put into or taken out of a memory or the conflict set. */
  token = 0;
  /** Comparisons of two instantiations. */
  ranking = 0;
}

export const MATCH_OPERATIONS = ["change", "test", "activation", "comparison", "token"] as const;

/** Told of one step in a join memory, with the part of the network's counts that it accounts for. */
export type StepListener = (
  operation: Extract<Operation, "token" | "comparison">,
  count: number,
  step: SearchStep,
) => void;

/** The shape of some comparisons, each of which reads one stored record. */
export function joinShape(comparisons: number, scans: readonly Scan[]): WorkShape {
  return { scans, sharedReads: comparisons };
}
