// Phrases that the tools share.
import { clip } from "../../support/errors.js";
import type { Declarations } from "../check/declarations.js";
import type { Rule } from "../check/rule.js";
import { type Atom, shown } from "../syntax/atoms.js";
import type { Span } from "../syntax/source.js";

export const grouped = (count: number): string => count.toLocaleString("en");

/** "1 rule", "2,000 rules" */
export function counted(count: number, noun: string, plural: string = `${noun}s`): string {
  return `${grouped(count)} ${count === 1 ? noun : plural}`;
}

/** "a, b and c", or "a, b and 7 more" */
export function listed(items: readonly string[], most: number = 6): string {
  const kept = items.slice(0, items.length > most ? most - 1 : most);
  if (kept.length < items.length) kept.push(`${grouped(items.length - kept.length)} more`);
  return kept.length < 2 ? kept.join("") : `${kept.slice(0, -1).join(", ")} and ${kept.at(-1)}`;
}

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
