// `compute` in a condition.
import { Operation } from "../../rete/arithmetic.js";
import { nearest, type Reporter } from "../diagnostics.js";
import { atomText, shown } from "../syntax/atoms.js";
import { numberIn } from "../syntax/marked-atoms.js";
import type { Compute, Constant, Operand, Operator } from "../syntax/tree.js";
import type { Binding, Rule, RuleTest, VariableUse } from "./rule.js";

type Step = Constant | VariableUse | Operation;

const OPERATIONS: Record<Operator, Operation> = {
  "+": Operation.Add,
  "-": Operation.Subtract,
  "*": Operation.Multiply,
  "//": Operation.Divide,
  quotient: Operation.Quotient,
  "%": Operation.Remainder,
};

function refusalOf(name: string): string {
  if (Object.hasOwn(OPERATIONS, name.toLowerCase())) {
    return `${name} goes between its operands, as in (compute <a> ${name} <b>).`;
  }
  return `a compute in a condition takes only numbers and variables, so it cannot call ${name}. Let a rule put the result in an element, and test that.`;
}

/** Undefined if it has a mistake, which is reported. */
export function checkedExpression(
  report: Reporter,
  compute: Compute,
  bindings: ReadonlyMap<string, Binding>,
): Step[] | undefined {
  const steps: Step[] = [];
  let isWhole = true;
  const add = (operand: Operand): void => {
    if (operand.kind === "compute") {
      operand.operands.forEach(add);
      // The last operator works first.
      for (const operator of operand.operators.toReversed()) steps.push(OPERATIONS[operator]);
    } else if (operand.kind === "call") {
      report.error("bad-condition", operand, refusalOf(report.source.slice(operand.nameSpan)));
      isWhole = false;
    } else if (operand.kind === "variable") {
      const { name } = operand;
      const binding = bindings.get(name);
      if (binding) steps.push({ kind: "variable", name, binding });
      else {
        const message = `${shown(name)} is used in a compute, but neither this condition nor an earlier positive one binds it.`;
        report.error("unbound-variable", operand, message, nearest(name, bindings.keys()));
        isWhole = false;
      }
    } else {
      steps.push(operand);
      if (!Number.isNaN(numberIn(operand.value))) return;
      const meant = nearest(`<${atomText(operand.value)}>`, bindings.keys());
      const message = `${shown(operand.value)} is a symbol, so this test always fails.`;
      report.warn("symbol-in-compute", operand, message, meant);
    }
  };
  add(compute);
  return isWhole ? steps : undefined;
}

const divides = (test: RuleTest): boolean =>
  test.kind === "computed" && test.expression.includes(Operation.Divide);

/** A test as it is under `--integer-division`. */
export function truncating(test: RuleTest): RuleTest {
  if (test.kind !== "computed") return test;
  const expression = test.expression.map((step) =>
    step === Operation.Divide ? Operation.Truncate : step,
  );
  return { ...test, expression };
}

/** A rule as it is under `--integer-division`, which for most is the rule itself. */
export function withIntegerDivision(rule: Rule): Rule {
  if (!rule.conditions.some(({ tests }) => tests.some(divides))) return rule;
  const conditions = rule.conditions.map((one) => ({ ...one, tests: one.tests.map(truncating) }));
  return { ...rule, conditions };
}
