// What a program may ask about its predicates and operators, as lists for the library to go through.
import { Atom, indicatorOf, listOf, struct, type Term } from "../../terms/terms.js";
import type { Context } from "../code.js";
import { needsCompiling } from "../compile.js";
import { type Builtins, callableFunctor } from "./arguments.js";

function propertiesOf(head: Term, { database }: Context): Term[] {
  const functor = callableFunctor(head);
  const { origin, isDynamic, clauses } = database.predicateFor(functor);
  if (origin !== "program" || needsCompiling(functor)) {
    return ["defined", "built_in", "static"].map(Atom.of);
  }
  if (!isDynamic && clauses.all.live === 0) return [];
  const kinds = ["defined", isDynamic ? "dynamic" : "static"].map(Atom.of);
  return [...kinds, struct("number_of_clauses", clauses.all.live)];
}

export const REFLECTION_BUILTINS: Builtins = {
  "$properties/2": ([head, list]: readonly Term[], context: Context): boolean =>
    context.store.unify(list, listOf(propertiesOf(head, context))),
  "$predicates/1": ([list]: readonly Term[], { database, store }: Context): boolean => {
    const own = database.defined().filter((one) => database.predicateFor(one).origin === "program");
    return store.unify(list, listOf(own.map(indicatorOf)));
  },
  "$operators/1": ([list]: readonly Term[], { database, store }: Context): boolean => {
    const { prefix, infix, postfix } = database.operators;
    const all = [...prefix, ...infix, ...postfix].map(([name, { priority, type }]) =>
      struct("op", priority, Atom.of(type), Atom.of(name)),
    );
    return store.unify(list, listOf(all));
  },
};
