import type { Predicate } from "../../rete/matcher.js";
import type { Atom } from "../syntax/atoms.js";
import type { SourceText, Span } from "../syntax/source.js";
import type { ConditionSyntax, RuleSyntax } from "../syntax/tree.js";
import type { Declarations } from "./declarations.js";

/** Where a variable gets its value. `condition` counts negated conditions too. */
export interface Binding {
  condition: number;
  field: number;
  span: Span;
}

/** A test of one field, which counts from 0. The use that binds a variable is no test. */
export type RuleTest = { field: number; span: Span } & (
  | { kind: "constant"; predicate: Predicate; value: Atom }
  | { kind: "oneOf"; values: readonly Atom[] }
  | { kind: "variable"; predicate: Predicate; name: string; binding: Binding }
);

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
