// What the grammar's productions build. Each takes the parts that its production matched.
import type { Predicate } from "../../rete/matcher.js";
import type { Group } from "./groups.js";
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

function wholeAttribute({ value, start, end }: Token): Tree.Attribute {
  return {
    kind: "attribute",
    name: { kind: "constant", value, start: start + 1, end },
    start,
    end,
  };
}

function termOf(token: Token): Tree.Term {
  return token.kind === Kind.attribute ? wholeAttribute(token) : leaf(token);
}

function itemOf(token: Token): Tree.Attribute | Tree.Comparison {
  if (token.kind === Kind.attribute) return wholeAttribute(token);
  const { start, end } = token;
  return { kind: "comparison", predicate: "=", operand: leaf(token), start, end };
}

function appendEach(parts: Parts, nodeOf: (token: Token) => unknown): unknown[] {
  const list = parts[0] as unknown[];
  const token = parts[1] as Group;
  if (token.kind !== Kind.flatFields) list.push(nodeOf(token));
  else for (let at = 0; at < token.parts.length; at++) list.push(nodeOf(token.parts[at]));
  return list;
}

export const appendTerm = (parts: Parts): unknown[] => appendEach(parts, termOf);
export const appendItem = (parts: Parts): unknown[] => appendEach(parts, itemOf);

export function flatPattern(parts: Parts): Tree.ConditionSyntax {
  const list = parts[0] as Group;
  return pattern([list, list.parts.map(itemOf), list]);
}

export function flatCall(parts: Parts): Tree.Call {
  const list = parts[0] as Group;
  return call([list, list.parts[0], list.parts.slice(1).map(termOf), list]);
}

export function quoted(parts: Parts): Tree.Constant {
  const { value, end } = parts[1] as Token;
  return { kind: "constant", value, start: startOf(parts), end };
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
  return {
    negated: false,
    elementVariable: undefined,
    items,
    start: startOf(parts),
    end: endOf(parts),
  };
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
  const { elementVariable, items, end } = parts[2] as Tree.ConditionSyntax;
  return append([parts[0], { negated: true, elementVariable, items, start, end }]);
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
