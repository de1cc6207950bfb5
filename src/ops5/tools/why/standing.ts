import { InputError } from "../../../support/errors.js";
import type { Engine } from "../../engine.js";
import { keyOf } from "../../run/fired-log.js";
import type { ActiveRule } from "../../run/rule-base.js";
import { answerTo, eventLoopTurn } from "../../run/waiting.js";
import { fits, type Match, tagsOf } from "./fitting.js";
import type { Journal } from "./journal.js";
import { beats, type Contender } from "./rivalry.js";
import { SEARCH_STEPS } from "./search.js";

/** What the engine would fire now. */
export type Next = Contender | "none" | "unknown";

export async function nextToFire(engine: Engine): Promise<Next> {
  // After a halt the answer may take joins that the program was never meant to pay for.
  if (engine.ending === "halt") return "unknown";
  const { matcher, rules, store } = engine.runtime;
  const asking = answerTo(() => matcher.best());
  try {
    for (; ; await eventLoopTurn()) {
      const step = engine.guarded(() => asking.next());
      if (!step.done) continue;
      if (!step.value) return "none";
      const rule = rules.withId(step.value.rule) as ActiveRule;
      return { rule, tags: step.value.elements.map((element) => store.tagOf(element)) };
    }
  } catch (error) {
    // The matcher has passed its limit, but the journal can still tell the rest.
    if (error instanceof InputError) return "unknown";
    throw error;
  }
}

/** A rule's whole matches at present, sorted into those that wait and those that have fired. */
export class Standing {
  spent = 0;
  best: Match | undefined;
  latest: { match: Match; cycle: number } | undefined;
  private triesLeft = SEARCH_STEPS;
  private firedIn: Map<string, number> | undefined;

  constructor(
    private readonly journal: Journal,
    private readonly rule: ActiveRule,
    private readonly next: Next,
  ) {}

  add(match: Match): void {
    const { rule } = this;
    const { memory, strategy } = this.journal.engine.runtime;
    this.firedIn ??= rule.firings > 0 ? memory.fired.cycles() : new Map();
    const elements = match.facts.flatMap((fact) => fact?.id ?? []);
    const cycle = this.firedIn.get(keyOf({ rule: rule.pattern.id, elements }));
    const own = { rule, tags: tagsOf(match) };
    if (cycle !== undefined && !this.isRenewed(match, own, cycle)) {
      this.spent++;
      if (cycle > (this.latest?.cycle ?? 0)) this.latest = { match, cycle };
      return;
    }
    if (!this.best || beats(own, { rule, tags: tagsOf(this.best) }, strategy)) this.best = match;
  }

  /** One that was blocked and freed again since it fired is new. */
  private isRenewed({ facts }: Match, own: Contender, cycle: number): boolean {
    const { journal, next } = this;
    const { strategy } = journal.engine.runtime;
    if (next !== "unknown") {
      if (next === "none" || beats(own, next, strategy)) return false;
      if (!beats(next, own, strategy)) return true;
    }
    if (this.triesLeft < 0) return false;
    return this.rule.rule.conditions.some((condition, at) => {
      if (!condition.negated) return false;
      const earlier = facts.slice(0, at);
      const removed = journal.removedSince(cycle);
      this.triesLeft -= removed.length;
      return removed.some((fact) => fits(condition, fact, earlier));
    });
  }
}
