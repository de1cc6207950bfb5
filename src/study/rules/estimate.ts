// A rule base's two formulas, as a study shows them.
import type { Machine } from "../../machines/machine.js";
import { estimateFromAverages } from "../../rete/formula/from-averages.js";
import { estimateFromRun } from "../../rete/formula/from-run.js";
import type { Profile } from "../../rete/formula/profile.js";
import { SCHEMES } from "../../rete/schemes.js";
import type { ExtraFigure } from "../../support/figures.js";
import { crowdingShare } from "../limits.js";
import type { Estimate, Partition } from "../subject.js";
import { averagesAccount, runAccount } from "./accounts.js";
import { limitingTerm, TERM_FIGURES, termExtras } from "./terms.js";

export const ESTIMATE_FIGURES: readonly ExtraFigure[] = [
  ...TERM_FIGURES,
  {
    key: "matchThesisFormula",
    label: "U",
    kind: "formula",
    meaning: "speed-up of the match phase by the thesis's model, as twinlab predict gives it",
  },
];

export function estimateRules(
  profile: Profile,
  machine: Machine,
  partition: Partition,
): Estimate | undefined {
  const ours = estimateFromRun(profile, machine, partition);
  if (!ours) return undefined;
  const thesis = estimateFromAverages(profile, machine, partition);
  const { speedup, matchSpeedup } = ours;
  const { planner, slicesMemories = false } = SCHEMES[partition.scheme];
  const setting = {
    isFineGrained: planner === undefined,
    isSliced: slicesMemories,
    crowding: crowdingShare(machine, partition.pes, "comparison"),
    hasCopies: (partition.copies ?? 1) > 1,
    lockStep: machine.lockStep,
  };
  return {
    speedup,
    account: runAccount(ours, setting),
    thesisSpeedup: thesis?.speedup,
    thesisAccount: thesis && averagesAccount(profile, thesis, ours, setting),
    extras: {
      matchFormula: matchSpeedup,
      ...termExtras(ours),
      ...(thesis && { matchThesisFormula: thesis.matchSpeedup }),
    },
    speedupExtras: ["matchFormula"],
    limit: limitingTerm(ours, matchSpeedup / speedup),
  };
}
