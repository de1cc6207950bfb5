import type { ElementId, ElementStore } from "../../rete/elements.js";
import type { Instantiation } from "../../rete/matcher.js";
import type { Declarations } from "../semantics/declarations.js";
import { type Atom, atomSource } from "../syntax/atoms.js";
import type { RuleBase } from "./rule-base.js";
import type { Values } from "./values.js";

/** What it takes of a `Runtime` to put elements and instantiations into words. */
interface Displayed {
  readonly store: ElementStore;
  readonly values: Values;
  readonly rules: RuleBase;
  readonly declarations: Declarations;
}

/** An element's fields, up to the last that was set. */
export function atomsOf({ store, values }: Displayed, element: ElementId): Atom[] {
  const atoms: Atom[] = [];
  const length = store.lengthOf(element);
  for (let field = 0; field < length; field++)
    atoms.push(values.atomOf(store.field(element, field)));
  return atoms;
}

/** "12: (GUEST ^NAME ANN)". What is in the parentheses would make the element again. */
export function formatElement(runtime: Displayed, element: ElementId): string {
  return `${runtime.store.tagOf(element)}: ${formatAtoms(runtime.declarations, atomsOf(runtime, element))}`;
}

export function formatAtoms(declarations: Declarations, atoms: readonly Atom[]): string {
  const layout = declarations.layoutOf(atoms[0]);
  const words: string[] = [];
  let inVector = layout.length === 0;
  let next = 0;
  atoms.forEach((atom, field) => {
    const attribute = layout[field];
    if (attribute !== undefined) inVector = declarations.vectors.has(attribute);
    if (atom === "NIL" && field > 0 && !inVector) return;
    if (attribute !== undefined) words.push(`^${atomSource(attribute)}`);
    else if (field !== next) words.push(`^${field + 1}`);
    words.push(atomSource(atom));
    next = field + 1;
  });
  return `(${words.join(" ")})`;
}

/** "RULE 12 7" */
export function formatInstantiation({ rules, store }: Displayed, one: Instantiation): string {
  let text = rules.withId(one.rule)?.rule.name ?? "?";
  for (const element of one.elements) text += ` ${store.tagOf(element)}`;
  return text;
}
