// A rule base's two formulas, as a study shows them.
import type { Machine } from "../../machines/machine.js";
import { estimateFromAverages } from "../../rete/formula/from-averages.js";
import { estimateFromRun } from "../../rete/formula/from-run.js";
import type { Profile } from "../../rete/formula/profile.js";
import type { ExtraFigure } from "../figures.js";
import type { Estimate, Partition } from "../subject.js";
import { limitingTerm, TERM_FIGURES, termExtras } from "./terms.js";

export const ESTIMATE_FIGURES: readonly ExtraFigure[] = TERM_FIGURES;

export function estimateRules(
  profile: Profile,
  machine: Machine,
  partition: Partition,
): Estimate | undefined {
  const estimate = estimateFromRun(profile, machine, partition);
  if (!estimate) return undefined;
  const { speedup, matchSpeedup } = estimate;
  return {
    speedup,
    thesisSpeedup: estimateFromAverages(profile, machine, partition)?.speedup,
    extras: { matchFormula: matchSpeedup, ...termExtras(estimate) },
    limit: limitingTerm(estimate, matchSpeedup / speedup),
  };
}
