// Explains the first condition that fails.
import { formatPlace } from "../../../support/errors.js";
import { counted, listed } from "../../../support/phrases.js";
import type { ActiveRule } from "../../run/rule-base.js";
import type { Rule } from "../../semantics/rule.js";
import { shown } from "../../syntax/atoms.js";
import { joinVariablesOf } from "../atom-tests.js";
import { excerpt } from "../words.js";
import { factsFor, fieldOf, fits, type Match, overlaps } from "./fitting.js";
import { describeMakers } from "./makers.js";
import { faultsOf, nearMisses, valueText } from "./near-misses.js";
import type { Fact, RunLog } from "./run-log.js";
import type { Pin, Progress } from "./search.js";
import { endOf, factStory, factText, indented, originOf } from "./telling.js";

export interface Failure {
  /** The match of the earlier conditions that the lines speak of. */
  match: Match;
  /** "condition 2 (orders.ops:14)" */
  where: string;
  lines: string[];
}

const MOST_ELEMENTS = 3;
const NEARLY_AS_NEAR = 0.25;

/** The conditions up to the one that fails, each with its element. */
export function conditionLines(log: RunLog, rule: Rule, { facts }: Match): string[] {
  return rule.conditions.slice(0, facts.length + 1).flatMap(({ syntax }, at) => {
    const fact = facts[at];
    const line = `${at < facts.length ? "ok   " : "FAILS"} ${at + 1}. ${excerpt(rule, syntax, 120)}`;
    return fact ? [line, `         ${factText(log, fact)}`] : [line];
  });
}

function bindingsOf(rule: Rule, { facts }: Match): string {
  const bindings = joinVariablesOf(rule.conditions[facts.length], facts.length).map(
    ({ name, binding }) =>
      `${shown(name)} = ${valueText(fieldOf(facts[binding.condition] as Fact, binding.field))}`,
  );
  return bindings.length > 0 ? ` with ${listed([...new Set(bindings)])}` : "";
}

/** The elements that fit the negated condition after a match. */
export function blockersOf(log: RunLog, rule: Rule, match: Match): Fact[] {
  const condition = rule.conditions[match.facts.length];
  return factsFor(log, condition).filter(
    (fact) => overlaps(fact, match) && fits(condition, fact, match.facts),
  );
}

function blocked(log: RunLog, rule: Rule, match: Match): string[] {
  const blockers = blockersOf(log, rule, match);
  const verb = blockers.length === 1 ? "blocks" : "block";
  return [
    `${counted(blockers.length, "element")} ${verb} this negation${bindingsOf(rule, match)}:`,
    ...indented(blockers.slice(-MOST_ELEMENTS).map((fact) => factStory(log, fact))),
  ];
}

/** Elements that pass every test, but were not there together with the earlier conditions' ones. */
function mistimed(log: RunLog, rule: Rule, facts: readonly Fact[], match: Match): string[] {
  const condition = rule.conditions[match.facts.length];
  const fitting = facts.filter((fact) => fits(condition, fact, match.facts));
  const early = fitting.findLast(({ until }) => until <= match.from);
  const late = fitting.find(({ from }) => from >= match.until);
  const lines: string[] = [];
  if (early) lines.push(`${factText(log, early)} would fit, but was ${endOf(log, early)}.`);
  if (late)
    lines.push(`${factText(log, late)} would fit, but came too late: ${originOf(log, late)}.`);
  return lines;
}

/** For a positive condition that fails: the elements that it could take, and those that come nearest. */
export function closestMisses(
  log: RunLog,
  rule: Rule,
  { depth, matches }: Progress,
  pin: Pin | undefined,
): { match: Match; facts: Fact[]; nearest: Fact[] } {
  const { tests } = rule.conditions[depth];
  const facts = factsFor(log, rule.conditions[depth]).filter(
    ({ tag }) => pin?.condition !== depth || tag === pin.tag,
  );
  const match = nearMisses(tests, facts, matches, 1)[0]?.match ?? matches[0];
  const misses = nearMisses(tests, facts, [match], MOST_ELEMENTS);
  // One that is much further off than the nearest would only distract.
  const near = misses.filter(({ distance }) => distance <= misses[0].distance + NEARLY_AS_NEAR);
  return { match, facts, nearest: near.map(({ fact }) => fact) };
}

function unmatched(
  log: RunLog,
  active: ActiveRule,
  progress: Progress,
  pin: Pin | undefined,
): Omit<Failure, "where"> {
  const { rule } = active;
  const { depth } = progress;
  const { className } = rule.conditions[depth];
  const isPinned = pin?.condition === depth;
  const { match, facts, nearest } = closestMisses(log, rule, progress, pin);
  const count = facts.filter((fact) => overlaps(fact, match)).length;
  const noun = className === undefined ? "element" : `${shown(className)} element`;

  const lines: string[] = [];
  if (isPinned)
    lines.push(`Element ${pin.tag} ${count > 0 ? "does not fit:" : "is not in working memory."}`);
  else if (count === 0)
    lines.push(`There is no ${noun}${facts.length > 0 ? " at this point" : ""}.`);
  else if (count === 1) lines.push(`The only ${noun} does not fit:`);
  else
    lines.push(`None of the ${counted(count, noun)} fits${bindingsOf(rule, match)}. The nearest:`);
  for (const fact of nearest) {
    const faults = indented(faultsOf(rule, depth, fact, match));
    lines.push(...indented([factStory(log, fact), ...faults]));
  }
  const timing = mistimed(log, rule, facts, match);
  const makers = timing.length > 0 || isPinned ? [] : describeMakers(log, active, depth);
  return { match, lines: [...lines, ...timing, ...makers] };
}

export function explainFailure(
  log: RunLog,
  active: ActiveRule,
  progress: Progress,
  pin: Pin | undefined,
): Failure {
  const { rule } = active;
  const { depth, matches, isExhaustive } = progress;
  const { negated, syntax } = rule.conditions[depth];
  const { file, line } = rule.source.place(syntax);
  const { match, lines } = negated
    ? { match: matches[0], lines: blocked(log, rule, matches[0]) }
    : unmatched(log, active, progress, pin);
  if (!isExhaustive) {
    lines.push("There are too many combinations to try them all, so another may get further.");
  } else if (matches.length > 1) {
    lines.push("No other match of the conditions before it gets further.");
  }
  return {
    match,
    where: `condition ${depth + 1} (${formatPlace({ file, line })})`,
    lines: indented([...conditionLines(log, rule, match), ...lines]),
  };
}
