// What `twinlab why` finds, as data.
import type { ActiveRule } from "../ops5/run/rule-base.js";
import { atOnce } from "../ops5/run/waiting.js";
import type { Rule } from "../ops5/semantics/rule.js";
import { blockersOf, closestMisses } from "../ops5/tools/why/failure.js";
import { fieldOf, type Match, passes } from "../ops5/tools/why/fitting.js";
import { faultsOf } from "../ops5/tools/why/near-misses.js";
import { firedNow, RuleMatches } from "../ops5/tools/why/rule-matches.js";
import type { Fact, RunLog } from "../ops5/tools/why/run-log.js";
import { type Pin, type Progress, search } from "../ops5/tools/why/search.js";
import { explanation, pinFor } from "../ops5/tools/why/why.js";
import { excerpt } from "../ops5/tools/words.js";
import type { Entry } from "./state.js";
import type { Element, Explanation, NearMiss } from "./types.js";
import { valueOfAtom } from "./values.js";
import type { Workspace } from "./workspace.js";

type Findings = Omit<Explanation, "rule" | "firings" | "text">;

const WHOLE = Number.POSITIVE_INFINITY;

export class Explainer {
  constructor(
    private readonly workspace: Workspace,
    private readonly log: RunLog,
    private readonly elementOf: (entry: Entry) => Element,
  ) {}

  /** `tag` is that of the element to ask about, if any. */
  explain(active: ActiveRule, tag: number | undefined): Explanation {
    const { log } = this;
    const { rule, firings } = active;
    const pin = tag === undefined ? undefined : pinFor(log, active, tag);
    const progress = search(log, rule, log.present, { pin });
    const isWhole = progress.depth === rule.conditions.length;
    const findings = isWhole ? this.matching(active, pin) : this.failing(rule, progress, pin);
    const text = atOnce(explanation(log, active, tag)).join("\n");
    return { rule: rule.name, firings, ...findings, text };
  }

  private matching(active: ActiveRule, pin: Pin | undefined): Findings {
    const { log } = this;
    const matches = new RuleMatches(log, active, atOnce(firedNow(log.engine)));
    search(log, active.rule, log.present, { pin, onMatch: (match) => matches.add(match) });
    const matched = this.elementsOf((matches.best ?? matches.latest?.match)?.facts ?? []);
    return { state: matches.best ? "waiting" : "fired", matched, nearest: [], blockers: [] };
  }

  private failing(rule: Rule, progress: Progress, pin: Pin | undefined): Findings {
    const { log } = this;
    const { negated, syntax } = rule.conditions[progress.depth];
    const text = excerpt(rule, syntax, WHOLE);
    const condition = { number: progress.depth + 1, text, place: rule.source.place(syntax) };
    if (negated) {
      const [match] = progress.matches;
      const blockers = this.elementsOf(blockersOf(log, rule, match));
      const matched = this.elementsOf(match.facts);
      return { state: "blocked", condition, matched, nearest: [], blockers };
    }
    const { match, nearest } = closestMisses(log, rule, progress, pin);
    return {
      state: "unmatched",
      condition,
      matched: this.elementsOf(match.facts),
      nearest: nearest.map((fact) => this.nearMiss(rule, match, fact)),
      blockers: [],
    };
  }

  private nearMiss(rule: Rule, match: Match, fact: Fact): NearMiss {
    const at = match.facts.length;
    const entry = this.workspace.entryOf(fact.id);
    const messages = faultsOf(rule, at, fact, match);
    const failed = rule.conditions[at].tests
      .filter((test) => !passes(test, fact, match.facts))
      .map(({ field, span }, index) => ({
        attribute: entry.shape.leafAt(field).path,
        value: valueOfAtom(fieldOf(fact, field)),
        test: excerpt(rule, span, WHOLE),
        message: messages[index],
      }));
    return { element: this.elementOf(entry), failed };
  }

  private elementsOf(facts: Match["facts"]): Element[] {
    return facts.flatMap((fact) => (fact ? this.elementOf(this.workspace.entryOf(fact.id)) : []));
  }
}
