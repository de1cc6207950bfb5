// Keeps data out of the wrong field. Program text may set any field, as in Forgy's interpreter, but
// whoever writes a file or a JavaScript object knows nothing of shared field numbers.
import { type Atom, shown } from "../syntax/atoms.js";
import type { Declarations } from "./declarations.js";

/** Why a class cannot borrow another's attribute: the field is part of one of its own. */
export function foreignComplaint(
  declarations: Declarations,
  attribute: Atom,
  className: Atom | undefined,
): string | undefined {
  if (typeof attribute === "number" || className === undefined) return undefined;
  const layout = declarations.layoutOf(className);
  const field = declarations.fieldOf(attribute, className) as number;
  if (layout[field] === attribute || declarations.attributesOf(className)?.includes(attribute)) {
    return undefined;
  }
  const isVectorBefore = (own: string | undefined, at: number): boolean =>
    own !== undefined && at < field && declarations.vectors.has(own);
  const own = layout[field] ?? layout.find(isVectorBefore);
  if (own === undefined) return undefined;
  return `${shown(className)} has no attribute ^${shown(attribute)}, whose field is that of its ^${shown(own)}.`;
}

/** Why an attribute cannot take so many values: they would run into the class's next attribute. */
export function spillComplaint(
  declarations: Declarations,
  attribute: Atom,
  className: Atom | undefined,
  count: number,
): string | undefined {
  if (count < 2 || typeof attribute === "number" || className === undefined) return undefined;
  const layout = declarations.layoutOf(className);
  const field = declarations.fieldOf(attribute, className) as number;
  if (layout[field] === attribute && declarations.vectors.has(attribute)) return undefined;
  const next = layout.slice(field + 1, field + count).find((own) => own !== undefined);
  if (next === undefined) return undefined;
  const name = shown(attribute);
  const advice = declarations.vectors.has(attribute)
    ? `Add it to (literalize ${shown(className)} …), which lacks this vector-attribute.`
    : `Declare (vector-attribute ${name}), or give one value.`;
  return `the ${count} values for ^${name} run into ^${shown(next)}. ${advice}`;
}

/** The fields that the keys or columns of one record have set. */
export class FieldClaims {
  private readonly setters: string[] = [];
  private readonly atoms: Atom[] = [];

  /** Notes a value. Gives the earlier setter of its field, if that gave another value. */
  claim(field: number, setter: string, atom: Atom): string | undefined {
    const earlier = this.setters[field];
    if (earlier !== undefined && this.atoms[field] !== atom) return earlier;
    this.setters[field] = setter;
    this.atoms[field] = atom;
    return undefined;
  }

  has(field: number): boolean {
    return this.setters[field] !== undefined;
  }
}

export function clashMessage(earlier: string, later: string, field: number): string {
  return `${earlier} and ${later} both set field ${field + 1}. Remove or rename one of them.`;
}
