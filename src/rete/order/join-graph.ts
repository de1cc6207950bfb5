// A left side as conditions joined by variables, apart from the order in which they are written.
import { type Expression, operandsOf, withOperands } from "../expression.js";
import {
  type BoundField,
  type Condition,
  type FieldTest,
  type Predicate,
  type RulePattern,
  specificityOf,
  variablesIn,
} from "../matcher.js";

/** A field of a condition, and the variable that it holds or is compared with. */
export interface Use {
  field: number;
  variable: number;
}

/** A test between the variables of positive conditions, other than equality. */
export interface Constraint {
  left: number;
  predicate: Predicate;
  right: number;
}

/** A computed test that reads other conditions. It cannot be turned round, so they must come first. */
export interface Computation {
  field: number;
  predicate: Predicate;
  expression: Expression<{ variable: number } | { ownField: number } | { value: number | null }>;
}

export interface Vertex {
  negated: boolean;
  /** The tests of the element alone. */
  ownTests: FieldTest[];
  /** The variables that a positive condition holds. Whichever condition comes first binds them. */
  holds: Use[];
  /** A negated condition's tests of variables. */
  needs: (Use & { predicate: Predicate })[];
  computations: Computation[];
}

export function variablesOf({ expression }: Computation): { variable: number }[] {
  return operandsOf(expression).filter((operand) => "variable" in operand);
}

/** Fields that are tested for equality, even by way of others, hold one variable. */
export interface JoinGraph {
  vertices: Vertex[];
  constraints: Constraint[];
}

const MIRRORED: Partial<Record<Predicate, Predicate>> = {
  "<": ">",
  "<=": ">=",
  ">": "<",
  ">=": "<=",
};

export function joinGraphOf({ conditions }: RulePattern): JoinGraph {
  const vertices = conditions.map(
    ({ negated }): Vertex => ({ negated, ownTests: [], holds: [], needs: [], computations: [] }),
  );
  const constraints: Constraint[] = [];
  const sameAs: number[] = [];
  const variableAt = (condition: number, field: number): number => {
    const { holds } = vertices[condition];
    const known = holds.find((use) => use.field === field);
    if (known) return known.variable;
    holds.push({ field, variable: sameAs.length });
    return sameAs.push(sameAs.length) - 1;
  };
  const rootOf = (variable: number): number =>
    sameAs[variable] === variable ? variable : rootOf(sameAs[variable]);

  for (const [position, { negated, tests }] of conditions.entries()) {
    for (const test of tests) {
      const isOwn = variablesIn(test).every(({ condition }) => condition === position);
      if (isOwn || test.kind === "constant" || test.kind === "oneOf") {
        vertices[position].ownTests.push(test);
        continue;
      }
      const { field, predicate } = test;
      if (test.kind === "computed") {
        const expression = withOperands(test.expression, (operand) => {
          if ("value" in operand) return operand;
          if (operand.condition === position) return { ownField: operand.boundField };
          return { variable: variableAt(operand.condition, operand.boundField) };
        });
        vertices[position].computations.push({ field, predicate, expression });
        continue;
      }
      const right = variableAt(test.condition, test.boundField);
      if (negated) vertices[position].needs.push({ field, predicate, variable: right });
      else if (predicate === "=") {
        const left = variableAt(position, field);
        sameAs[rootOf(left)] = rootOf(right);
      } else constraints.push({ left: variableAt(position, field), predicate, right });
    }
  }
  for (const { holds, needs, computations } of vertices) {
    for (const use of [...holds, ...needs, ...computations.flatMap(variablesOf)])
      use.variable = rootOf(use.variable);
  }
  for (const constraint of constraints) {
    constraint.left = rootOf(constraint.left);
    constraint.right = rootOf(constraint.right);
  }
  return { vertices, constraints };
}

/** A test of one element alone, for its condition at another position. */
function ownTestAt(condition: number, test: FieldTest): FieldTest {
  if (test.kind === "variable") return { ...test, condition };
  if (test.kind !== "computed") return test;
  const expression = withOperands(test.expression, (operand) =>
    "value" in operand ? operand : { ...operand, condition },
  );
  return { ...test, expression };
}

/**
 * The same rule with its conditions in another order, given by their present positions. That must
 * start with a positive condition, and bind each variable before a negation or a computed test needs it.
 */
export function inOrder(rule: RulePattern, order: readonly number[]): RulePattern {
  const { vertices, constraints } = joinGraphOf(rule);
  const bindings = new Map<number, BoundField>();
  const conditions = order.map((old, position): Condition => {
    const { negated, ownTests, holds, needs, computations } = vertices[old];
    const tests = ownTests.map((test) => ownTestAt(position, test));
    for (const computation of computations) {
      const expression = withOperands(computation.expression, (operand) => {
        if ("ownField" in operand) return { condition: position, boundField: operand.ownField };
        return "value" in operand ? operand : (bindings.get(operand.variable) as BoundField);
      });
      tests.push({ kind: "computed", ...computation, expression });
    }
    const compare = (field: number, predicate: Predicate, variable: number): void => {
      tests.push({ kind: "variable", field, predicate, ...(bindings.get(variable) as BoundField) });
    };
    for (const { field, predicate, variable } of needs) compare(field, predicate, variable);
    for (const { field, variable } of holds) {
      if (bindings.has(variable)) compare(field, "=", variable);
      else bindings.set(variable, { condition: position, boundField: field });
    }
    for (const { left, predicate, right } of constraints) {
      const [one, other] = [bindings.get(left), bindings.get(right)];
      if (!one || !other) continue;
      if (one.condition === position) compare(one.boundField, predicate, right);
      else if (other.condition === position) {
        compare(other.boundField, MIRRORED[predicate] ?? predicate, left);
      }
    }
    return { negated, tests };
  });
  const positions = order.map((old) => rule.written?.positions[old] ?? old);
  return { ...rule, conditions, written: { positions, specificity: specificityOf(rule) } };
}
