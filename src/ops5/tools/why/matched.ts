// Explains a rule whose conditions all hold, or once did.

import { grouped, listed } from "../../../support/phrases.js";
import type { ActiveRule } from "../../run/rule-base.js";
import type { Resumable } from "../../run/waiting.js";
import { conditionLines } from "./failure.js";
import { factsFor, fits, type Match, tagsOf } from "./fitting.js";
import { beats, contenderText, decidingStep } from "./rivalry.js";
import { firedNow, type Next, nextToFire, RuleMatches } from "./rule-matches.js";
import type { RunLog } from "./run-log.js";
import { type Pin, search } from "./search.js";
import { during, endOf, factStory, indented, timesText } from "./telling.js";

/** How a match fared in the cycles of its period: who won the last, and who the others. */
function defeats(log: RunLog, rule: ActiveRule, match: Match): string[] {
  const { from, until } = match;
  const own = { rule, tags: tagsOf(match) };
  const last = log.firingIn(until);
  if (!last || until <= from || !beats(last, own, last.strategy)) return [];
  const lines = [
    `In cycle ${grouped(until)} it lost to ${contenderText(last)},`,
    `  ${decidingStep(last, own, last.strategy)}.`,
  ];
  const wins = new Map<string, number>();
  for (let cycle = from + 1; cycle < until; cycle++) {
    const label = log.firingIn(cycle)?.rule.rule.label;
    if (label !== undefined) wins.set(label, (wins.get(label) ?? 0) + 1);
  }
  const winners = [...wins]
    .sort((a, b) => b[1] - a[1])
    .map(([label, count]) => `${label} (${timesText(count)})`);
  return winners.length > 0 ? [...lines, `Before that it lost to ${listed(winners, 4)}.`] : lines;
}

/** The moment since which a present match has been whole. */
function wholeSince(log: RunLog, active: ActiveRule, { facts }: Match): number {
  let since = log.firstMomentOf(active);
  for (const [at, condition] of active.rule.conditions.entries()) {
    since = Math.max(since, facts[at]?.from ?? 0);
    if (!condition.negated) continue;
    const earlier = facts.slice(0, at);
    since =
      log.removedSince(since).findLast((fact) => fits(condition, fact, earlier))?.until ?? since;
  }
  return since;
}

function explainWaiting(log: RunLog, rule: ActiveRule, match: Match, next: Next): string[] {
  const own = { rule, tags: tagsOf(match) };
  const { strategy } = log.engine.runtime;
  const waited = { ...match, from: wholeSince(log, rule, match), until: log.now };
  const lines = [...conditionLines(log, rule.rule, match), ...defeats(log, rule, waited)];
  if (typeof next === "string") {
    return ["It matches now, but the run ended before its turn:", ...indented(lines)];
  }
  if (!beats(next, own, strategy))
    return ["It matches now, and is the next to fire:", ...indented(lines)];
  lines.push(
    `The next to fire is ${contenderText(next)},`,
    `  ${decidingStep(next, own, strategy)}.`,
  );
  return ["It matches now, and waits in the conflict set:", ...indented(lines)];
}

function explainSpent(log: RunLog, { rule }: ActiveRule, { spent, latest }: RuleMatches): string[] {
  if (!latest) return [];
  const cycle =
    latest.cycle > 0
      ? `in cycle ${grouped(latest.cycle)}`
      : `before cycle ${grouped(log.horizon + 1)}`;
  if (rule.conditions.every(({ negated }) => negated)) {
    return [
      `It matches now, but has already fired, ${cycle}:`,
      ...indented([
        ...conditionLines(log, rule, latest.match),
        "A rule of negations alone fires once (refraction), until it has been blocked and freed.",
      ]),
    ];
  }
  return [
    spent === 1
      ? `It matches now, but has already fired with these elements, ${cycle}:`
      : `It matches now in ${grouped(spent)} ways, but has already fired with each. The latest, ${cycle}:`,
    ...indented([
      ...conditionLines(log, rule, latest.match),
      "A match fires once (refraction). Modify one of its elements to make it a new one.",
    ]),
  ];
}

/** For a rule whose conditions all hold now. */
export function* explainMatching(
  log: RunLog,
  rule: ActiveRule,
  pin: Pin | undefined,
): Resumable<string[]> {
  const next = yield* nextToFire(log.engine);
  const ruleMatches = new RuleMatches(log, rule, yield* firedNow(log.engine));
  const onMatch = (match: Match): void => ruleMatches.add(match);
  const { isExhaustive } = search(log, rule.rule, log.present, { pin, onMatch });
  const lines = ruleMatches.best
    ? explainWaiting(log, rule, ruleMatches.best, next)
    : explainSpent(log, rule, ruleMatches);
  return isExhaustive ? lines : [...lines, "  It has more matches than could be looked at."];
}

/** What put an end to a match. */
function undoing(log: RunLog, { rule }: ActiveRule, { facts, until }: Match): string[] {
  for (const [at, condition] of rule.conditions.entries()) {
    const fact = facts[at];
    if (fact?.until === until) return [`Then element ${fact.tag} was ${endOf(log, fact)}.`];
    if (!condition.negated) continue;
    const blocker = factsFor(log, condition).find(
      (other) => other.from === until && fits(condition, other, facts.slice(0, at)),
    );
    if (!blocker) continue;
    return [`Then condition ${at + 1} was blocked by ${factStory(log, blocker)}.`];
  }
  return [];
}

/** For a match that came and went without firing. */
export function explainLost(log: RunLog, rule: ActiveRule, match: Match): string[] {
  return [
    `It matched ${during(match)}, but lost:`,
    ...indented([
      ...conditionLines(log, rule.rule, match),
      ...defeats(log, rule, match),
      ...undoing(log, rule, match),
    ]),
  ];
}
