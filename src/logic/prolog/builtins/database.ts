// Reading and changing the clauses, the operators and the global variables.
import { HIGHEST_PRIORITY, OPERATOR_TYPES, type Operators } from "../../syntax/operators.js";
import {
  Atom,
  argumentsIf,
  argumentsOf,
  COMMA,
  CONS,
  deref,
  type Functor,
  functorNamed,
  functorOf,
  indicatorOf,
  NECK,
  NIL,
  Struct,
  type Term,
  Var,
} from "../../terms/terms.js";
import { standardError, typeError } from "../../terms/thrown.js";
import { copyOf, itemsOf } from "../../terms/walks.js";
import { keyOf, type Link, NEVER, nextCandidate } from "../clauses.js";
import type { Alternatives, Builtin, Clause, Context, Predicate } from "../code.js";
import { splitClause } from "../compile.js";
import { atomOf, type Builtins, countOf } from "./arguments.js";

const SLASH = functorNamed("/", 2);

/** The clauses that match `Head :- Body`, as they were at the start. */
class MatchingClauses implements Alternatives {
  private readonly wanted: Term;
  private readonly key: unknown;
  private readonly generation: number;
  private readonly predicate: Predicate;
  private link: Link<Clause> | undefined;

  constructor(
    term: Term,
    private readonly context: Context,
    private readonly erases: boolean,
  ) {
    const { head, body } = splitClause(term);
    const { database } = context;
    const [first] = argumentsOf(head);
    this.predicate = database.predicateFor(functorOf(head));
    if (this.predicate.origin !== "program") {
      const action = erases ? "modify" : "access";
      throw standardError(
        "permission_error",
        action,
        "built_in_predicate",
        indicatorOf(functorOf(head)),
      );
    }
    this.wanted = new Struct(NECK, [head, body]);
    this.key = first === undefined ? undefined : keyOf(first);
    this.generation = database.generation;
    this.link = nextCandidate(this.predicate.clauses.startFor(this.key), this.key, this.generation);
  }

  remain(): boolean {
    return this.link !== undefined;
  }

  tryNext(): boolean {
    const { store, database } = this.context;
    const { clause, next } = this.link as Link<Clause>;
    this.link = nextCandidate(next, this.key, this.generation);
    if (this.erases && clause.erased !== NEVER) return false;
    if (!store.unify(this.wanted, clause.slotCount > 0 ? copyOf(clause.term) : clause.term))
      return false;
    if (this.erases) database.erase(this.predicate, clause);
    return true;
  }
}

/** From a/1, (a/1, b/2) or a list of them. */
function indicated(term: Term): Functor[] {
  const value = deref(term);
  if (value === NIL || argumentsIf(value, CONS)) return itemsOf(value).flatMap(indicated);
  const both = argumentsIf(value, COMMA);
  if (both) return both.flatMap(indicated);
  const parts = argumentsIf(value, SLASH);
  if (!parts) throw typeError("predicate_indicator", value);
  return [atomOf(parts[0]).functor(countOf(parts[1]))];
}

function retractAll(head: Term, context: Context): boolean {
  context.database.dynamicPredicate(functorOf(splitClause(head).head));
  const clauses = new MatchingClauses(new Struct(NECK, [head, new Var()]), context, true);
  while (clauses.remain()) context.store.tentatively(() => clauses.tryNext());
  return true;
}

function defineOperators([level, kind, names]: readonly Term[], operators: Operators): void {
  const priority = countOf(level);
  const type = OPERATOR_TYPES.find((one) => one === atomOf(kind).name);
  if (priority > HIGHEST_PRIORITY)
    throw standardError("domain_error", "operator_priority", priority);
  if (!type) throw standardError("domain_error", "operator_specifier", kind);
  for (const name of deref(names) instanceof Atom ? [names] : itemsOf(names)) {
    if (atomOf(name) === COMMA.atom)
      throw standardError("permission_error", "modify", "operator", name);
    operators.define(priority, type, atomOf(name).name);
  }
}

/** One that always succeeds. */
export const action =
  (act: (args: readonly Term[], context: Context) => unknown): Builtin =>
  (args: readonly Term[], context: Context): boolean => {
    act(args, context);
    return true;
  };

const assertz = action(([term], { database }) => database.assert(copyOf(term), false));
const setGlobal = action(([name, value], { database }) =>
  database.globals.set(atomOf(name).name, copyOf(value)),
);

export const DATABASE_READERS: Builtins = {
  "clause/2": ([head, body]: readonly Term[], context: Context): Alternatives =>
    new MatchingClauses(new Struct(NECK, [head, body]), context, false),
  "nb_getval/2": ([name, value]: readonly Term[], { database, store }: Context): boolean => {
    const kept = database.globals.get(atomOf(name).name);
    if (kept === undefined) throw standardError("existence_error", "global_variable", name);
    return store.unify(value, copyOf(kept));
  },
};

export const DATABASE_CHANGERS: Builtins = {
  "assert/1": assertz,
  "assertz/1": assertz,
  "asserta/1": action(([term], { database }) => database.assert(copyOf(term), true)),
  "retract/1": ([term]: readonly Term[], context: Context): Alternatives =>
    new MatchingClauses(term, context, true),
  "retractall/1": ([head]: readonly Term[], context: Context): boolean => retractAll(head, context),
  "abolish/1": action(([term], { database }) => {
    for (const predicate of indicated(term).map((functor) => database.dynamicPredicate(functor))) {
      for (const clause of predicate.clauses.all.clauses()) database.erase(predicate, clause);
    }
  }),
  "dynamic/1": action(([term], { database }) =>
    indicated(term).map((functor) => database.dynamicPredicate(functor)),
  ),
  "op/3": action((args, { database }) => defineOperators(args, database.operators)),
  "nb_setval/2": setGlobal,
};
