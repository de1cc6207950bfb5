import type { Atom } from "../syntax/atoms.js";

type Layout = readonly (string | undefined)[];

/** The declared classes and attributes. Fields count from 0 here, and from 1 in programs. */
export class Declarations {
  private readonly layouts = new Map<Atom, Layout>();

  constructor(
    /** Each class's attributes, in the order of the declarations. */
    readonly classes: ReadonlyMap<string, readonly string[]> = new Map(),
    readonly vectors: ReadonlySet<string> = new Set(),
    /** The fields that `literal` gave. */
    readonly literals: ReadonlyMap<string, number> = new Map(),
    /** Every attribute's field, which all classes share. */
    readonly fields: ReadonlyMap<string, number> = new Map(),
    /** Where a class that came after those fields were in use had to depart from them. */
    readonly ownFields: ReadonlyMap<Atom, ReadonlyMap<string, number>> = new Map(),
  ) {}

  /** The field of `^name` or `^3`. */
  fieldOf(attribute: Atom, className?: Atom): number | undefined {
    if (typeof attribute === "number") {
      return Number.isInteger(attribute) && attribute >= 1 ? attribute - 1 : undefined;
    }
    const own = className === undefined ? undefined : this.ownFields.get(className);
    return own?.get(attribute) ?? this.fields.get(attribute);
  }

  /** Undefined for a class that is not declared. */
  attributesOf(className: Atom | undefined): readonly string[] | undefined {
    return typeof className === "string" ? this.classes.get(className) : undefined;
  }

  /** A class's attributes by field, with gaps where it has none. */
  layoutOf(className: Atom): Layout {
    const known = this.layouts.get(className);
    if (known) return known;
    const layout: (string | undefined)[] = [];
    for (const attribute of this.attributesOf(className) ?? []) {
      const field = this.fieldOf(attribute, className);
      if (field) layout[field] ??= attribute;
    }
    if (layout.length > 0) this.layouts.set(className, layout);
    return layout;
  }
}
