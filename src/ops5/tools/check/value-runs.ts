// Cuts a condition, a make or a modify at its attributes. Most slips leave a value too many there.
import type { Declarations } from "../../semantics/declarations.js";
import { constantIn } from "../../semantics/right-side.js";
import type { Atom } from "../../syntax/atoms.js";
import type { Attribute, ConditionSyntax, Term } from "../../syntax/tree.js";

type Item = Term | ConditionSyntax["items"][number];
export type Value = Exclude<Item, Attribute>;

/** The values up to the next attribute. */
export interface ValueRun {
  /** Undefined for the values that follow the class. */
  attribute: Atom | undefined;
  values: Value[];
  /** Whether they follow an attribute that is meant to hold one value. */
  takesOne: boolean;
  /** How many of them come before the class's vector attribute, which may hold any words. */
  beforeVector: number;
}

/** `items` come after the class, or after the element of a modify. */
export function valueRuns(
  items: readonly Item[],
  className: Atom | undefined,
  declarations: Declarations,
): ValueRun[] {
  const { vectors } = declarations;
  const layout = className === undefined ? [] : declarations.layoutOf(className);
  const vector = layout.findIndex((name) => name !== undefined && vectors.has(name));
  const runAfter = (attribute: Atom | undefined): ValueRun => {
    const field = attribute === undefined ? 1 : (declarations.fieldOf(attribute, className) ?? 1);
    const takesOne = typeof attribute === "string" && !vectors.has(attribute);
    const beforeVector = vector < 0 ? Number.POSITIVE_INFINITY : vector - field;
    return { attribute, values: [], takesOne, beforeVector };
  };
  const runs = [runAfter(undefined)];
  for (const item of items) {
    if (item.kind === "attribute") runs.push(runAfter(constantIn(item.name) ?? 1));
    else runs[runs.length - 1].values.push(item);
  }
  return runs;
}

/** A constant in an action, or one that a condition tests for. */
export function plainConstant(value: Value | undefined): Atom | undefined {
  if (value?.kind === "constant") return value.value;
  const isPlain = value?.kind === "comparison" && value.start === value.operand.start;
  return isPlain && value.operand.kind === "constant" ? value.operand.value : undefined;
}
