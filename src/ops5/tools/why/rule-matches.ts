import { keyOf, type Pending } from "../../../rete/matcher.js";
import { InputError } from "../../../support/errors.js";
import type { Engine } from "../../engine.js";
import type { ActiveRule } from "../../run/rule-base.js";
import type { Resumable } from "../../run/waiting.js";
import { type Match, tagsOf } from "./fitting.js";
import { beats, type Contender } from "./rivalry.js";
import type { RunLog } from "./run-log.js";

/** What the engine would fire now. */
export type Next = Contender | "none" | "unknown";

/** Undefined if the matcher has passed its limit. The log can still tell the rest. */
function* askMatcher<Answer>(
  engine: Engine,
  question: () => Answer | Pending,
): Resumable<Answer | undefined> {
  try {
    return yield* engine.ask(question);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export function* nextToFire(engine: Engine): Resumable<Next> {
  // After a halt the answer may take joins that the program was never meant to pay for.
  if (engine.ending === "halt") return "unknown";
  const { matcher, rules, store } = engine.runtime;
  const best = yield* askMatcher(engine, () => matcher.best());
  if (!best) return best === null ? "none" : "unknown";
  const rule = rules.withId(best.rule) as ActiveRule;
  return { rule, tags: best.elements.map((element) => store.tagOf(element)) };
}

/** The keys of the instantiations that have fired and still match, if that can be known. */
export function* firedNow(engine: Engine): Resumable<Set<string> | undefined> {
  const refraction = yield* askMatcher(engine, () => engine.runtime.matcher.refraction());
  return refraction && new Set(refraction.fired.map(keyOf));
}

/** A rule's whole matches at present, sorted into those that wait and those that have fired. */
export class RuleMatches {
  spent = 0;
  best: Match | undefined;
  /** Its cycle is 0 if the log has forgotten it. */
  latest: { match: Match; cycle: number } | undefined;
  /** The last known cycle in which the rule fired with some time tags. */
  private readonly firedIn: Map<string, number>;

  constructor(
    private readonly log: RunLog,
    private readonly rule: ActiveRule,
    private readonly fired: ReadonlySet<string> | undefined,
  ) {
    this.firedIn = new Map(
      log.cyclesOf(rule).map((cycle) => [String(log.firingIn(cycle)?.tags), cycle]),
    );
  }

  add(match: Match): void {
    const { rule } = this;
    const { strategy } = this.log.engine.runtime;
    const elements = match.facts.flatMap((fact) => fact?.id ?? []);
    const own = { rule, tags: tagsOf(match) };
    const cycle = this.firedIn.get(String(own.tags)) ?? 0;
    if (this.fired?.has(keyOf({ rule: rule.pattern.id, elements })) ?? cycle > 0) {
      this.spent++;
      if (cycle > (this.latest?.cycle ?? -1)) this.latest = { match, cycle };
      return;
    }
    if (!this.best || beats(own, { rule, tags: tagsOf(this.best) }, strategy)) this.best = match;
  }
}
