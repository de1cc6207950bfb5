import { nearest } from "../diagnostics.js";
import { MAX_CONDITIONS } from "../limits.js";
import { type Atom, shown } from "../syntax/atoms.js";
import type { ConditionSyntax, RuleSyntax, Test } from "../syntax/tree.js";
import { type Checking, checkedField, checkHasValue } from "./attributes.js";
import { checkedExpression } from "./computed-tests.js";
import type { Binding, LeftSide, RuleTest } from "./rule.js";

interface PlacedTest {
  field: number;
  test: Test;
}

/** Works out which field each of a pattern's tests falls on. */
function placeTests(
  checking: Checking,
  { items }: ConditionSyntax,
): { placed: PlacedTest[]; className: Atom | undefined } {
  const placed: PlacedTest[] = [];
  let className: Atom | undefined;
  let field = 0;
  for (let at = 0; at < items.length; at++) {
    const item = items[at];
    if (item.kind !== "attribute") {
      for (const test of item.kind === "conjunction" ? item.tests : [item]) {
        placed.push({ field, test });
        if (field > 0 || test.kind !== "comparison" || test.predicate !== "=") continue;
        if (test.operand.kind === "constant") className ??= test.operand.value;
      }
      field++;
      continue;
    }
    if (item.name.kind === "constant") {
      field = checkedField(checking, item.name.value, className, item);
    } else {
      const message = "a variable can name an attribute only on the right side.";
      checking.report.error("variable-attribute", item, message);
    }
    checkHasValue(checking.report, item, items[at + 1]);
    if (at === items.length - 1) {
      const { start, end } = item;
      const operand = { kind: "constant", value: "NIL", start, end } as const;
      placed.push({ field, test: { kind: "comparison", predicate: "=", operand, start, end } });
    }
  }
  return { placed, className };
}

/** Binds first and tests afterwards, since within a pattern a test may come before the binding. */
function bindAndTest(
  { report }: Checking,
  placed: PlacedTest[],
  condition: number,
  bindings: Map<string, Binding>,
): RuleTest[] {
  for (const { field, test } of placed) {
    if (test.kind !== "comparison" || test.predicate !== "=") continue;
    const { operand } = test;
    if (operand.kind === "variable" && !bindings.has(operand.name)) {
      bindings.set(operand.name, { condition, field, span: operand });
    }
  }
  const tests: RuleTest[] = [];
  for (const { field, test: span } of placed) {
    if (span.kind === "choice") {
      tests.push({ kind: "oneOf", field, span, values: span.values });
      continue;
    }
    const { predicate, operand } = span;
    if (operand.kind === "constant") {
      tests.push({ kind: "constant", field, span, predicate, value: operand.value });
      continue;
    }
    if (operand.kind === "compute") {
      const expression = checkedExpression(report, operand, bindings);
      if (expression)
        tests.push({ kind: "computed", field, span, predicate, expression, syntax: operand });
      continue;
    }
    const { name } = operand;
    const binding = bindings.get(name);
    if (!binding) {
      const message = `${shown(name)} is tested with ${predicate}, but neither this condition nor an earlier positive one binds it.`;
      report.error("unbound-variable", operand, message, nearest(name, bindings.keys()));
    } else if (binding.span !== operand) {
      tests.push({ kind: "variable", field, span, predicate, name, binding });
    }
  }
  // A list that was pushed to keeps room for many more, and these last as long as the rule.
  return tests.slice();
}

function checkShape({ report }: Checking, { conditions, nameSpan }: RuleSyntax): void {
  if (conditions.length === 0) {
    report.error("bad-condition", nameSpan, "a rule needs at least one condition.");
  }
  if (conditions.length > MAX_CONDITIONS) {
    report.error("limit", nameSpan, `a rule has at most ${MAX_CONDITIONS} conditions.`);
  }
  for (const condition of conditions) {
    if (condition.items.length === 0) {
      report.error("bad-condition", condition, "this condition is empty. Start it with a class.");
    }
    if (condition.negated && condition.elementVariable) {
      const message = "a negated condition matches no element, so it takes no element variable.";
      report.error("bad-condition", condition.elementVariable, message);
    }
  }
}

export function checkLeftSide(checking: Checking, rule: RuleSyntax): LeftSide {
  checkShape(checking, rule);
  const side: LeftSide = { conditions: [], bindings: new Map(), elementVariables: new Map() };
  let positives = 0;
  for (const syntax of rule.conditions.slice(0, MAX_CONDITIONS)) {
    const { negated, elementVariable } = syntax;
    const { placed, className } = placeTests(checking, syntax);
    const bindings = negated ? new Map(side.bindings) : side.bindings;
    const tests = bindAndTest(checking, placed, side.conditions.length, bindings);
    const element = negated ? -1 : positives++;
    side.conditions.push({ negated, element, className, tests, syntax });
    if (!elementVariable || negated) continue;
    if (side.elementVariables.has(elementVariable.name)) {
      const message = `${shown(elementVariable.name)} already names another condition's element.`;
      checking.report.error("bad-element", elementVariable, message);
    }
    side.elementVariables.set(elementVariable.name, element);
  }
  return side;
}
