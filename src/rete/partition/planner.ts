import type { RulePattern } from "../matcher.js";
import type { Split } from "../network/share.js";

/** Where a rule runs: copy i on `pes[i]`. There is a split if and only if there are several. */
export interface Placement {
  pes: number[];
  split?: Split;
}

/** Gives rules to PEs. A rule never moves, and one that comes later fits in among the others. */
export interface Planner {
  /** The most copies that any unit has. */
  readonly copies: number;
  /** By rule id. */
  place(rules: readonly RulePattern[]): Map<number, Placement>;
  /** Forgets a rule that was placed, and has been removed. */
  release(rule: number): void;
}
