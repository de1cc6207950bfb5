// THEORIST's question: which sets of hypotheses are consistent with the facts, and with them imply
// an observation?
import { errorAt } from "../syntax/source.js";
import { LimitMet } from "../terms/thrown.js";
import { variablesOf } from "../terms/walks.js";
import { complementOf, type RuleOptions, RuleSet } from "./contrapositives.js";
import { type KnowledgeBase, type Literal, literalText } from "./knowledge.js";
import { USUAL_MOST_PROOF_STEPS } from "./limits.js";
import {
  type Assumed,
  type Assumption,
  type Chain,
  itemsIn,
  NOTHING_ASSUMED,
  Prover,
  renamed,
} from "./prover.js";

export interface ExplainOptions extends RuleOptions {
  mostSteps?: number;
}

export interface Explained {
  /** The smallest first. Each is a sorted list of hypotheses. */
  explanations: string[][];
  /** See `Prover.steps`. They include every check of consistency. */
  steps: number;
  /** How many contrapositives the improvements left. */
  rules: number;
  /** The limit that ended the search. Then some may be missing, and the others not minimal. */
  stopped?: string;
}

const FIRST_BOUND = 4;

const isGround = ({ call }: Assumption): boolean => variablesOf(call.atom).size === 0;
const textOf = ({ call }: Assumption): string => literalText(call);
const textsIn = (chain: Chain<Assumption>): Set<string> => new Set(itemsIn(chain).map(textOf));

class Search {
  private found: Set<string>[] = [];
  private readonly rules: RuleSet;
  private readonly prover: Prover;

  constructor(
    private readonly base: KnowledgeBase,
    observation: Literal[],
    options: ExplainOptions,
    firstBound: number,
  ) {
    this.rules = new RuleSet(base, observation, options);
    this.prover = new Prover(options.mostSteps ?? USUAL_MOST_PROOF_STEPS, firstBound);
  }

  /** Any contradiction needs a clause of negated literals only, or all could simply be true. */
  refuseContradiction(): void {
    for (const { literals, spot } of this.base.clauses) {
      if (!literals.every(({ isNegated }) => isNegated)) continue;
      const names = new Map();
      const denied = literals.map((one) => renamed(complementOf(this.rules.callOf(one)), names));
      if (this.prover.follows(denied, undefined)) {
        throw errorAt(spot, "the facts contradict this one, so nothing is consistent with them.");
      }
    }
  }

  findExplanations(wantsAll: boolean): void {
    const assume = (assumed: Assumed, item: Assumption): Assumed | undefined => {
      if (!isGround(item)) return { ...assumed, waiting: { item, rest: assumed.waiting } };
      const checked = this.extended(assumed.checked, item);
      return checked && { ...assumed, checked };
    };
    for (const assumed of this.prover.proofs(this.rules.observation, NOTHING_ASSUMED, assume)) {
      const explanation = this.completed(assumed);
      if (!explanation || this.isKnown(explanation)) continue;
      this.found = this.found.filter((other) => !this.includes(other, explanation));
      this.found.push(explanation);
      if (!wantsAll) return;
    }
  }

  outcomeOf(work: () => void): Explained {
    let stopped: string | undefined;
    try {
      work();
    } catch (error) {
      if (!(error instanceof LimitMet)) throw error;
      stopped = error.reason;
    }
    const explanations = this.found
      .map((one) => [...one].sort())
      .sort((a, b) => a.length - b.length || (a.join("\n") < b.join("\n") ? -1 : 1));
    return { explanations, steps: this.prover.steps, rules: this.rules.size, stopped };
  }

  /** Undefined if that is inconsistent, or can lead to nothing minimal. */
  private extended(rest: Chain<Assumption>, item: Assumption): Chain<Assumption> {
    const checked = { item, rest };
    if (this.found.length > 0 && this.isKnown(textsIn(checked))) return undefined;
    return this.prover.isConsistent(rest, item) ? checked : undefined;
  }

  /** Checks the assumptions that waited for their variables. */
  private completed(assumed: Assumed): Set<string> | undefined {
    let { checked } = assumed;
    const waiting = itemsIn(assumed.waiting);
    for (const item of waiting.filter(isGround)) {
      checked = this.extended(checked, item);
      if (!checked) return undefined;
    }
    const open = waiting.find((item) => !isGround(item));
    if (!open) return textsIn(checked);
    const advice = "Add a condition that says what it ranges over.";
    throw errorAt(
      open.hypothesis.spot,
      `a proof assumes ${textOf(open)}, and never binds its variable. ${advice}`,
    );
  }

  private isKnown(hypotheses: Set<string>): boolean {
    return this.found.some((explanation) => this.includes(hypotheses, explanation));
  }

  private includes(whole: Set<string>, part: Set<string>): boolean {
    this.prover.step();
    for (const one of part) if (!whole.has(one)) return false;
    return true;
  }
}

/** All the minimal explanations. Facts that contradict each other are an InputError. */
export function explain(
  base: KnowledgeBase,
  observation: Literal[],
  options: ExplainOptions = {},
): Explained {
  const search = new Search(base, observation, options, FIRST_BOUND);
  return search.outcomeOf(() => {
    search.refuseContradiction();
    search.findExplanations(true);
  });
}

/** The first that a search with no bound on depth finds, minimal or not. It trusts the facts. */
export function firstExplanation(
  base: KnowledgeBase,
  observation: Literal[],
  options: ExplainOptions = {},
): Explained {
  const search = new Search(base, observation, options, Number.POSITIVE_INFINITY);
  return search.outcomeOf(() => search.findExplanations(false));
}
