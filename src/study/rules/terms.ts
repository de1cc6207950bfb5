// How the terms of eq. 2.19 are shown.
import type { SpeedupTerms } from "../../rete/formula/speedup.js";
import { type ExtraFigure, type Extras, formatFigure } from "../../support/figures.js";
import { type Loss, largestLoss, NOTABLE_LOSS, ONLY_PES } from "../limits.js";

export const TERM_FIGURES: readonly ExtraFigure[] = [
  { key: "workGrowth", label: "Q", kind: "formula", meaning: "growth in the total match work" },
  { key: "imbalance", label: "γ", kind: "formula", meaning: "the busiest PE's work over the mean" },
  {
    key: "messageCost",
    label: "CR·CC",
    kind: "formula",
    meaning: "the time of messages over a PE's mean work",
  },
];

export function termExtras({ workGrowth, imbalance, messageCost }: SpeedupTerms): Extras {
  return { workGrowth, imbalance, messageCost };
}

/** Names the term that costs the largest factor. `serial` is that of the rest of the cycle. */
export function limitingTerm(terms: SpeedupTerms, serial: number = 1): string {
  const { workGrowth, imbalance, messageCost } = terms;
  const factors: Loss[] = [
    [1 + NOTABLE_LOSS, ONLY_PES],
    [workGrowth, `Repeated work limits it most: Q is ${formatFigure(workGrowth)}.`],
    [imbalance, `Uneven load limits it most: γ is ${formatFigure(imbalance)}.`],
    [1 + messageCost / imbalance, `Messages limit it most: CR·CC is ${formatFigure(messageCost)}.`],
    [serial, "Conflict resolution and actions limit it most."],
  ];
  return largestLoss(factors);
}
