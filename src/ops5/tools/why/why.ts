// Answers "why did my rule not fire?" from a log of the run.
import { InputError } from "../../../support/errors.js";
import { counted, grouped, listed } from "../../../support/phrases.js";
import type { ActiveRule } from "../../run/rule-base.js";
import { inTurns, type Resumable } from "../../run/waiting.js";
import { isConstantTest } from "../../semantics/rule.js";
import { classesOf } from "../atom-tests.js";
import { contradictionIn } from "../check/contradictions.js";
import { explainFailure } from "./failure.js";
import { factsFor, overlaps, passes } from "./fitting.js";
import { explainLost, explainMatching } from "./matched.js";
import type { Excision, RunLog } from "./run-log.js";
import { type Pin, type Progress, search } from "./search.js";
import { during, timesText } from "./telling.js";

/** Of the positive conditions that take an element's class, the one whose constants it fits best. */
export function pinFor(log: RunLog, { rule }: ActiveRule, tag: number): Pin {
  const fact = log.factsOf().find((one) => one.tag === tag);
  if (!fact) throw new InputError(`No element with the time tag ${tag} is known.`);
  const choices = rule.conditions.flatMap((one, condition) => {
    if (one.negated || classesOf(one)?.includes(fact.atoms[0]) === false) return [];
    const failed = one.tests.filter((test) => isConstantTest(test) && !passes(test, fact, []));
    return [{ condition, failed: failed.length }];
  });
  const [best] = choices.sort((a, b) => a.failed - b.failed);
  if (!best)
    throw new InputError(
      `No positive condition of ${rule.label} takes the class of element ${tag}.`,
    );
  return { condition: best.condition, tag };
}

function headline(active: ActiveRule, cycles: number[], tag: number | undefined): string {
  const count = tag === undefined ? active.firings : cycles.length;
  const element = tag === undefined ? "" : ` with element ${tag}`;
  if (count === 0) return `${active.rule.label} has not fired${element}.`;
  const last = cycles.at(-1);
  const when = last === undefined ? "" : `, ${count > 1 ? "last " : ""}in cycle ${grouped(last)}`;
  return `${active.rule.label} has fired${element} ${timesText(count)}${when}.`;
}

function stateOfRun(log: RunLog): string {
  const { engine, now } = log;
  const after = `after ${counted(now, "cycle")}`;
  if (engine.ending === "idle") return `The run ended ${after}, with nothing left to fire.`;
  if (engine.ending === "halt") {
    return `The run ended ${after}, when ${log.firingIn(now)?.rule.rule.label ?? "a rule"} said (halt).`;
  }
  if (now === 0) return "Nothing has run yet.";
  if (!engine.reachedMaxCycles) return `The run has stopped ${after}.`;
  const looping = engine.loopingRules();
  return `The run was stopped ${after} (--max-cycles).${looping.length > 0 ? ` Still firing: ${listed(looping)}.` : ""}`;
}

/** Whether a positive condition once had elements to try, and has none now. */
function hasLostItsCandidates(log: RunLog, { rule }: ActiveRule, depth: number): boolean {
  const condition = rule.conditions[depth];
  const facts = condition.negated ? [] : factsFor(log, condition);
  return facts.length > 0 && !facts.some((fact) => overlaps(fact, log.present));
}

/** The rule's best moment before now, if it was better than the present. */
function explainPast(
  log: RunLog,
  active: ActiveRule,
  present: Progress,
  pin: Pin | undefined,
): string[] {
  const period = { from: log.firstMomentOf(active), until: log.now };
  if (period.from >= period.until) return [];
  const past = search(log, active.rule, period, { pin });
  const isCloser =
    past.depth > present.depth ||
    (past.depth === present.depth && hasLostItsCandidates(log, active, present.depth));
  if (!isCloser) {
    return past.isExhaustive
      ? []
      : ["The earlier cycles have too many combinations to try them all."];
  }
  if (past.depth === active.rule.conditions.length) {
    return explainLost(
      log,
      active,
      past.matches.reduce((a, b) => (b.until > a.until ? b : a)),
    );
  }
  const { match, where, lines } = explainFailure(log, active, past, pin);
  return [`It came closest ${during(match)}, when it failed at ${where}:`, ...lines];
}

export function explainExcision(log: RunLog, { active, cycle, by }: Excision): string[] {
  const how = by
    ? `by ${by} in cycle ${grouped(cycle)}`
    : `by a command after ${counted(cycle, "cycle")}`;
  const advice = cycle > 1 ? ` To ask about the time before, add --max-cycles ${cycle - 1}.` : "";
  return [headline(active, log.cyclesOf(active), undefined), `It was excised ${how}.${advice}`];
}

/** Why a rule has not fired, or does not fire again; with a time tag, for that element. */
export function* explanation(log: RunLog, active: ActiveRule, tag?: number): Resumable<string[]> {
  const { rule } = active;
  const pin = tag === undefined ? undefined : pinFor(log, active, tag);
  const cycles = log.cyclesOf(active, tag);
  const parts = [[headline(active, cycles, tag), stateOfRun(log)]];
  const contradiction = contradictionIn(rule);
  if (contradiction) parts.push([`It can never match: ${contradiction.reason}`]);

  const present = search(log, rule, log.present, { pin });
  if (present.depth === rule.conditions.length)
    parts.push(yield* explainMatching(log, active, pin));
  else {
    const hasFired = (pin ? cycles.length : active.firings) > 0;
    const past = hasFired ? [] : explainPast(log, active, present, pin);
    const { where, lines } = explainFailure(log, active, present, pin);
    parts.push(past, [`Now it fails at ${where}:`, ...lines]);
    if (!hasFired && log.horizon > log.start) {
      parts.push([
        `Cycles up to ${grouped(log.horizon)} are forgotten. Stop the run earlier to ask about them.`,
      ]);
    }
  }
  return parts
    .filter((part) => part.length > 0)
    .flatMap((part, at) => (at > 0 ? ["", ...part] : part));
}

export function explain(log: RunLog, active: ActiveRule, tag?: number): Promise<string[]> {
  return inTurns(explanation(log, active, tag));
}
