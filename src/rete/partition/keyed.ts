import type { RulePattern } from "../matcher.js";
import { sortConditions } from "../network/conditions.js";
import { Allocations, defaultCopies } from "./allocation.js";
import { type Cut, canCutAt, cutsOf, selectorAt } from "./cuts.js";
import type { KeyedChoice, KeyedPlan } from "./keyed-plan.js";
import type { Placement, Planner } from "./planner.js";
import { constantTestsByClass, groupRules, hasTopNode, type Unit } from "./units.js";

function placementOf(rule: RulePattern, { pes, cut }: KeyedChoice): Placement {
  // A rule that was built after the cut was chosen may lack its condition.
  if (!cut || pes.length === 1 || !canCutAt(cut.condition, [rule])) return { pes: [pes[0]] };
  const selectors = sortConditions(rule).map((condition, at) => selectorAt(cut, at, condition));
  return { pes, split: { kind: "filter", selectors } };
}

/** The first join key, or else the second condition: the first is often a lone control element. */
function likelyCut(unit: Unit): Cut | undefined {
  const cuts = hasTopNode(unit) ? cutsOf(unit) : [];
  return cuts.find(({ condition, fields }) => fields.length > 0 || condition > 0) ?? cuts[0];
}

/**
 * The scheme `keyed`: a join key, or one condition's time tag, picks the one copy that both stores
 * and tests an element. It follows a trial's plan, and guesses where the trial shows nothing.
 */
export class KeyedPlanner implements Planner {
  copies = 1;
  private readonly allocations: Allocations;
  /** By unit, for those that the plan lacks. */
  private readonly guessedCuts = new Map<string, Cut | undefined>();

  constructor(
    private readonly pes: number,
    private guessedCopies: number | undefined,
    private readonly plan: KeyedPlan | undefined,
  ) {
    this.allocations = new Allocations(pes);
  }

  place(rules: readonly RulePattern[]): Map<number, Placement> {
    const units = groupRules(rules);
    this.guessedCopies ??= defaultCopies(units.filter(hasTopNode).length, this.pes);
    const placements = new Map<number, Placement>();
    for (const unit of units) {
      const choice = this.plan?.choices.get(unit.key) ?? this.guess(unit, this.guessedCopies);
      this.copies = Math.max(this.copies, choice.pes.length);
      for (const rule of unit.rules) placements.set(rule.id, placementOf(rule, choice));
    }
    return placements;
  }

  release(rule: number): void {
    const unit = this.allocations.release(rule);
    if (unit !== undefined) this.guessedCuts.delete(unit);
  }

  private guess(unit: Unit, copies: number): KeyedChoice {
    const { guessedCuts } = this;
    if (!guessedCuts.has(unit.key)) guessedCuts.set(unit.key, likelyCut(unit));
    const cut = guessedCuts.get(unit.key);
    return { pes: this.allocations.add(unit, constantTestsByClass(unit), cut ? copies : 1), cut };
  }
}
