// What a body and a guard may use. The papers list none, so these are the usual ones of flat
// committed-choice languages.
import { COMPARISONS } from "../terms/arithmetic.js";
import { Atom, Float, type Functor, functorNamed, Struct, type Term } from "../terms/terms.js";

/** A `write` with a second argument binds it to `done`, so that other output can wait for that. */
export type BuiltIn = "unify" | "evaluate" | "write" | "writeln";

export const BUILT_INS: ReadonlyMap<Functor, BuiltIn> = new Map([
  [functorNamed("=", 2), "unify"],
  [functorNamed("is", 2), "evaluate"],
  [functorNamed(":=", 2), "evaluate"],
  [functorNamed("write", 1), "write"],
  [functorNamed("write", 2), "write"],
  [functorNamed("writeln", 1), "writeln"],
  [functorNamed("writeln", 2), "writeln"],
  [functorNamed("nl", 0), "writeln"],
]);

/** Holds once every clause above it has failed. */
export const OTHERWISE: Functor = functorNamed("otherwise", 0);

/** Whether each holds for terms that match. None binds a variable of the goal. */
export const EQUALITIES: ReadonlyMap<Functor, boolean> = new Map([
  [functorNamed("=", 2), true],
  [functorNamed("==", 2), true],
  [functorNamed("\\=", 2), false],
  [functorNamed("\\==", 2), false],
]);

/** Each waits until its argument is bound. */
export const TYPE_TESTS: ReadonlyMap<Functor, (term: Term) => boolean> = new Map(
  Object.entries({
    wait: (): boolean => true,
    atom: (term: Term): boolean => term instanceof Atom,
    integer: (term: Term): boolean => typeof term === "number",
    float: (term: Term): boolean => term instanceof Float,
    number: (term: Term): boolean => typeof term === "number" || term instanceof Float,
    atomic: (term: Term): boolean => !(term instanceof Struct),
    compound: (term: Term): boolean => term instanceof Struct,
  }).map(([name, holds]) => [functorNamed(name, 1), holds]),
);

export function isTest(functor: Functor): boolean {
  return (
    functor === OTHERWISE || [COMPARISONS, EQUALITIES, TYPE_TESTS].some((one) => one.has(functor))
  );
}
