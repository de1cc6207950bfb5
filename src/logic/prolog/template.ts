// A clause's terms, made ready to be built or matched without copying the clause.
import { EVALUABLES, type Evaluable, evaluate, type Value } from "../terms/arithmetic.js";
import {
  CONSTANTS,
  LISTS,
  STRUCTURES,
  type Store,
  stepBetween,
  VARIABLE_TERM,
} from "../terms/store.js";
import { CONS, deref, Float, type Functor, Struct, type Term, Var } from "../terms/terms.js";
import { copyOf, variablesOf } from "../terms/walks.js";

/** A variable's first appearance, which only fills its slot. */
export const FIRST = 0;
export const SEEN = 1;
/** An atom or an integer. */
export const SIMPLE = 2;
/** Any other term that is used as it is. */
const FIXED = 3;
export const COMPOUND = 4;
/** A part too deep to recurse into. It is copied whole, and its `args` are its variables. */
export const DEEP = 5;

const DEEPEST = 64;

/** One class for all kinds, which keeps V8's code for them simple. */
export class Template {
  readonly apply: Evaluable | undefined;

  constructor(
    readonly kind: number,
    readonly slot: number,
    readonly term: Term,
    readonly functor: Functor = CONS,
    readonly args: readonly Template[] = [],
  ) {
    this.apply = kind === COMPOUND ? EVALUABLES.get(functor) : undefined;
  }
}

export function fixed(term: Term): Template {
  return new Template(
    term instanceof Struct || term instanceof Var || term instanceof Float ? FIXED : SIMPLE,
    0,
    term,
  );
}

/** Gives each variable of a clause a slot, in the order in which running it comes to them. */
export class Slots {
  count = 0;
  private readonly known = new Map<Var, number>();

  has(variable: Var): boolean {
    return this.known.has(variable);
  }

  templateOf(whole: Term, depth: number = 0): Template {
    const term = deref(whole);
    if (term instanceof Var) {
      const slot = this.known.get(term);
      if (slot !== undefined) return new Template(SEEN, slot, term);
      this.known.set(term, this.count);
      return new Template(FIRST, this.count++, term);
    }
    if (!(term instanceof Struct)) return fixed(term);
    const isDeep = depth === DEEPEST;
    const parts = isDeep ? [...variablesOf(term)] : term.args;
    const args = parts.map((part) => this.templateOf(part, depth + 1));
    if (args.every(({ kind }) => kind === SIMPLE || kind === FIXED)) return fixed(term);
    return new Template(isDeep ? DEEP : COMPOUND, 0, term, term.functor, args);
  }

  /** A term of the clause as it stands once `filled` slots have values. */
  instance(term: Term, values: readonly Term[], filled: number): Term {
    const known = [...this.known].filter(([, slot]) => slot < filled);
    return copyOf(term, new Map(known.map(([variable, slot]) => [variable, values[slot]])));
  }
}

function buildCompound(template: Template, values: Term[]): Term {
  const { args, functor } = template;
  if (template.kind === DEEP) {
    return copyOf(template.term, new Map(args.map((one) => [one.term as Var, build(one, values)])));
  }
  if (args.length === 2)
    return new Struct(functor, [build(args[0], values), build(args[1], values)]);
  const built: Term[] = new Array(args.length);
  for (let at = 0; at < args.length; at++) built[at] = build(args[at], values);
  return new Struct(functor, built);
}

export function build(template: Template, values: Term[]): Term {
  const { kind } = template;
  if (kind === SEEN) return values[template.slot];
  if (kind === FIRST) {
    const variable = new Var();
    values[template.slot] = variable;
    return variable;
  }
  return kind < COMPOUND ? template.term : buildCompound(template, values);
}

function matchTerm(template: Template, given: Term, values: Term[], store: Store): boolean {
  const { kind } = template;
  if (kind !== COMPOUND && kind !== SIMPLE) return store.unify(given, build(template, values));
  const term = deref(given);
  const { steps } = store;
  if (term instanceof Var) {
    steps[VARIABLE_TERM]++;
    store.bind(term, kind === SIMPLE ? template.term : buildCompound(template, values));
    return true;
  }
  if (kind === SIMPLE) {
    const isSame = term === template.term;
    steps[isSame ? CONSTANTS : stepBetween(term, template.term)]++;
    return isSame;
  }
  const { functor } = template;
  if (term instanceof Struct && term.functor === functor) {
    steps[functor === CONS ? LISTS : STRUCTURES]++;
    return matchAll(template.args, term.args, values, store);
  }
  steps[stepBetween(term, template.term)]++;
  return false;
}

/** What `Store.unify` would do with the built terms, without building what is already there. */
export function matchAll(
  templates: readonly Template[],
  terms: readonly Term[],
  values: Term[],
  store: Store,
): boolean {
  for (let at = 0; at < templates.length; at++) {
    const template = templates[at];
    if (template.kind === FIRST) values[template.slot] = terms[at];
    else if (!matchTerm(template, terms[at], values, store)) return false;
  }
  return true;
}

export function match(template: Template, term: Term, values: Term[], store: Store): boolean {
  if (template.kind !== FIRST) return matchTerm(template, term, values, store);
  values[template.slot] = term;
  return true;
}

/** The value of an arithmetic expression, without building it. */
export function calculate(template: Template, values: Term[]): Value {
  const { apply, args } = template;
  if (apply)
    return apply(calculate(args[0], values), args.length > 1 ? calculate(args[1], values) : 0);
  const term = build(template, values);
  return typeof term === "number" ? term : evaluate(term);
}
