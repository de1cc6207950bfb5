// A left side as CLIPS patterns, condition for condition. Equality uses CLIPS's own connectives,
// which it hashes and does not interpret.
import { withOperands } from "../../rete/expression.js";
import type { Predicate } from "../../rete/matcher.js";
import { positiveFirstOrder } from "../../rete/positive-first.js";
import { withIntegerDivision } from "../semantics/computed-tests.js";
import { type Binding, type Rule, type RuleTest, variablesReadBy } from "../semantics/rule.js";
import { computedTest } from "./computed.js";
import { SYMBOL, type Value } from "./kinds.js";
import type { Scope } from "./scope.js";
import { identifier, isUnspellable, list, UNSPELLABLE } from "./spelling.js";
import type { Template } from "./template.js";

const NEVER = "(eq 0 1)";

export function variableName(name: string): string {
  return `?${identifier(name.slice(1, -1))}`;
}

function comparison(predicate: Predicate, own: Value, other: Value): string {
  if (predicate === "=") return `(eq ${own.text} ${other.text})`;
  if (predicate === "<>") return `(neq ${own.text} ${other.text})`;
  if (predicate === "<=>") return `(eq (numberp ${own.text}) (numberp ${other.text}))`;
  const guards = [own, other]
    .filter(({ kinds }) => kinds & SYMBOL)
    .map(({ text }) => `(numberp ${text})`);
  const order = `(${predicate} ${own.text} ${other.text})`;
  return guards.length > 0 ? list("and", ...guards, order) : order;
}

class LeftSide {
  private readonly templates: Template[];
  /** For each condition, the variable that holds a field's value. */
  private readonly names: string[][];

  constructor(
    private readonly scope: Scope,
    private readonly rule: Rule,
  ) {
    const { conditions, bindings } = rule;
    this.templates = conditions.map(({ className }) =>
      scope.setting.schema.templateOf(scope.known(className)),
    );
    this.names = conditions.map(() => []);
    const tested = conditions.flatMap(({ tests }) => tests.flatMap(variablesReadBy));
    for (const [name, binding] of bindings) scope.variables.set(name, this.valueAt(binding, name));
    // A leading negation will follow a pattern that may bind the same names.
    const [lead] = positiveFirstOrder(rule);
    for (const { name, binding } of tested) {
      this.valueAt(binding, binding.condition < lead ? undefined : name);
    }
  }

  pattern(condition: number): string {
    const { tests, className, syntax } = this.rule.conditions[condition];
    if (className !== undefined && isUnspellable(className)) this.scope.refuse(syntax, UNSPELLABLE);
    const template = this.templates[condition];
    const isClass = (test: RuleTest): boolean =>
      test.field === 0 &&
      test.kind === "constant" &&
      test.predicate === "=" &&
      test.value === template.className;
    const terms: string[][] = [];
    for (const test of tests.filter((one) => !isClass(one))) {
      // A variable of this pattern can be used only from the slot that binds it.
      const field = variablesReadBy(test)
        .filter(({ binding }) => binding.condition === condition)
        .reduce((last, { binding }) => Math.max(last, binding.field), test.field);
      const alone = tests.filter((one) => one.field === field).length === 1;
      terms[field] ??= [];
      terms[field].push(
        this.term(
          test,
          condition,
          field === test.field,
          alone && !this.isBindingLate(condition, field),
        ),
      );
    }
    const names = this.names[condition];
    const fields = Object.keys(Object.assign([], terms, names)).map(Number);
    if (fields[0] === 0 && template.className !== undefined)
      this.scope.setting.schema.require("one-template");
    const slots = fields.map((field) => {
      const all = [names[field] ?? [], terms[field] ?? []].flat();
      return `(${template.slot(field)} ${all.join("&")})`;
    });
    return list(template.name, ...slots);
  }

  /** Whether an earlier field of the pattern is tested against this one. */
  private isBindingLate(condition: number, field: number): boolean {
    return this.rule.conditions[condition].tests
      .flatMap(variablesReadBy)
      .some(({ binding }) => binding.condition === condition && binding.field === field);
  }

  private valueAt({ condition, field }: Omit<Binding, "span">, name?: string): Value {
    this.names[condition][field] ??= name ? variableName(name) : `?c${condition + 1}-${field + 1}`;
    return { text: this.names[condition][field], kinds: this.templates[condition].kindsAt(field) };
  }

  /** CLIPS reads a variable from the pattern's own slot, if it has one, before any join has tested that. */
  private readIn(condition: number, binding: Binding): Value {
    let { text, kinds } = this.valueAt(binding);
    for (const test of this.rule.conditions[condition].tests) {
      if (test.kind !== "variable" || test.predicate !== "=" || test.binding !== binding) continue;
      kinds |= this.templates[condition].kindsAt(test.field);
    }
    return { text, kinds };
  }

  /** `inPlace` says that the term stands in the tested field's slot, and `alone` that no other does. */
  private term(test: RuleTest, condition: number, inPlace: boolean, alone: boolean): string {
    const { scope, templates } = this;
    const own = (): Value => this.valueAt({ condition, field: test.field });
    if (test.kind === "oneOf") {
      templates[condition].noteEqualityTest(test.field);
      const choices = test.values.map((value) => scope.constant(value, test.span).text);
      if (choices.length === 0) return `:${NEVER}`;
      // & binds more tightly than |, and there are no brackets.
      return alone ? choices.join("|") : `:(not (neq ${own().text} ${choices.join(" ")}))`;
    }
    const { predicate } = test;
    if (test.kind === "computed") {
      const expression = withOperands(test.expression, (operand) =>
        operand.kind === "constant"
          ? scope.constant(operand.value, operand)
          : this.readIn(condition, operand.binding),
      );
      return `:${computedTest(own(), predicate, expression)}`;
    }
    const other =
      test.kind === "constant"
        ? scope.constant(test.value, test.span)
        : this.readIn(condition, test.binding);
    if (predicate === "=" || predicate === "<>") {
      templates[condition].noteEqualityTest(test.field);
      if (test.kind === "variable")
        templates[test.binding.condition].noteEqualityTest(test.binding.field);
      // CLIPS 6.30 hashes on a constant, and then overlooks the slot's other tests.
      const isHashed = predicate === "=" && test.kind === "constant";
      if (inPlace && (alone || !isHashed)) return predicate === "=" ? other.text : `~${other.text}`;
    } else if (predicate !== "<=>" && test.kind === "constant" && other.kinds === SYMBOL) {
      return `:${NEVER}`;
    }
    return `:${comparison(predicate, own(), other)}`;
  }
}

/**
 * Puts the rule's variables and elements into the scope. Gives a function for the patterns, to call
 * once the right side has shown which elements it uses.
 */
export function translateConditions(scope: Scope, rule: Rule): () => string[] {
  const side = new LeftSide(
    scope,
    scope.setting.integerDivision ? withIntegerDivision(rule) : rule,
  );
  const patterns = rule.conditions.map((_, index) => side.pattern(index));
  for (const { element, className, negated } of rule.conditions) {
    if (negated) continue;
    const variable = `?e${element + 1}`;
    scope.elements.set(element + 1, {
      variable,
      className: scope.known(className),
      used: false,
      saved: new Set(),
    });
  }
  for (const [name, element] of rule.elementVariables) {
    const named = scope.elements.get(element + 1);
    if (named) scope.elements.set(name, named);
  }
  // CLIPS's MEA goes by the first pattern, even a negated one.
  return (): string[] =>
    positiveFirstOrder(rule).map((index) => {
      const { negated, element } = rule.conditions[index];
      if (negated) return `(not ${patterns[index]})`;
      const named = scope.elements.get(element + 1);
      return named?.used ? `${named.variable} <- ${patterns[index]}` : patterns[index];
    });
}
