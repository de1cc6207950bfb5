import { type Check, near } from "../../support/published.js";

/** A count from a run of the model, which must be the paper's exactly. */
export function exactly(what: string, value: number, published: number): Check {
  return near({ what, kind: "simulated", value }, published, 0);
}

/** How many of two lists' items are the same, place by place. */
export function alike<Item>(ours: readonly Item[], published: readonly Item[]): number {
  return ours.filter((item, at) => item === published[at]).length;
}
