// Testing, comparing, taking apart and sorting terms.
import { MOST_ARITY, MOST_CELLS } from "../../limits.js";
import {
  Atom,
  applied,
  argumentsIf,
  argumentsOf,
  deref,
  Float,
  functorNamed,
  functorOf,
  isCallable,
  listOf,
  NIL,
  Struct,
  struct,
  type Term,
  Var,
} from "../../terms/terms.js";
import { oneMoreCell, standardError, typeError } from "../../terms/thrown.js";
import { compareTerms, copyOf, itemsOf, splitList, variablesOf } from "../../terms/walks.js";
import type { Alternatives, Builtin, Context } from "../code.js";
import { atomOf, type Builtins, countOf, integerOf, Range } from "./arguments.js";

const PAIR = functorNamed("-", 2);

const test =
  (holds: (term: Term) => boolean): Builtin =>
  (args: readonly Term[]): boolean =>
    holds(deref(args[0]));

const order =
  (holds: (order: number) => boolean): Builtin =>
  (args: readonly Term[]): boolean =>
    holds(compareTerms(args[0], args[1]));

/** One whose last argument follows from its first. */
const mapping =
  (result: (term: Term) => Term): Builtin =>
  (args: readonly Term[], { store }: Context): boolean =>
    store.unify(args[1], result(deref(args[0])));

const newVariables = (count: number): Term[] => Array.from({ length: count }, () => new Var());

function sorted(items: Term[], keyOf: (item: Term) => Term, sign: number, isSet: boolean): Term {
  const keyed = items
    .map((item) => [keyOf(item), item])
    .sort((a, b) => sign * compareTerms(a[0], b[0]));
  const kept = keyed.filter(
    ([key], at) => !isSet || at === 0 || compareTerms(keyed[at - 1][0], key) !== 0,
  );
  return listOf(kept.map(([, item]) => item));
}

function keyOfPair(pair: Term): Term {
  const key = argumentsIf(pair, PAIR)?.[0];
  if (key === undefined) throw typeError("pair", pair);
  return key;
}

function sortBy([place, direction, list, result]: readonly Term[], { store }: Context): boolean {
  const [at, { name }] = [countOf(place), atomOf(direction)];
  if (!["@<", "@=<", "@>", "@>="].includes(name))
    throw standardError("domain_error", "order", name);
  const keyOf = (item: Term): Term => {
    if (at === 0) return item;
    if (item instanceof Struct && at <= item.args.length) return item.args[at - 1];
    throw typeError("compound", item);
  };
  return store.unify(
    result,
    sorted(itemsOf(list), keyOf, name.includes("<") ? 1 : -1, name.length === 2),
  );
}

function functor([whole, name, arity]: readonly Term[], { store }: Context): boolean {
  const term = deref(whole);
  if (term instanceof Struct)
    return store.unify(name, term.functor.atom) && store.unify(arity, term.args.length);
  if (!(term instanceof Var)) return store.unify(name, term) && store.unify(arity, 0);
  const count = countOf(arity);
  if (count > MOST_ARITY) throw standardError("domain_error", "arity_up_to_a_million", count);
  const top = deref(name);
  if (count === 0 && !(top instanceof Var || top instanceof Struct)) return store.unify(term, top);
  return store.unify(term, applied(atomOf(top), newVariables(count)));
}

function arg([place, whole, part]: readonly Term[], { store }: Context): boolean | Alternatives {
  const term = deref(whole);
  if (!(term instanceof Struct)) throw typeError("compound", term);
  const { args } = term;
  const holds = (at: number): boolean =>
    at >= 1 && at <= args.length && store.unify(part, args[at - 1]);
  if (!(deref(place) instanceof Var)) return holds(integerOf(place));
  return new Range(1, args.length, (at) => store.unify(place, at) && holds(at));
}

function univ([whole, list]: readonly Term[], { store }: Context): boolean {
  const term = deref(whole);
  if (isCallable(term))
    return store.unify(list, listOf([functorOf(term).atom, ...argumentsOf(term)]));
  if (!(term instanceof Var)) return store.unify(list, listOf([term]));
  const [name, ...args] = itemsOf(list);
  if (name === undefined) throw standardError("domain_error", "non_empty_list", NIL);
  const isNumber = typeof name === "number" || name instanceof Float;
  return store.unify(term, isNumber && args.length === 0 ? name : applied(atomOf(name), args));
}

function length([list, size]: readonly Term[], { store }: Context): boolean | Alternatives {
  const { items, tail } = splitList(list);
  const wanted = deref(size) instanceof Var ? undefined : integerOf(size);
  if (tail === NIL) return store.unify(size, items.length);
  if (!(tail instanceof Var)) throw typeError("list", deref(list));
  const extend = (to: number): boolean => {
    oneMoreCell(to);
    return store.unify(tail, listOf(newVariables(to - items.length))) && store.unify(size, to);
  };
  if (wanted === undefined) return new Range(items.length, MOST_CELLS, extend);
  return wanted >= items.length && extend(wanted);
}

function numberVariables([term, from, to]: readonly Term[], { store }: Context): boolean {
  let number = integerOf(from);
  for (const variable of variablesOf(term)) store.bind(variable, struct("$VAR", number++));
  return store.unify(to, number);
}

function areVariants([a, b]: readonly Term[]): boolean {
  const [ofA, ofB] = [a, b].map((term) => [...variablesOf(term)]);
  const renamed = new Map<Var, Term>(ofA.map((variable, at) => [variable, ofB[at]]));
  return ofA.length === ofB.length && compareTerms(copyOf(a, renamed), b) === 0;
}

const itself = (term: Term): Term => term;

export const TERM_BUILTINS: Builtins = {
  "var/1": test((term) => term instanceof Var),
  "nonvar/1": test((term) => !(term instanceof Var)),
  "atom/1": test((term) => term instanceof Atom),
  "number/1": test((term) => typeof term === "number" || term instanceof Float),
  "integer/1": test((term) => typeof term === "number"),
  "float/1": test((term) => term instanceof Float),
  "atomic/1": test((term) => !(term instanceof Var || term instanceof Struct)),
  "compound/1": test((term) => term instanceof Struct),
  "callable/1": test(isCallable),
  "is_list/1": test((term) => splitList(term).tail === NIL),
  "ground/1": test((term) => variablesOf(term).size === 0),
  "==/2": order((sign) => sign === 0),
  "\\==/2": order((sign) => sign !== 0),
  "@</2": order((sign) => sign < 0),
  "@>/2": order((sign) => sign > 0),
  "@=</2": order((sign) => sign <= 0),
  "@>=/2": order((sign) => sign >= 0),
  "=@=/2": areVariants,
  "\\=@=/2": (args: readonly Term[]): boolean => !areVariants(args),
  "compare/3": ([result, a, b]: readonly Term[], { store }: Context): boolean =>
    store.unify(result, Atom.of("<=>"[Math.sign(compareTerms(a, b)) + 1])),
  "\\=/2": ([a, b]: readonly Term[], { store }: Context): boolean =>
    !store.tentatively(() => store.unify(a, b)),
  "unify_with_occurs_check/2": ([a, b]: readonly Term[], { store }: Context): boolean =>
    store.unify(a, b, true),
  "functor/3": functor,
  "arg/3": arg,
  "=../2": univ,
  "copy_term/2": mapping((term) => copyOf(term)),
  "term_variables/2": mapping((term) => listOf([...variablesOf(term)])),
  "numbervars/3": numberVariables,
  "length/2": length,
  "sort/2": mapping((list) => sorted(itemsOf(list), itself, 1, true)),
  "msort/2": mapping((list) => sorted(itemsOf(list), itself, 1, false)),
  "keysort/2": mapping((list) => sorted(itemsOf(list), keyOfPair, 1, false)),
  "sort/4": sortBy,
};
