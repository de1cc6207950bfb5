import type { Reporter } from "../diagnostics.js";
import type { Plan } from "../semantics/plan.js";
import { constantIn } from "../semantics/right-side.js";
import type { Atom } from "../syntax/atoms.js";
import type { Span } from "../syntax/source.js";
import type { Term } from "../syntax/tree.js";
import { ANY_ATOM, kindsOf, type Value } from "./kinds.js";
import type { Schema } from "./schema.js";
import { constant, isUnspellable, UNSPELLABLE } from "./spelling.js";

/** What holds for the whole of one translation. */
export interface Setting {
  plan: Plan;
  schema: Schema;
  integerDivision: boolean;
  /** The user's functions in CLIPS, by their names in upper case. */
  functions: ReadonlyMap<string, string>;
}

/** An element that a right side can name. */
export interface Element {
  variable: string;
  className: Atom | undefined;
  used: boolean;
  /** Bindings made before any action, since the slots of a retracted fact cannot be read. */
  saved: Set<string>;
}

/** The names that one rule, or one command, has in CLIPS. */
export class Scope {
  readonly variables = new Map<string, Value>();
  /** By a condition's number, and by element variable. */
  readonly elements = new Map<Atom, Element>();
  /** The class of the last element made, for `cbind`. */
  lastMade: Atom | undefined;
  excisesItself = false;
  isWriting = false;
  private locals = 0;

  constructor(
    readonly setting: Setting,
    readonly report: Reporter,
    readonly ruleName?: string,
    /** In a rule that `build` makes, the symbols that stand for the inserted values. */
    readonly holes: ReadonlySet<Atom> = new Set(),
  ) {}

  refuse(at: Span, message: string): void {
    this.report.error("not-exported", at, message);
  }

  constant(atom: Atom, at: Span): Value {
    if (isUnspellable(atom)) this.refuse(at, UNSPELLABLE);
    return { text: constant(atom), kinds: this.holes.has(atom) ? ANY_ATOM : kindsOf(atom) };
  }

  /** The atom, unless it stands for a value that is not yet known. */
  known(atom: Atom | undefined): Atom | undefined {
    return atom !== undefined && this.holes.has(atom) ? undefined : atom;
  }

  element(term: Term): Element {
    const key = term.kind === "variable" ? term.name : (constantIn(term) as Atom);
    const element = this.elements.get(key) as Element;
    element.used = true;
    return element;
  }

  /** A variable of our own. */
  local(stem: string): string {
    return `?${stem}-${++this.locals}`;
  }

  /** A variable that holds the list of an element's fields. */
  fieldsOf(element: Element): string {
    const { name } = this.setting.schema.templateOf(element.className);
    return this.save(element, "fields", `(fields-of-${name} ${element.variable})`);
  }

  sizeOf(element: Element): string {
    return this.save(element, "size", `(fact-slot-value ${element.variable} size)`);
  }

  private save(element: Element, what: string, value: string): string {
    const variable = `${element.variable}-${what}`;
    element.saved.add(`(bind ${variable} ${value})`);
    return variable;
  }
}
