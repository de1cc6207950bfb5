// The terms of Prolog, Fleng and the reasoners. An integer is a plain number.

export type Term = number | Float | Atom | Var | Struct;

/** Boxed, since 1.0 is not 1. */
export class Float {
  constructor(readonly value: number) {}
}

const atoms = new Map<string, Atom>();

/** There is one of each name. */
export class Atom {
  private readonly functors: Functor[] = [];

  private constructor(readonly name: string) {}

  static of(name: string): Atom {
    let atom = atoms.get(name);
    if (!atom) {
      atom = new Atom(name);
      atoms.set(name, atom);
    }
    return atom;
  }

  functor(arity: number): Functor {
    this.functors[arity] ??= { atom: this, arity };
    return this.functors[arity];
  }
}

/** There is one of each name and arity. */
export interface Functor {
  readonly atom: Atom;
  readonly arity: number;
}

export class Struct {
  constructor(
    readonly functor: Functor,
    readonly args: Term[],
  ) {}
}

let variablesMade = 0;

export class Var {
  ref: Term | undefined = undefined;
  /** Older variables have smaller ones. */
  readonly id: number = variablesMade++;
}

/** Every variable so far has a smaller id. */
export function nextVariableId(): number {
  return variablesMade;
}

export function deref(term: Term): Term {
  let at = term;
  while (at instanceof Var) {
    const { ref } = at;
    if (ref === undefined) return at;
    at = ref;
  }
  return at;
}

export const functorNamed = (name: string, arity: number): Functor => Atom.of(name).functor(arity);

export function struct(name: string, ...args: Term[]): Struct {
  return new Struct(functorNamed(name, args.length), args);
}

/** An atom, if there are no arguments. */
export function applied(atom: Atom, args: Term[]): Atom | Struct {
  return args.length === 0 ? atom : new Struct(atom.functor(args.length), args);
}

export const NIL: Atom = Atom.of("[]");
export const TRUE: Atom = Atom.of("true");
export const CONS: Functor = functorNamed(".", 2);
export const COMMA: Functor = functorNamed(",", 2);
export const NECK: Functor = functorNamed(":-", 2);
export const CURLY: Functor = functorNamed("{}", 1);

export function isCallable(term: Term): term is Atom | Struct {
  return term instanceof Struct || term instanceof Atom;
}

export function functorOf(term: Atom | Struct): Functor {
  return term instanceof Atom ? term.functor(0) : term.functor;
}

export function argumentsOf(term: Atom | Struct): Term[] {
  return term instanceof Atom ? [] : term.args;
}

/** The arguments of a term, if it has this functor. */
export function argumentsIf(term: Term, functor: Functor): Term[] | undefined {
  const value = deref(term);
  return value instanceof Struct && value.functor === functor ? value.args : undefined;
}

export function listOf(items: readonly Term[], tail: Term = NIL): Term {
  let list = tail;
  for (let at = items.length - 1; at >= 0; at--) list = new Struct(CONS, [items[at], list]);
  return list;
}

export function codesOf(text: string): Term {
  return listOf(Array.from(text, (character) => character.codePointAt(0) as number));
}

/** As the term name/arity. */
export function indicatorOf({ atom, arity }: Functor): Struct {
  return struct("/", atom, arity);
}

/** Whether two terms that are not variables or compound are the same. */
export function isSameConstant(a: Term, b: Term): boolean {
  return a === b || (a instanceof Float && b instanceof Float && Object.is(a.value, b.value));
}
