// Tells a run that was cut off from one that ended just at its limit. A matcher may put off joins
// until it is asked, so asking can pass a match limit that the run itself never met.
import type { ElementId, ElementStore } from "../../rete/elements.js";
import {
  type Instantiation,
  type Matcher,
  MatchLimitError,
  PENDING,
  type Pending,
} from "../../rete/matcher.js";
import { Network, SLICE } from "../../rete/network/network.js";
import { TokenBudget, type TokenHolder } from "../../rete/network/token-budget.js";
import { answerTo, type Resumable } from "./waiting.js";

/** Tokens past the limit that all the looks of one network may make. */
const MOST_OVERDRAWN = 1_000_000;
/** The effort between two checks for an overdraft. */
const STEP = 64;

class Overdraft extends TokenBudget {
  isOpen = false;
  /** What would have been thrown. */
  passed: unknown;
  private drawn = 0;

  override grant(holder: TokenHolder, wanted: number): number {
    if (this.isOpen && this.passed && this.drawn++ < MOST_OVERDRAWN) return 1;
    try {
      return super.grant(holder, wanted);
    } catch (error) {
      if (!this.isOpen || this.drawn++ >= MOST_OVERDRAWN) throw error;
      this.passed = error;
      return 1;
    }
  }
}

/** A network that is still of use after a look has reached its limit: the look stops there. */
export class LookingNetwork extends Network {
  private readonly overdraft: Overdraft;

  constructor(store: ElementStore, tokenLimit: number | undefined) {
    const budget = new Overdraft(tokenLimit);
    super(store, { memories: "hashed", budget });
    this.overdraft = budget;
  }

  /** False only if nothing is left to fire. */
  look(): boolean | Pending {
    const { overdraft } = this;
    overdraft.isOpen = true;
    try {
      for (let spent = 0; spent < SLICE && !overdraft.passed; spent += STEP) {
        const best = super.best(STEP);
        if (best !== PENDING) return best !== null;
      }
      return overdraft.passed ? true : PENDING;
    } finally {
      overdraft.isOpen = false;
    }
  }

  /** A run that goes on from where the look stopped meets the limit, unless a change averts it. */
  override best(slice?: number): Instantiation | null | Pending {
    if (this.overdraft.passed) throw this.overdraft.passed;
    return super.best(slice);
  }

  override add(element: ElementId): void {
    this.overdraft.passed = undefined;
    super.add(element);
  }

  override remove(element: ElementId): void {
    this.overdraft.passed = undefined;
    super.remove(element);
  }

  override removeRule(rule: number): void {
    this.overdraft.passed = undefined;
    super.removeRule(rule);
  }
}

/** Has a matcher that is past its limit ignore changes, and keep the error for the next question. */
function putOff(matcher: Matcher, error: MatchLimitError): void {
  const ignore = (): void => {};
  const fail = (): never => {
    throw error;
  };
  Object.assign(matcher, {
    addRule: ignore,
    removeRule: ignore,
    setStrategy: ignore,
    add: ignore,
    remove: ignore,
    restore: ignore,
    best: fail,
    conflictSet: fail,
  } satisfies Partial<Matcher>);
}

/** False only if nothing is left to fire. */
export function* mayFireMore(matcher: Matcher): Resumable<boolean> {
  try {
    if (matcher instanceof LookingNetwork) return yield* answerTo(() => matcher.look());
    return (yield* answerTo(() => matcher.best())) !== null;
  } catch (error) {
    if (!(error instanceof MatchLimitError)) throw error;
    putOff(matcher, error);
    return true;
  }
}
