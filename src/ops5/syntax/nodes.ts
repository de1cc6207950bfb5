// What the grammar's productions build. Each takes the parts that its production matched.
import type { Predicate } from "../../rete/matcher.js";
import { Kind, type Token } from "./lexer.js";
import type { Span } from "./source.js";
import { OPERATORS } from "./terminals.js";
import type * as Tree from "./tree.js";

/** Parts as nearley hands them over. Only the production says what each one is. */
type Parts = readonly unknown[];
type Pieces = Tree.Build["pieces"];

function constant({ value, start, end }: Token): Tree.Constant {
  return { kind: "constant", value, start, end };
}

function leaf(token: Token): Tree.Constant | Tree.Variable {
  const { kind, value, start, end } = token;
  if (kind !== Kind.variable) return constant(token);
  return { kind: "variable", name: String(value), start, end };
}

const startOf = (parts: Parts): number => (parts[0] as Span).start;
const endOf = (parts: Parts): number => (parts[parts.length - 1] as Span).end;
const verbatimOf = ({ start, end }: Span): Tree.Verbatim => ({ kind: "verbatim", start, end });

export const none = (): unknown[] => [];
export const atom = (parts: Parts): Tree.Constant | Tree.Variable => leaf(parts[0] as Token);

/** Grows the list in place, which is safe because no item is the beginning of another. */
export function append(parts: Parts): unknown[] {
  const list = parts[0] as unknown[];
  list.push(parts[1]);
  return list;
}

export function appendAtom(parts: Parts): unknown[] {
  return append([parts[0], leaf(parts[1] as Token)]);
}

export function quoted(parts: Parts): Tree.Constant {
  return { ...constant(parts[1] as Token), start: startOf(parts) };
}

export function attribute(parts: Parts): Tree.Attribute {
  const name = leaf(parts[1] as Token);
  return { kind: "attribute", name, start: startOf(parts), end: name.end };
}

/** An operand, which is a token or a quoted constant, with or without a predicate before it. */
export function comparison(parts: Parts): Tree.Comparison {
  const last = parts[parts.length - 1] as Token | Tree.Constant;
  const operand = last.kind === "constant" ? last : leaf(last);
  const predicate = parts.length === 1 ? "=" : ((parts[0] as Token).value as Predicate);
  return { kind: "comparison", predicate, operand, start: startOf(parts), end: operand.end };
}

export function choice(parts: Parts): Tree.Choice {
  const values = (parts[1] as Token[]).map(({ value }) => value);
  return { kind: "choice", values, start: startOf(parts), end: endOf(parts) };
}

export function conjunction(parts: Parts): Tree.Conjunction {
  const tests = parts[1] as Tree.Test[];
  return { kind: "conjunction", tests, start: startOf(parts), end: endOf(parts) };
}

export function pattern(parts: Parts): Tree.ConditionSyntax {
  const items = parts[1] as Tree.ConditionSyntax["items"];
  const [start, end] = [startOf(parts), endOf(parts)];
  return { negated: false, elementVariable: undefined, items, start, end };
}

/** `{ <e> pattern }` or `{ pattern <e> }` */
export function named(parts: Parts): Tree.ConditionSyntax {
  const variableFirst = "kind" in (parts[1] as object);
  const elementVariable = leaf(parts[variableFirst ? 1 : 2] as Token) as Tree.Variable;
  const { items } = parts[variableFirst ? 2 : 1] as Tree.ConditionSyntax;
  return { negated: false, elementVariable, items, start: startOf(parts), end: endOf(parts) };
}

export function appendNegated(parts: Parts): unknown[] {
  const { start } = parts[1] as Token;
  return append([parts[0], { ...(parts[2] as Tree.ConditionSyntax), negated: true, start }]);
}

export function rule(parts: Parts): Tree.RuleSyntax {
  const name = parts[2] as Token;
  return {
    kind: "rule",
    name: String(name.value),
    nameSpan: { start: name.start, end: name.end },
    conditions: parts[3] as Tree.ConditionSyntax[],
    actions: parts[5] as Tree.Action[],
    start: startOf(parts),
    end: endOf(parts),
  };
}

export function call(parts: Parts): Tree.Call {
  const name = parts[1] as Token;
  return {
    kind: "call",
    name: String(name.value),
    nameSpan: { start: name.start, end: name.end },
    terms: parts[2] as Tree.Term[],
    start: startOf(parts),
    end: endOf(parts),
  };
}

/** The operator and operand after the first of a computation, and so on. */
export function appendStep(parts: Parts): unknown[] {
  return append([parts[0], [OPERATORS.get((parts[1] as Token).value), parts[2]]]);
}

/** `(compute first steps)` or `(first steps)` */
export function compute(parts: Parts): Tree.Compute {
  const steps = parts[parts.length - 2] as [Tree.Operator, Tree.Operand][];
  return {
    kind: "compute",
    operands: [parts[parts.length - 3] as Tree.Operand, ...steps.map(([, operand]) => operand)],
    operators: steps.map(([operator]) => operator),
    start: startOf(parts),
    end: endOf(parts),
  };
}

export function build(parts: Parts): Tree.Build {
  const pieces = (parts[2] as Pieces[]).flat();
  return { kind: "build", pieces, start: startOf(parts), end: endOf(parts) };
}

export const verbatim = (parts: Parts): Pieces => (parts as Token[]).map(verbatimOf);
export const secondVerbatim = (parts: Parts): Pieces => [verbatimOf(parts[1] as Token)];
export const insertedVariable = (parts: Parts): Pieces => [leaf(parts[1] as Token)];
export const insertedFunction = (parts: Parts): Pieces => [parts[1] as Tree.Operand];

export function verbatimList(parts: Parts): Pieces {
  const inside = (parts[1] as Pieces[]).flat();
  return [verbatimOf(parts[0] as Token), ...inside, verbatimOf(parts[2] as Token)];
}
