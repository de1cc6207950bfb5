// The attributes of one class, as the keys of an object. `customer.tier` is a key of a nested one.
import { Fault } from "../ops5/fault.js";
import { MAX_FIELDS } from "../ops5/limits.js";
import { isRecord, keysOf } from "../ops5/run/host-values.js";
import type { Declarations } from "../ops5/semantics/declarations.js";
import { type Atom, atomText } from "../ops5/syntax/atoms.js";
import { clip } from "../support/errors.js";
import { listed } from "../support/phrases.js";
import { didYouMean } from "../support/spelling.js";
import { atomOf, valueOfAtom } from "./values.js";

/**
 * Rules see no difference between an attribute that is missing and one that is null or empty, nor
 * between 0 and -0. An element keeps it aside, by path and as JSON, to give back what it was given.
 */
export type Nuance = "null" | "[]" | "[null]" | "{}" | "-0";
export type Nuances = Map<string, Nuance>;

/** An element's fields, the class first. */
export interface Content {
  atoms: Atom[];
  nuances: Nuances | undefined;
}

export interface Leaf {
  path: string;
  field: number;
  isVector: boolean;
}

type Plain = Record<string, unknown>;

const BY_NUMBER = /^\^([1-9]\d*)$/;

function stepsOf(path: string): string[] {
  const steps = path.split(".");
  return steps.includes("") ? [path] : steps;
}

/** The paths of the objects that a path leads through. */
export function branchesOf(path: string): string[] {
  const steps = stepsOf(path);
  return steps.slice(1).map((_, at) => steps.slice(0, at + 1).join("."));
}

function setOwn(object: Plain, key: string, value: unknown): void {
  if (key !== "__proto__") object[key] = value;
  else {
    const open = { writable: true, enumerable: true, configurable: true };
    Object.defineProperty(object, key, { value, ...open });
  }
}

function setPath(object: Plain, path: string, value: unknown): void {
  const steps = stepsOf(path);
  let inner = object;
  for (const step of steps.slice(0, -1)) {
    if (!Object.hasOwn(inner, step)) setOwn(inner, step, {});
    inner = inner[step] as Plain;
  }
  setOwn(inner, steps[steps.length - 1], value);
}

function setField({ atoms }: Content, field: number, atom: Atom): void {
  if (field >= MAX_FIELDS) throw new Fault(`an element has at most ${MAX_FIELDS} fields.`);
  while (atoms.length < field) atoms.push("NIL");
  atoms[field] = atom;
}

function note(content: Content, path: string, nuance: Nuance | undefined): void {
  if (nuance === undefined) content.nuances?.delete(path);
  else {
    content.nuances ??= new Map();
    content.nuances.set(path, nuance);
  }
}

/** Whether a leaf holds anything but a lone nil. */
export function isSet(atoms: readonly Atom[], { field, isVector }: Leaf): boolean {
  return (atoms[field] ?? "NIL") !== "NIL" || (isVector && atoms.length > field + 1);
}

export class Shape {
  readonly name: string;
  /** In the order of the declaration. */
  readonly leaves: Map<string, Leaf> = new Map();
  private readonly byField: (Leaf | undefined)[] = [];
  /** The leaves of each nested object. */
  private readonly branches = new Map<string, Leaf[]>();
  private readonly vectorField: number = Number.POSITIVE_INFINITY;

  constructor(
    readonly atom: Atom,
    declarations: Declarations,
    private readonly ignoresUnknown: boolean,
  ) {
    this.name = atomText(atom);
    for (const attribute of declarations.attributesOf(atom) ?? []) {
      const field = declarations.fieldOf(attribute, atom) as number;
      const leaf = {
        path: atomText(attribute),
        field,
        isVector: declarations.vectors.has(attribute),
      };
      this.leaves.set(leaf.path, leaf);
      this.byField[field] ??= leaf;
      if (leaf.isVector) this.vectorField = field;
      for (const branch of branchesOf(leaf.path)) {
        this.branches.set(branch, [...(this.branches.get(branch) ?? []), leaf]);
      }
    }
  }

  /** What a field is called: its attribute, or else "^3". */
  leafAt(field: number): Leaf {
    return (
      this.byField[Math.min(field, this.vectorField)] ?? {
        path: `^${field + 1}`,
        field,
        isVector: false,
      }
    );
  }

  /** Sets the attributes that an object names. A class that declares none takes an array too. */
  put(content: Content, given: unknown): void {
    if (isRecord(given)) this.putRecord(content, given, "");
    else if (Array.isArray(given) && this.leaves.size === 0) {
      for (const [at, value] of given.entries()) this.putLeaf(content, this.leafAt(at + 1), value);
    } else if (given !== undefined) {
      throw new Fault(`the attributes of ${clip(this.name)} must be an object.`);
    }
  }

  /** Each attribute that has been set, by its whole path, with its atoms as `convert` gives them. */
  entriesOf({ atoms, nuances }: Content, convert: (atom: Atom) => unknown): [string, unknown][] {
    const entries: [string, unknown][] = [];
    const add = (leaf: Leaf): void => {
      const { path, field, isVector } = leaf;
      const nuance = nuances?.get(path);
      if (nuance !== undefined && (nuance === "-0" ? atoms[field] === 0 : !isSet(atoms, leaf))) {
        entries.push([path, nuance === "-0" ? convert(-0) : JSON.parse(nuance)]);
      } else if (isSet(atoms, leaf)) {
        entries.push([path, isVector ? atoms.slice(field).map(convert) : convert(atoms[field])]);
      }
    };
    for (const leaf of this.leaves.values()) add(leaf);
    for (let field = 1; field < atoms.length && field < this.vectorField; field++) {
      if (!this.byField[field] && (nuances || atoms[field] !== "NIL")) add(this.leafAt(field));
    }
    if (!nuances || this.branches.size === 0) return entries;
    // An empty object shows only while it is empty, so the inner ones are looked at first.
    for (const [path, nuance] of [...nuances].sort(([a], [b]) => b.length - a.length)) {
      const isEmpty =
        this.branches.has(path) && !entries.some(([key]) => key.startsWith(`${path}.`));
      if (isEmpty) entries.push([path, JSON.parse(nuance)]);
    }
    return entries;
  }

  attributesOf(content: Content): Plain {
    const attributes: Plain = {};
    const set = this.branches.size > 0 ? setPath : setOwn;
    for (const [path, value] of this.entriesOf(content, valueOfAtom)) set(attributes, path, value);
    return attributes;
  }

  private putRecord(content: Content, record: Plain, prefix: string): void {
    const isKnown = (key: string): boolean =>
      this.leaves.has(prefix + key) || this.branches.has(prefix + key);
    for (const key of keysOf(record, isKnown)) {
      const path = prefix + key;
      const value = record[key];
      const leaf = this.leaves.get(path);
      if (leaf) this.putLeaf(content, leaf, value);
      else if (this.branches.has(path)) this.putBranch(content, path, value);
      else if (BY_NUMBER.test(path)) this.putLeaf(content, this.numbered(path), value);
      else if (!this.ignoresUnknown && value !== undefined) throw this.unknown(path);
    }
  }

  private putBranch(content: Content, path: string, value: unknown): void {
    if (isRecord(value)) {
      note(content, path, "{}");
      this.putRecord(content, value, `${path}.`);
      return;
    }
    const leaves = this.branches.get(path) as Leaf[];
    if (value !== null && value !== undefined) {
      const parts = listed(leaves.map((leaf) => `^${clip(leaf.path)}`));
      const advice = Array.isArray(value) ? " Make an element for each item of a list." : "";
      throw new Fault(`${this.describe(path)} must be an object, for ${parts}.${advice}`);
    }
    for (const leaf of leaves) {
      this.putLeaf(content, leaf, undefined);
      for (const inner of branchesOf(leaf.path)) {
        if (inner.length > path.length) note(content, inner, undefined);
      }
    }
    note(content, path, value === null ? "null" : undefined);
  }

  private putLeaf(content: Content, leaf: Leaf, value: unknown): void {
    const { path, field, isVector } = leaf;
    const { atoms } = content;
    let nuance: Nuance | undefined = value === null ? "null" : undefined;
    if (isVector) {
      if (atoms.length > field) atoms.length = field;
      const items = value ?? [];
      if (!Array.isArray(items)) {
        throw new Fault(`${this.describe(path)} is a vector-attribute, and takes an array.`);
      }
      for (let at = 0; at < items.length; at++) {
        setField(content, field + at, this.atomAt(`${path}[${at}]`, items[at]));
      }
      if (items === value && !isSet(atoms, leaf)) nuance = items.length > 0 ? "[null]" : "[]";
    } else if (value !== undefined || field < atoms.length) {
      setField(content, field, this.atomAt(path, value));
      if (Object.is(value, -0)) nuance = "-0";
    }
    note(content, path, nuance);
  }

  private atomAt(path: string, value: unknown): Atom {
    if (typeof value !== "object" || value === null || !(Array.isArray(value) || isRecord(value))) {
      return atomOf(value, () => this.describe(path));
    }
    const name = clip(path);
    let advice = `Declare its parts, such as ${name}.${clip(Object.keys(value)[0] ?? "id")}.`;
    if (path.endsWith("]")) advice = "Make an element for each item of the list.";
    else if (Array.isArray(value)) {
      advice = `Declare (vector-attribute ${name}) for a list of values, or make an element for each item.`;
    }
    const kind = Array.isArray(value) ? "an array" : "an object";
    throw new Fault(`${this.describe(path)} is ${kind}. ${advice}`);
  }

  private numbered(path: string): Leaf {
    const leaf = this.leafAt(Number(path.slice(1)) - 1);
    if (leaf.path === path && leaf.field > 0) return leaf;
    const own = leaf.field > 0 ? `^${clip(leaf.path)}` : "the class";
    throw new Fault(`field ${clip(path)} of ${clip(this.name)} is ${own}.`);
  }

  private describe(path: string): string {
    return `${path[0] === "^" ? "" : "^"}${clip(path)} of ${clip(this.name)}`;
  }

  private unknown(path: string): Fault {
    const known = [...this.leaves.keys(), ...this.branches.keys()];
    const advice = ` Add it to (literalize ${clip(this.name)} …), or compile with ignoreUnknown.`;
    const hint = didYouMean(path, known, "^") || advice;
    return new Fault(`${clip(this.name)} has no attribute ^${clip(path)}.${hint}`);
  }
}

/** Notes which of the leaves that a rule has just set are nil, so that they come back as null. */
export function noteNils(content: Content, leaves: readonly Leaf[]): void {
  for (const leaf of leaves) {
    const nil = leaf.isVector ? "[]" : "null";
    note(content, leaf.path, isSet(content.atoms, leaf) ? undefined : nil);
  }
}
