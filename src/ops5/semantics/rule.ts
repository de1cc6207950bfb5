import type { Expression } from "../../rete/expression.js";
import type { Predicate } from "../../rete/matcher.js";
import type { Atom } from "../syntax/atoms.js";
import type { SourceText, Span } from "../syntax/source.js";
import type { Compute, ConditionSyntax, Constant, RuleSyntax } from "../syntax/tree.js";
import type { Declarations } from "./declarations.js";

/** Where a variable gets its value. `condition` counts negated conditions too. */
export interface Binding {
  condition: number;
  field: number;
  span: Span;
}

/** A variable where it is tested, or computed with. */
export interface VariableUse {
  kind: "variable";
  name: string;
  binding: Binding;
}

/** A test of one field, which counts from 0. The use that binds a variable is no test. */
export type RuleTest = { field: number; span: Span } & (
  | { kind: "constant"; predicate: Predicate; value: Atom }
  | { kind: "oneOf"; values: readonly Atom[] }
  | (VariableUse & { predicate: Predicate })
  | {
      kind: "computed";
      predicate: Predicate;
      expression: Expression<Constant | VariableUse>;
      syntax: Compute;
    }
);

/** A test that needs no variable and no arithmetic. */
export type ConstantTest = Extract<RuleTest, { kind: "constant" | "oneOf" }>;

export const isConstantTest = (test: RuleTest): test is ConstantTest =>
  test.kind === "constant" || test.kind === "oneOf";

/** The variables that a test reads. */
export function variablesReadBy(test: RuleTest): VariableUse[] {
  if (test.kind !== "computed") return test.kind === "variable" ? [test] : [];
  return test.expression.filter((step) => typeof step !== "number" && step.kind === "variable");
}

export interface RuleCondition {
  negated: boolean;
  /** Its place among the positive conditions, from 0; -1 for a negated one. */
  element: number;
  /** Known when field 1 is tested for one constant. */
  className: Atom | undefined;
  tests: RuleTest[];
  syntax: ConditionSyntax;
}

export interface LeftSide {
  conditions: RuleCondition[];
  /** The variables that the right side can use. */
  bindings: Map<string, Binding>;
  /** The `element` that each element variable names. */
  elementVariables: Map<string, number>;
}

/** A checked rule. It belongs to no engine, so one can serve many. */
export interface Rule extends LeftSide {
  name: string;
  /** The name as it was typed, for messages. */
  label: string;
  syntax: RuleSyntax;
  source: SourceText;
  declarations: Declarations;
}

/** The classes that a rule's conditions ask for by name. */
export function classesTestedBy({ conditions }: LeftSide): Atom[] {
  const classes: Atom[] = [];
  for (const { tests } of conditions) {
    for (const test of tests) {
      if (test.field !== 0) continue;
      if (test.kind === "oneOf") for (const value of test.values) classes.push(value);
      else if (test.kind === "constant" && test.predicate === "=") classes.push(test.value);
    }
  }
  return classes;
}
