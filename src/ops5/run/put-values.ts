// Puts JavaScript values into an element's fields, for external functions and the library's `make`.
import { NIL } from "../../rete/codes.js";
import { clip } from "../../support/errors.js";
import { Fault } from "../fault.js";
import {
  clashMessage,
  FieldClaims,
  foreignComplaint,
  spillComplaint,
} from "../semantics/placement.js";
import { type Atom, atomText, typedAtom } from "../syntax/atoms.js";
import { isMarked } from "../syntax/marked-atoms.js";
import type { FieldBuffer } from "./field-buffer.js";
import { atomFrom, isRecord, keysOf } from "./host-values.js";
import type { Runtime } from "./runtime.js";

/** The class of the element in a buffer, once it has one. */
export function classIn({ values }: Runtime, element: FieldBuffer): Atom | undefined {
  return element.length > 0 ? values.atomOf(element.codes[0]) : undefined;
}

/** Drops the value that a field has from before, as in a `modify`. */
export function clearField(element: FieldBuffer, field: number): void {
  if (field < element.length) element.codes[field] = NIL;
}

/** Records have the same few keys again and again, and reading one costs more than setting it. */
const typedKeys = new Map<string, Atom>();
const MOST_TYPED_KEYS = 1000;

function typedKey(key: string): Atom {
  const known = typedKeys.get(key);
  if (known !== undefined) return known;
  if (typedKeys.size >= MOST_TYPED_KEYS) typedKeys.clear();
  const atom = typedAtom(key);
  typedKeys.set(key, atom);
  return atom;
}

const BY_PLACE = "";
const setterName = (key: string): string =>
  key === BY_PLACE ? "a value without an attribute" : `"${clip(atomText(key))}"`;

/** The values of one call. No two of them may set one field. */
export class ValuePutter {
  readonly claims: FieldClaims = new FieldClaims();

  constructor(
    private readonly runtime: Runtime,
    /** Where records set their fields, if an element is being made. */
    private readonly element: FieldBuffer | undefined,
    /** Strings that are these very symbols, so that a function can hand back what it was given. */
    private readonly exact: readonly Atom[] = [],
  ) {}

  /** Takes a value, a record, or an array of both. Values go to the next places of `out`. */
  put(given: unknown, out: FieldBuffer): void {
    for (const item of Array.isArray(given) ? given : [given]) {
      if (isRecord(item)) this.putRecord(item, out);
      else this.putValue(item, BY_PLACE, out);
    }
  }

  putValue(value: unknown, key: string, out: FieldBuffer): void {
    const atom = atomOfGiven(this.runtime, value, this.exact);
    const earlier = out === this.element ? this.claims.claim(out.next, key, atom) : undefined;
    if (earlier !== undefined) {
      throw new Fault(clashMessage(setterName(earlier), setterName(key), out.next));
    }
    out.put(this.runtime.values.codeOf(atom));
  }

  private putRecord(record: Record<string, unknown>, out: FieldBuffer): void {
    const { element } = this;
    if (!element) {
      // An unknown key is the likelier slip, so it is named first.
      for (const key of Object.keys(record)) this.runtime.fieldFor(this.attributeOf(key), out);
      throw new Fault("an object sets attributes, which only make and modify have.");
    }
    const { next } = element;
    for (const key of keysOf(record, (name) => this.isOwnAttribute(name, element))) {
      const value = record[key];
      if (value === undefined) this.unset(key, element);
      else this.set(key, value, element);
    }
    element.next = next;
  }

  private set(key: string, value: unknown, element: FieldBuffer): void {
    const { runtime } = this;
    const { declarations } = runtime;
    const attribute = this.attributeOf(key);
    const className = classIn(runtime, element);
    element.next = runtime.fieldFor(attribute, element);
    const isArray = Array.isArray(value);
    const complaint =
      foreignComplaint(declarations, attribute, className) ??
      spillComplaint(declarations, attribute, className, isArray ? value.length : 1);
    if (complaint) throw new Fault(complaint);
    if (!isArray) this.putValue(value, key, element);
    else if (value.length === 0) this.unset(key, element);
    else for (const part of value) this.putValue(part, key, element);
    // An array is the whole vector, so in a `modify` nothing of a longer one stays.
    if (!isArray || !declarations.vectors.has(attribute as string)) return;
    for (
      let field = element.length - 1;
      field >= element.next && !this.claims.has(field);
      field--
    ) {
      element.length = field;
    }
  }

  /** A key without a value harms no other field, so it may be anything. */
  private unset(key: string, element: FieldBuffer): void {
    const { declarations } = this.runtime;
    const attribute = this.attributeOf(key);
    const className = classIn(this.runtime, element);
    const field = declarations.fieldOf(attribute, className);
    if (!field || this.claims.has(field)) return;
    if (!foreignComplaint(declarations, attribute, className)) clearField(element, field);
  }

  private attributeOf(key: string): Atom {
    const name = key[0] === "^" ? key.slice(1) : key;
    return isMarked(name) || this.runtime.declarations.fields.has(name) ? name : typedKey(name);
  }

  private isOwnAttribute(key: string, element: FieldBuffer): boolean {
    const own = this.runtime.declarations.attributesOf(classIn(this.runtime, element));
    return own?.includes(this.attributeOf(key) as string) ?? false;
  }
}

export function atomOfGiven({ externals }: Runtime, value: unknown, exact: readonly Atom[]): Atom {
  if (externals.conversion) return (value as Atom | undefined) ?? "NIL";
  return typeof value === "string" && exact.includes(value) ? value : atomFrom(value);
}
