// Units are placed in falling order of their constant-test nodes. Each goes to the PE that
// minimises the sum, over classes, of the variance of that number across PEs. A rule added during a
// run joins its subnet's PEs, or is placed in the same way. Nothing moves.
import { sumOf } from "../../support/statistics.js";
import type { RulePattern } from "../matcher.js";
import type { Placement, Planner } from "./planner.js";
import { constantTestsByClass, groupRules, hasTopNode, subnetKey, type Unit } from "./units.js";

/** Spreads each class's constant-test nodes evenly over the PEs (Yukawa, 3.2.1). */
export class Allocator {
  private readonly loadByClass = new Map<string, Float64Array>();
  private readonly totals: Float64Array;

  constructor(private readonly pes: number) {
    this.totals = new Float64Array(pes);
  }

  /**
   * Picks different PEs for a unit's copies. Adding the counts u to a PE with the counts l raises
   * the sum of variances V by a constant plus 2·u·l / N, so the least u·l gives the least V.
   */
  allocate(testsByClass: ReadonlyMap<string, number>, copies: number): number[] {
    const overlap = new Float64Array(this.pes);
    for (const [className, count] of testsByClass) {
      const load = this.loadOf(className);
      for (let pe = 0; pe < this.pes; pe++) overlap[pe] += count * load[pe];
    }
    const chosen = Array.from(overlap.keys())
      .sort((a, b) => overlap[a] - overlap[b] || this.totals[a] - this.totals[b])
      .slice(0, copies);
    this.charge(testsByClass, chosen, 1);
    return chosen;
  }

  /** Takes back what `allocate` gave. */
  free(testsByClass: ReadonlyMap<string, number>, pes: readonly number[]): void {
    this.charge(testsByClass, pes, -1);
    for (const className of testsByClass.keys()) {
      if (this.loadOf(className).every((load) => load === 0)) this.loadByClass.delete(className);
    }
  }

  private charge(
    testsByClass: ReadonlyMap<string, number>,
    pes: readonly number[],
    sign: 1 | -1,
  ): void {
    for (const [className, count] of testsByClass) {
      for (const pe of pes) {
        this.loadOf(className)[pe] += sign * count;
        this.totals[pe] += sign * count;
      }
    }
  }

  private loadOf(className: string): Float64Array {
    const load = this.loadByClass.get(className) ?? new Float64Array(this.pes);
    this.loadByClass.set(className, load);
    return load;
  }
}

interface Allocation {
  key: string;
  pes: number[];
  tests: ReadonlyMap<string, number>;
  rules: number;
}

/** The PEs of each unit, for as long as it has a rule. */
export class Allocations {
  private readonly allocator: Allocator;
  private readonly byKey = new Map<string, Allocation>();
  private readonly byRule = new Map<number, Allocation>();

  constructor(pes: number) {
    this.allocator = new Allocator(pes);
  }

  /** The PEs for more rules of a unit. `copies` counts only if the unit is new. */
  add({ key, rules }: Unit, tests: ReadonlyMap<string, number>, copies: number): number[] {
    const allocation = this.byKey.get(key) ?? {
      key,
      pes: this.allocator.allocate(tests, copies),
      tests,
      rules: 0,
    };
    allocation.rules += rules.length;
    this.byKey.set(key, allocation);
    for (const { id } of rules) this.byRule.set(id, allocation);
    return allocation.pes;
  }

  /** Gives the key of the rule's unit if that was its last rule. */
  release(rule: number): string | undefined {
    const allocation = this.byRule.get(rule);
    this.byRule.delete(rule);
    if (!allocation || --allocation.rules > 0) return undefined;
    this.allocator.free(allocation.tests, allocation.pes);
    this.byKey.delete(allocation.key);
    return allocation.key;
  }
}

/**
 * Copies for TWIN when nothing is known of the run. A small rule base works in a few subnets at a
 * time, so every PE should have a part in each. In a large one copies only repeat work.
 */
export function defaultCopies(subnets: number, pes: number): number {
  const unitsPerPe = 32;
  return Math.min(pes, Math.ceil((unitsPerPe * pes) / Math.max(1, subnets)));
}

/** The thesis's static schemes: `rule`, `top-node` (one copy) and `twin`. */
export class StaticPlanner implements Planner {
  private readonly allocations: Allocations;

  constructor(
    private readonly pes: number,
    private chosenCopies: number | undefined,
    private readonly keyOf: (rule: RulePattern) => string = subnetKey,
  ) {
    this.allocations = new Allocations(pes);
  }

  get copies(): number {
    return Math.min(this.chosenCopies ?? this.pes, this.pes);
  }

  place(rules: readonly RulePattern[]): Map<number, Placement> {
    const units = groupRules(rules, this.keyOf);
    this.chosenCopies ??= defaultCopies(units.filter(hasTopNode).length, this.pes);
    const largestFirst = units
      .map((unit) => ({ unit, tests: constantTestsByClass(unit) }))
      .sort((a, b) => sumOf([...b.tests.values()]) - sumOf([...a.tests.values()]));
    const placements = new Map<number, Placement>();
    for (const { unit, tests } of largestFirst) {
      const pes = this.allocations.add(unit, tests, hasTopNode(unit) ? this.copies : 1);
      const placement: Placement =
        pes.length > 1 ? { pes, split: { kind: "store-once" } } : { pes };
      for (const { id } of unit.rules) placements.set(id, placement);
    }
    return placements;
  }

  release(rule: number): void {
    this.allocations.release(rule);
  }
}
