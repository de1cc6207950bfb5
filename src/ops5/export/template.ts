// The deftemplate of a class. It learns its shape from the way that the program uses the class.
import type { Declarations } from "../semantics/declarations.js";
import type { Atom } from "../syntax/atoms.js";
import { ANY_ATOM, comparable, type Kinds, kindsOf, SYMBOL, type Value } from "./kinds.js";
import { constant, identifier, list } from "./spelling.js";

/** A field this far past the declared ones gets no slot merely for being set. */
const MOST_EXTRA_SLOTS = 16;

type Trait =
  /** It has a slot for every field up to the last tested, and the multislot `more` for the rest. */
  | "open"
  /** Something asks for its last field, so the slot `size` counts the fields. */
  | "measured"
  /** Some action sets fields that are known only when it runs. */
  | "set-anywhere"
  /** `substr` takes values from it. */
  | "copied";

export class Template {
  readonly name: string;
  /** Grows with everything that is learnt, so that the translation can tell when it has settled. */
  revisions = 0;
  private readonly attributes: readonly (string | undefined)[];
  private readonly traits = new Set<Trait>();
  /** By field, for those that have a slot. */
  private readonly kinds: Kinds[] = [];
  private readonly compared = new Set<number>();
  /** The fields that every `make` sets. */
  private alwaysSet?: Set<number>;

  /** Without a class, it is the one template of all elements, and the class has a slot too. */
  constructor(
    readonly className: Atom | undefined,
    declarations: Declarations,
  ) {
    this.name = className === undefined ? "element" : identifier(className);
    this.attributes = className === undefined ? ["CLASS"] : declarations.layoutOf(className);
    this.attributes.forEach((attribute, field) => {
      this.note(field, 0);
      if (className !== undefined && declarations.vectors.has(attribute as string))
        this.learn("open");
    });
  }

  is(trait: Trait): boolean {
    return this.traits.has(trait);
  }

  learn(...traits: Trait[]): void {
    for (const trait of traits) if (!this.is(trait)) this.revisions += this.traits.add(trait).size;
  }

  /** The slot of a field that a condition looks at. */
  slot(field: number): string {
    this.note(field, 0);
    const attribute = this.attributes[field];
    return attribute === undefined ? `field-${field + 1}` : identifier(attribute);
  }

  kindsAt(field: number): Kinds {
    const unset = this.alwaysSet?.has(field) === false ? SYMBOL : 0;
    return (this.kinds[field] ?? 0) | unset | (this.is("set-anywhere") ? ANY_ATOM : 0);
  }

  noteEqualityTest(field: number): void {
    if (!this.compared.has(field)) this.revisions += this.compared.add(field).size;
  }

  /** Whether a field that is set goes to a slot, and not to `more`. */
  hasSlot(field: number): boolean {
    if (field > this.attributes.length + MOST_EXTRA_SLOTS) this.learn("open");
    return !this.is("open") || field < this.kinds.length;
  }

  /** "(SLOT value)", for a field that has a slot. */
  set(field: number, given: Value): string {
    const value = this.compared.has(field) || this.is("copied") ? comparable(given) : given;
    this.note(field, value.kinds);
    return `(${this.slot(field)} ${value.text})`;
  }

  /** A new fact. `values` is by field, and may have gaps. */
  fact(values: Value[]): string {
    this.noteMade(values);
    const slots: string[] = [];
    const more: string[] = [];
    for (let field = this.firstField; field < values.length; field++) {
      const value: Value | undefined = values[field];
      if (!this.hasSlot(field)) more.push(value ? comparable(value).text : "NIL");
      else if (value?.text === "NIL") this.note(field, SYMBOL);
      else if (value) slots.push(this.set(field, value));
    }
    if (this.is("measured")) slots.push(`(size ${values.length})`);
    if (more.length > 0) slots.push(`(more ${more.join(" ")})`);
    return `(${[this.name, ...slots].join(" ")})`;
  }

  /** The fact for an element whose fields are known. */
  factOf(atoms: readonly Atom[]): string {
    const values: Value[] = [];
    atoms.forEach((atom, field) => {
      if (atom !== "NIL" || field === atoms.length - 1)
        values[field] = { text: constant(atom), kinds: kindsOf(atom) };
    });
    return this.fact(values);
  }

  /** The deftemplate and, if needed, the functions between a fact and the list of its fields. */
  definitions(): string[] {
    const all = this.is("open") ? [...this.kinds.keys()] : Object.keys(this.kinds).map(Number);
    const fields = all.filter((field) => field >= this.firstField);
    const slots = fields.map((field) => `(slot ${this.slot(field)} (default NIL))`);
    if (this.is("measured")) slots.push("(slot size)");
    if (this.is("open")) slots.push("(multislot more)");
    const template = `(${[`deftemplate ${this.name}`, ...slots].join("\n  ")})`;
    return this.is("set-anywhere") || this.is("copied")
      ? [template, this.reader(fields), this.maker(fields)]
      : [template];
  }

  private get firstField(): number {
    return this.className === undefined ? 0 : 1;
  }

  private reader(fields: number[]): string {
    const slots = [...fields.map((field) => this.slot(field)), "more"];
    const all = list(
      "create$",
      this.className === undefined ? "" : constant(this.className),
      ...slots.map((slot) => `(fact-slot-value ?fact ${slot})`),
    );
    const body = this.is("measured") ? `(subseq$ ${all} 1 (fact-slot-value ?fact size))` : all;
    return `(deffunction fields-of-${this.name} (?fact)\n  ${body})`;
  }

  private maker(fields: number[]): string {
    const fact = list(
      this.name,
      ...fields.map((field) => `(${this.slot(field)} (ops-nth ${field + 1} ?fields))`),
      this.is("measured") ? "(size (length$ ?fields))" : "",
      `(more (subseq$ ?fields ${this.firstField + fields.length + 1} (length$ ?fields)))`,
    );
    return `(deffunction make-${this.name} (?fields)\n  (assert ${fact}))`;
  }

  private note(field: number, kinds: Kinds): void {
    const known = this.kinds[field];
    this.kinds[field] = (known ?? 0) | kinds;
    if (this.kinds[field] !== known) this.revisions++;
  }

  private noteMade(values: Value[]): void {
    if (!this.alwaysSet) this.revisions++;
    this.alwaysSet ??= new Set(Object.keys(values).map(Number));
    for (const field of this.alwaysSet) {
      if (!values[field] && this.alwaysSet.delete(field)) this.revisions++;
    }
  }
}
