// A modify makes a new element, so a rule that still matches afterwards fires again, and again.
import type { Plan } from "../../semantics/plan.js";
import type { Rule, RuleCondition } from "../../semantics/rule.js";
import { type Atom, shown } from "../../syntax/atoms.js";
import type { Call } from "../../syntax/tree.js";
import { allows, classesOf } from "../atom-tests.js";
import { testedField } from "../words.js";
import { callsOf, conditionNamed, type Write, writeOf } from "../writes.js";
import type { Findings } from "./findings.js";
import { allParts } from "./terms.js";

/** A make or a modify, with the condition whose element it changes. */
interface Change {
  call: Call;
  write: Write;
  target: RuleCondition | undefined;
}

/** A rule that does one of these ends its own loop, or leaves that to its input. */
const WAYS_OUT = ["HALT", "REMOVE", "EXCISE", "ACCEPT", "ACCEPTLINE"];
const CHANGES_NOTHING = ["WRITE", "BIND", "CALL"];

const positives = ({ conditions }: Rule): RuleCondition[] =>
  conditions.filter((one) => !one.negated);
const testCount = ({ conditions }: Rule): number => conditions.flatMap(({ tests }) => tests).length;

/** Undefined where a test depends on more than the value. */
function verdicts(
  { tests }: RuleCondition,
  field: number,
  value: Atom | undefined,
): (boolean | undefined)[] {
  return tests
    .filter((test) => test.field === field)
    .map((test) =>
      value !== undefined && (test.kind === "constant" || test.kind === "oneOf")
        ? allows(test, value)
        : undefined,
    );
}

function mayMatch(condition: RuleCondition, { classes, fields }: Write): boolean {
  const wanted = classesOf(condition);
  if (wanted && classes && !classes.some((one) => wanted.includes(one))) return false;
  return [...fields].every(([field, value]) => !verdicts(condition, field, value).includes(false));
}

/** Whether a field of a condition binds a variable that the left side uses again. */
function isJoined(rule: Rule, condition: RuleCondition, field: number): boolean {
  const at = rule.conditions.indexOf(condition);
  const text = rule.conditions.map(({ syntax }) => rule.source.slice(syntax)).join(" ");
  return [...rule.bindings].some(
    ([name, binding]) =>
      binding.condition === at &&
      binding.field === field &&
      text.toUpperCase().split(name).length > 2,
  );
}

function keepsMatch(rule: Rule, { call, write, target }: Change): boolean {
  const mayBlock = (one: RuleCondition): boolean => one.negated && mayMatch(one, write);
  if (rule.conditions.some(mayBlock)) return false;
  if (call.name === "MAKE") return true;
  if (!target || write.isNew || write.isOpen) return false;
  // One element may match several conditions.
  const matched = positives(rule).filter((one) => mayMatch(one, { ...write, fields: new Map() }));
  return matched.every((one) =>
    [...write.fields].every(
      ([field, value]) => verdicts(one, field, value).every(Boolean) && !isJoined(rule, one, field),
    ),
  );
}

class EndlessRules {
  /** The rules that could break another's loop, by the classes that they test. */
  private readonly breakers = new Map<Atom | undefined, Rule[]>();
  private readonly order: Map<Rule, number>;

  constructor(private readonly plan: Plan) {
    this.order = new Map(plan.rules.map((rule, at) => [rule, at]));
    for (const rule of plan.rules) {
      const acts = rule.syntax.actions.some(
        (one) => one.kind !== "call" || !CHANGES_NOTHING.includes(one.name),
      );
      if (!acts) continue;
      for (const name of new Set(
        positives(rule).flatMap<Atom | undefined>((one) => classesOf(one) ?? [undefined]),
      )) {
        if (!this.breakers.has(name)) this.breakers.set(name, []);
        this.breakers.get(name)?.push(rule);
      }
    }
  }

  /** The modify that makes a rule fire for ever, if nothing can come between. */
  loopIn(rule: Rule): Change | undefined {
    const { declarations, testedClasses } = this.plan;
    const changes = callsOf(rule).flatMap((call): Change[] => {
      const write = writeOf(call, rule, declarations, testedClasses);
      const target =
        write && call.name === "MODIFY" ? conditionNamed(rule, call.terms[0]) : undefined;
      return write ? [{ call, write, target }] : [];
    });
    const modify = changes.find(({ target }) => target);
    if (!modify || !changes.every((change) => keepsMatch(rule, change))) return undefined;
    const hasWayOut = allParts(rule.syntax.actions).some(
      (part) => part.kind === "build" || (part.kind === "call" && WAYS_OUT.includes(part.name)),
    );
    return hasWayOut || changes.some((change) => this.wakesRival(rule, change))
      ? undefined
      : modify;
  }

  /** A counter's rule often tests nothing, and leaves it to a more specific rule to stop it. */
  private wakesRival(rule: Rule, change: Change): boolean {
    const { write, target } = change;
    if (!write.classes) return true;
    const notices = (rival: Rule, condition: RuleCondition): boolean =>
      mayMatch(condition, write) &&
      (!target ||
        write.fields.size === 0 ||
        [...write.fields.keys()].some(
          (field) =>
            condition.tests.some((test) => test.field === field) ||
            isJoined(rival, condition, field),
        ));
    return [...write.classes, undefined].some((name) =>
      this.breakers
        .get(name)
        ?.some(
          (rival) =>
            rival !== rule &&
            positives(rival).some((condition) => notices(rival, condition)) &&
            this.mayWin(rival, rule, change),
        ),
    );
  }

  /** Under either strategy, where both match the changed element. */
  private mayWin(rival: Rule, rule: Rule, { target }: Change): boolean {
    if (target?.element !== 0 || positives(rival).length > 1) return true;
    if (positives(rule).length > 1) return false;
    const lead = testCount(rival) - testCount(rule);
    return lead > 0 || (lead === 0 && Number(this.order.get(rival)) < Number(this.order.get(rule)));
  }
}

export function warnOfEndlessRules(plan: Plan, rules: readonly Rule[], findings: Findings): void {
  const runs = plan.steps.flatMap((step) =>
    step.kind === "command" && step.call.name === "RUN" ? [step.call] : [],
  );
  // A program that only says (run 10) may loop on purpose.
  if (runs.length > 0 && runs.every(({ terms }) => terms.length > 0)) return;
  const endless = new EndlessRules(plan);
  for (const rule of rules) {
    const { call, write, target } = endless.loopIn(rule) ?? {};
    if (!call || !write || !target) continue;
    findings.warn("endless-rule", rule.source, call, () => {
      const [field, value] =
        [...write.fields].find(([one]) => verdicts(target, one, undefined).length === 0) ?? [];
      const name = field && testedField(rule, rule.conditions.indexOf(target), field);
      const advice =
        name && value !== undefined
          ? `Add a test that it makes false, such as ${name} <> ${shown(value)}.`
          : "Let it set a mark that the rule tests, or remove an element.";
      const effect = `so the rule matches again and fires for ever. ${advice}`;
      return { message: `this modify changes nothing that rule ${rule.label} tests, ${effect}` };
    });
  }
}
