import type { Code } from "../../rete/codes.js";
import { withOperands } from "../../rete/expression.js";
import type { FieldTest, Matcher, Operand, RulePattern } from "../../rete/matcher.js";
import { positiveFirst } from "../../rete/positive-first.js";
import { didYouMean } from "../../support/spelling.js";
import { Fault } from "../fault.js";
import { withIntegerDivision } from "../semantics/computed-tests.js";
import type { Rule, RuleTest, VariableUse } from "../semantics/rule.js";
import { type Atom, atomText, shown } from "../syntax/atoms.js";
import { numberIn } from "../syntax/marked-atoms.js";
import type { Constant } from "../syntax/tree.js";
import type { Values } from "./values.js";

/** A rule at work in one engine. `pattern` has the same conditions and tests as `rule`, in order. */
export interface ActiveRule {
  readonly rule: Rule;
  readonly pattern: RulePattern;
  /** The codes of its constants, which no sweep may take. */
  readonly held: Code[];
  /** Compiled when it first fires, as many rules never do. */
  rightSide: { run(cycle: number): void; resume(): void } | undefined;
  firings: number;
  /** Set by `pbreak`. */
  breaks: boolean;
}

function operandOf(operand: Constant | VariableUse): Operand {
  if (operand.kind === "variable") {
    return { condition: operand.binding.condition, boundField: operand.binding.field };
  }
  const value = numberIn(operand.value);
  return { value: Number.isNaN(value) ? null : value };
}

function fieldTestOf(test: RuleTest, hold: (atom: Atom) => Code): FieldTest {
  const { field } = test;
  if (test.kind === "oneOf") return { kind: "oneOf", field, values: test.values.map(hold) };
  const { predicate } = test;
  if (test.kind === "constant")
    return { kind: "constant", field, predicate, value: hold(test.value) };
  if (test.kind === "computed") {
    return {
      kind: "computed",
      field,
      predicate,
      expression: withOperands(test.expression, operandOf),
    };
  }
  const { condition, field: boundField } = test.binding;
  return { kind: "variable", field, predicate, condition, boundField };
}

/** The rules that an engine has now. Every change goes on to the matcher. */
export class RuleBase {
  private readonly byName = new Map<string, ActiveRule>();
  private readonly byId = new Map<number, ActiveRule>();
  private nextId = 0;
  /** Told of each rule that is excised or replaced. */
  onRemoval: ((active: ActiveRule) => void) | undefined = undefined;

  constructor(
    private readonly matcher: Matcher,
    private readonly values: Values,
    private readonly integerDivision: boolean,
  ) {}

  get size(): number {
    return this.byName.size;
  }

  /** How many rules were ever added, which is the next one's id. */
  get everAdded(): number {
    return this.nextId;
  }

  /** In the order that they were added. */
  all(): ActiveRule[] {
    return [...this.byName.values()];
  }

  withId(id: number): ActiveRule | undefined {
    return this.byId.get(id);
  }

  find(name: Atom): ActiveRule | undefined {
    return this.byName.get(typeof name === "number" ? String(name) : atomText(name));
  }

  /** As `find`, for a rule that must exist. */
  named(name: Atom): ActiveRule {
    const active = this.find(name);
    if (active) return active;
    const hint = didYouMean(atomText(name), [...this.byName.keys()].map(shown));
    throw new Fault(`there is no rule ${shown(name)}.${hint}`);
  }

  /** Replaces any rule of the same name. */
  add(given: Rule): void {
    const rule = this.integerDivision ? withIntegerDivision(given) : given;
    const earlier = this.find(rule.name);
    if (earlier) this.remove(earlier);
    const held: Code[] = [];
    const hold = (atom: Atom): Code => held[held.push(this.values.codeOf(atom)) - 1];
    const pattern: RulePattern = {
      id: this.nextId++,
      name: rule.name,
      conditions: rule.conditions.map(({ negated, tests }) => ({
        negated,
        tests: tests.map((test) => fieldTestOf(test, hold)),
      })),
      actions: rule.syntax.actions.length,
    };
    const active = { rule, pattern, held, rightSide: undefined, firings: 0, breaks: false };
    this.byName.set(rule.name, active);
    this.byId.set(pattern.id, active);
    this.matcher.addRule(positiveFirst(pattern));
  }

  remove(active: ActiveRule): void {
    const { rule, pattern } = active;
    this.onRemoval?.(active);
    this.byName.delete(rule.name);
    this.byId.delete(pattern.id);
    this.matcher.removeRule(pattern.id);
  }

  /** Marks the rules' constants for a sweep, and gives their number. */
  markValues(): number {
    let count = 0;
    for (const { held } of this.byId.values()) {
      for (const code of held) this.values.mark(code);
      count += held.length;
    }
    return count;
  }
}
