// How the terms of eq. 2.19 are shown.
import type { SpeedupTerms } from "../../rete/formula/speedup.js";
import { type ExtraFigure, type Extras, formatFigure } from "../figures.js";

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

/** A term must cost this factor to be worth naming. */
const NOTABLE = 1.1;

/** Names the term that costs the largest factor. `serial` is that of the rest of the cycle. */
export function limitingTerm(terms: SpeedupTerms, serial: number = 1): string {
  const { workGrowth, imbalance, messageCost } = terms;
  const factors: [number, string][] = [
    [NOTABLE, "Only the number of PEs limits it."],
    [workGrowth, `Repeated work limits it most: Q is ${formatFigure(workGrowth)}.`],
    [imbalance, `Uneven load limits it most: γ is ${formatFigure(imbalance)}.`],
    [1 + messageCost / imbalance, `Messages limit it most: CR·CC is ${formatFigure(messageCost)}.`],
    [serial, "Conflict resolution and actions limit it most."],
  ];
  return factors.reduce((worst, next) => (next[0] > worst[0] ? next : worst))[1];
}
