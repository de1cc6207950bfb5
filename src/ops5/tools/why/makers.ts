// The next question after "no element fits": which rules could have made one, and why did they not?

import { counted } from "../../../support/phrases.js";
import type { ActiveRule } from "../../run/rule-base.js";
import { isConstantTest, type RuleCondition } from "../../semantics/rule.js";
import { allows, classesOf } from "../atom-tests.js";
import { excerpt } from "../words.js";
import { callsOf, type Write, writeOf } from "../writes.js";
import type { RunLog } from "./run-log.js";
import { SEARCH_STEPS, search } from "./search.js";
import { indented, timesText } from "./telling.js";

const MOST_MAKERS = 4;

function couldSupply({ classes, fields, isNew, isOpen }: Write, condition: RuleCondition): boolean {
  const wanted = classesOf(condition);
  if (!classes?.some((name) => wanted?.includes(name))) return false;
  if (isOpen) return true;
  const agrees = condition.tests.every((test) => {
    if (!isConstantTest(test) || test.field === 0) return true;
    const value = fields.has(test.field) || !isNew ? fields.get(test.field) : "NIL";
    return value === undefined || allows(test, value);
  });
  return agrees && (isNew || condition.tests.some(({ field }) => fields.has(field)));
}

function fateOf(log: RunLog, active: ActiveRule): string {
  const { rule, firings } = active;
  if (firings > 0) return `fired ${timesText(firings)}`;
  const period = { from: log.firstMomentOf(active), until: log.now + 1 };
  const { depth, isExhaustive } = search(log, rule, period, { steps: SEARCH_STEPS / 10 });
  if (depth === rule.conditions.length) return "has matched, but never fired";
  if (!isExhaustive || log.horizon > 0) return "never fired";
  return `never got past its condition ${depth + 1}, ${excerpt(rule, rule.conditions[depth].syntax)}`;
}

export function describeMakers(log: RunLog, asked: ActiveRule, position: number): string[] {
  const { rules, testedClasses } = log.engine.runtime;
  const condition = asked.rule.conditions[position];
  if (!classesOf(condition)) return [];
  const makers = rules.all().filter(({ rule }) =>
    callsOf(rule).some((call) => {
      const write = writeOf(call, rule, rule.declarations, testedClasses);
      return write && (!write.classes || couldSupply(write, condition));
    }),
  );
  const others = makers.filter((maker) => maker !== asked).sort((a, b) => a.firings - b.firings);
  if (others.length === 0)
    return [`No ${makers.length > 0 ? "other " : ""}rule makes such an element.`];
  const lines = others.slice(0, MOST_MAKERS).map((one) => `${one.rule.label}: ${fateOf(log, one)}`);
  if (others.length > MOST_MAKERS)
    lines.push(`and ${counted(others.length - MOST_MAKERS, "other")}`);
  return ["Rules that could make one:", ...indented(lines)];
}
