// A program's predicates, beside the built-in ones and the library's.
import { Operators } from "../syntax/operators.js";
import { Reader, type ReadTerm } from "../syntax/reader.js";
import {
  Atom,
  applied,
  argumentsOf,
  deref,
  type Functor,
  functorNamed,
  functorOf,
  indicatorOf,
  isCallable,
  NECK,
  Struct,
  type Term,
  Var,
} from "../terms/terms.js";
import { instantiationError, standardError } from "../terms/thrown.js";
import type { Builtins } from "./builtins/arguments.js";
import { ATOM_BUILTINS } from "./builtins/atoms.js";
import { CHARACTER_BUILTINS } from "./builtins/characters.js";
import { CONTROL_BUILTINS, HALTING } from "./builtins/control.js";
import { DATABASE_CHANGERS, DATABASE_READERS } from "./builtins/database.js";
import { OUTPUT_BUILTINS } from "./builtins/output.js";
import { REFLECTION_BUILTINS } from "./builtins/reflection.js";
import { TERM_BUILTINS } from "./builtins/terms.js";
import { type Clause, type Context, type Database, Predicate } from "./code.js";
import { CONNECTIVES, compileClause, isInline, splitClause } from "./compile.js";
import { grammarBody } from "./grammar.js";
import { LIBRARY } from "./library.js";

const PURE: Builtins = {
  ...TERM_BUILTINS,
  ...ATOM_BUILTINS,
  ...CHARACTER_BUILTINS,
  ...REFLECTION_BUILTINS,
  ...CONTROL_BUILTINS,
  ...DATABASE_READERS,
  "$grammar_body/4": (
    [body, before, after, goal]: readonly Term[],
    { store }: Context,
  ): boolean => {
    if (deref(body) instanceof Var) throw instantiationError();
    return store.unify(goal, grammarBody(body, before, after));
  },
};
const EFFECTS: Builtins = { ...DATABASE_CHANGERS, ...OUTPUT_BUILTINS, ...HALTING };

/** The standard's own. A program may replace any other, as old ones often define not/1 or length/2. */
const SYSTEM = new Set(
  String.raw`var/1 nonvar/1 atom/1 number/1 integer/1 float/1 atomic/1 compound/1 ==/2 \==/2 @</2 @>/2 @=</2 @>=/2 \=/2
  compare/3 functor/3 arg/3 =../2 copy_term/2 findall/3 bagof/3 setof/3 catch/3 throw/1 clause/2 assert/1 asserta/1
  assertz/1 retract/1 op/3 write/1 nl/0 halt/0 halt/1`.split(/\s+/),
);

const isHidden = ({ atom }: Functor): boolean => atom.name.startsWith("$");
const isSystem = (functor: Functor): boolean =>
  isHidden(functor) || SYSTEM.has(`${functor.atom.name}/${functor.arity}`);
/** The library calls its own by a second name, so that a program's append/3 cannot disturb it. */
const innerName = (functor: Functor): Functor =>
  isSystem(functor) ? functor : functorNamed(`$${functor.atom.name}`, functor.arity);

function withInnerNames(term: Term): Term {
  if (!isCallable(term)) return term;
  const functor = functorOf(term);
  const args = argumentsOf(term);
  if (functor === NECK || CONNECTIVES.has(functor))
    return new Struct(functor, args.map(withInnerNames));
  return isInline(functor) ? term : applied(innerName(functor).atom, args);
}

/** Generated code has the clauses of its time built in. */
function forgetCode(predicate: Predicate): void {
  if (!predicate.entry) return;
  for (const clause of predicate.clauses.all.clauses()) clause.generated = undefined;
  predicate.entry = undefined;
  predicate.calls = 0;
}

let libraryTerms: Term[] | undefined;

function readLibrary(): Term[] {
  const reader = new Reader({ name: "library", text: LIBRARY }, new Operators());
  const terms: Term[] = [];
  for (let read = reader.next(); read; read = reader.next()) terms.push(read.term);
  return terms;
}

export class Program implements Database {
  readonly operators: Operators = new Operators();
  readonly globals: Map<string, Term> = new Map();
  generation = 0;
  private readonly predicates = new Map<Functor, Predicate>();

  constructor() {
    for (const [indicator, builtin] of Object.entries({ ...PURE, ...EFFECTS })) {
      const functor = Atom.of(indicator.slice(0, -2)).functor(Number(indicator.at(-1)));
      for (const predicate of this.provide(functor)) {
        predicate.builtin = builtin;
        predicate.hasEffect = indicator in EFFECTS;
        if (isHidden(functor)) predicate.inferences = 0;
      }
    }
    libraryTerms ??= readLibrary();
    for (const term of libraryTerms) {
      const [outer, inner] = this.provide(functorOf(splitClause(term).head));
      this.store(inner, compileClause(this, withInnerNames(term)), false);
      outer.clauses = inner.clauses;
      outer.hasCut = inner.hasCut;
    }
  }

  defined(): Functor[] {
    return [...this.predicates.values()]
      .filter(
        ({ functor, builtin, clauses }) => !isHidden(functor) && (builtin || clauses.all.live > 0),
      )
      .map(({ functor }) => functor);
  }

  predicateFor(functor: Functor): Predicate {
    let predicate = this.predicates.get(functor);
    if (!predicate) {
      predicate = new Predicate(functor);
      this.predicates.set(functor, predicate);
    }
    return predicate;
  }

  dynamicPredicate(functor: Functor): Predicate {
    return this.makeDynamic(this.ownPredicate(functor));
  }

  /** A clause of the source. */
  add(term: Term, read: ReadTerm): void {
    const predicate = this.ownPredicate(functorOf(splitClause(term).head));
    forgetCode(predicate);
    this.store(predicate, compileClause(this, term, read), false);
  }

  assert(term: Term, inFront: boolean): void {
    const predicate = this.dynamicPredicate(functorOf(splitClause(term).head));
    this.store(predicate, compileClause(this, term), inFront);
  }

  erase(predicate: Predicate, clause: Clause): void {
    this.makeDynamic(predicate);
    predicate.clauses.erase(clause, ++this.generation);
  }

  private makeDynamic(predicate: Predicate): Predicate {
    if (!predicate.isDynamic) forgetCode(predicate);
    predicate.isDynamic = true;
    return predicate;
  }

  private store(predicate: Predicate, clause: Clause, inFront: boolean): void {
    clause.born = ++this.generation;
    predicate.hasCut ||= clause.hasCut;
    predicate.clauses.add(clause, inFront);
  }

  /** Under its own name, and under its inner one. */
  private provide(functor: Functor): Predicate[] {
    return [functor, innerName(functor)].map((name) => {
      const predicate = this.predicateFor(name);
      predicate.origin = isSystem(name) ? "system" : "library";
      return predicate;
    });
  }

  /** The program's own takes the place of the library's. */
  private ownPredicate(functor: Functor): Predicate {
    const predicate = this.predicateFor(functor);
    if (predicate.origin === "program" && !isInline(functor)) return predicate;
    if (predicate.origin !== "library") {
      throw standardError("permission_error", "modify", "built_in_predicate", indicatorOf(functor));
    }
    return Object.assign(predicate, new Predicate(functor));
  }
}
