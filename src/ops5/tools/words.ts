// How the tools name the parts of a rule.
import { clip } from "../../support/errors.js";
import type { Declarations } from "../semantics/declarations.js";
import type { Rule } from "../semantics/rule.js";
import { type Atom, shown } from "../syntax/atoms.js";
import type { Span } from "../syntax/source.js";

/** "^name" where the class has a name for the field, or else "^3". */
export function fieldName(
  declarations: Declarations,
  className: Atom | undefined,
  field: number,
): string {
  const name = className === undefined ? undefined : declarations.layoutOf(className)[field];
  return `^${shown(name ?? field + 1)}`;
}

/** A field as one of a rule's conditions calls it, which may be by a borrowed attribute. */
export function testedField(rule: Rule, condition: number, field: number): string {
  const { className, syntax } = rule.conditions[condition];
  for (const item of syntax.items) {
    if (item.kind !== "attribute" || item.name.kind !== "constant") continue;
    const { value } = item.name;
    if (rule.declarations.fieldOf(value, className) === field) return `^${shown(value)}`;
  }
  return field === 0 ? "the class" : fieldName(rule.declarations, className, field);
}

/** A piece of a rule's text on one line, without its comments. */
export function excerpt({ source }: Rule, span: Span, width: number = 80): string {
  const text = source.slice(span).replace(/(\|[^|]*\||"[^"]*")|;.*/g, "$1");
  return clip(text.replace(/\s+/g, " "), width);
}
