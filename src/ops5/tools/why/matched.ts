// Explains a rule whose conditions all hold, or once did.
import { keyOf } from "../../run/fired-log.js";
import type { ActiveRule } from "../../run/rule-base.js";
import { grouped, listed } from "../words.js";
import { conditionLines } from "./failure.js";
import { factsFor, fits, type Match, tagsOf } from "./fitting.js";
import type { Journal } from "./journal.js";
import { beats, type Contender, contenderText, decidingStep } from "./rivalry.js";
import { SEARCH_STEPS } from "./search.js";
import { during, endOf, factStory, indented, timesText } from "./telling.js";

/** A rule's whole matches at present, sorted into those that wait and those that have fired. */
export class Standing {
  spent = 0;
  best: Match | undefined;
  latest: { match: Match; cycle: number } | undefined;
  private triesLeft = SEARCH_STEPS;
  private firedIn: Map<string, number> | undefined;

  /** `next` is what the engine would fire now. */
  constructor(
    private readonly journal: Journal,
    private readonly rule: ActiveRule,
    private readonly next: Contender | undefined,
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
    if (!next || beats(own, next, journal.engine.runtime.strategy)) return false;
    if (!beats(next, own, journal.engine.runtime.strategy)) return true;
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

/** How a match fared in the cycles of its period: who won the last, and who the others. */
function defeats(journal: Journal, rule: ActiveRule, match: Match): string[] {
  const { from, until } = match;
  const own = { rule, tags: tagsOf(match) };
  const last = journal.firingIn(until);
  if (!last || until <= from || !beats(last, own, last.strategy)) return [];
  const lines = [
    `In cycle ${grouped(until)} it lost to ${contenderText(last)},`,
    `  ${decidingStep(last, own, last.strategy)}.`,
  ];
  const wins = new Map<string, number>();
  for (let cycle = from + 1; cycle < until; cycle++) {
    const label = journal.firingIn(cycle)?.rule.rule.label;
    if (label !== undefined) wins.set(label, (wins.get(label) ?? 0) + 1);
  }
  const winners = [...wins]
    .sort((a, b) => b[1] - a[1])
    .map(([label, count]) => `${label} (${timesText(count)})`);
  return winners.length > 0 ? [...lines, `Before that it lost to ${listed(winners, 4)}.`] : lines;
}

/** The moment since which a present match has been whole. */
function wholeSince(journal: Journal, active: ActiveRule, { facts }: Match): number {
  let since = journal.firstMomentOf(active);
  for (const [at, condition] of active.rule.conditions.entries()) {
    since = Math.max(since, facts[at]?.from ?? 0);
    if (!condition.negated) continue;
    const earlier = facts.slice(0, at);
    since =
      journal.removedSince(since).findLast((fact) => fits(condition, fact, earlier))?.until ??
      since;
  }
  return since;
}

export function explainWaiting(
  journal: Journal,
  rule: ActiveRule,
  match: Match,
  next: Contender,
): string[] {
  const own = { rule, tags: tagsOf(match) };
  const { strategy } = journal.engine.runtime;
  const past = defeats(journal, rule, {
    ...match,
    from: wholeSince(journal, rule, match),
    until: journal.now,
  });
  const isNext = !beats(next, own, strategy);
  const ahead = [
    `The next to fire is ${contenderText(next)},`,
    `  ${decidingStep(next, own, strategy)}.`,
  ];
  return [
    isNext
      ? "It matches now, and is the next to fire:"
      : "It matches now, and waits in the conflict set:",
    ...indented([...conditionLines(journal, rule.rule, match), ...past, ...(isNext ? [] : ahead)]),
  ];
}

export function explainSpent(
  journal: Journal,
  { rule }: ActiveRule,
  { spent, latest }: Standing,
): string[] {
  if (!latest) return [];
  const cycle = `in cycle ${grouped(latest.cycle)}`;
  return [
    spent === 1
      ? `It matches now, but has already fired with these elements, ${cycle}:`
      : `It matches now in ${grouped(spent)} ways, but has already fired with each. The latest, ${cycle}:`,
    ...indented([
      ...conditionLines(journal, rule, latest.match),
      "A match fires once (refraction). Modify one of its elements to make it a new one.",
    ]),
  ];
}

/** What put an end to a match. */
function undoing(journal: Journal, { rule }: ActiveRule, { facts, until }: Match): string[] {
  for (const [at, condition] of rule.conditions.entries()) {
    const fact = facts[at];
    if (fact?.until === until) return [`Then element ${fact.tag} was ${endOf(journal, fact)}.`];
    if (!condition.negated) continue;
    const blocker = factsFor(journal, condition).find(
      (other) => other.from === until && fits(condition, other, facts.slice(0, at)),
    );
    if (!blocker) continue;
    return [`Then condition ${at + 1} was blocked by ${factStory(journal, blocker)}.`];
  }
  return [];
}

/** For a match that came and went without firing. */
export function explainLost(journal: Journal, rule: ActiveRule, match: Match): string[] {
  return [
    `It matched ${during(match)}, but lost:`,
    ...indented([
      ...conditionLines(journal, rule.rule, match),
      ...defeats(journal, rule, match),
      ...undoing(journal, rule, match),
    ]),
  ];
}
