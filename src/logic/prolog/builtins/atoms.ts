// Atoms and numbers as text.
import { InputError } from "../../../support/errors.js";
import { Operators } from "../../syntax/operators.js";
import { Reader } from "../../syntax/reader.js";
import { Atom, codesOf, deref, Float, listOf, type Term, Var } from "../../terms/terms.js";
import { standardError } from "../../terms/thrown.js";
import { itemsOf, variablesOf } from "../../terms/walks.js";
import type { Alternatives, Builtin, Context } from "../code.js";
import {
  atomicText,
  type Builtins,
  characterOf,
  charactersOf,
  integerOf,
  Range,
  textOf,
} from "./arguments.js";

const OPERATORS = new Operators();
const isUnbound = (term: Term): boolean => deref(term) instanceof Var;

function numberIn(text: string): Term | undefined {
  if (!/^\s*[-+]?\d\S*$/.test(text) || text.endsWith(".")) return undefined;
  try {
    const { term } = new Reader({ name: "", text: text.replace(/^\s*\+/, "") }, OPERATORS).only();
    return typeof term === "number" || term instanceof Float ? term : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function wholeNumberIn(text: string): Term {
  const number = numberIn(text);
  if (number === undefined) throw standardError("syntax_error", "illegal_number");
  return number;
}

/** Works either way, from whichever side is known. */
function spelling(spell: (text: string) => Term, read: (text: string) => Term): Builtin {
  return ([atomic, list]: readonly Term[], { store }: Context): boolean =>
    isUnbound(atomic)
      ? store.unify(atomic, read(textOf(list)))
      : store.unify(list, spell(atomicText(atomic)));
}

function concatenate(
  [front, back, whole]: readonly Term[],
  { store }: Context,
): boolean | Alternatives {
  if (!isUnbound(front) && !isUnbound(back)) {
    return store.unify(whole, Atom.of(atomicText(front) + atomicText(back)));
  }
  const characters = [...atomicText(whole)];
  const part = (from: number, to?: number): Atom => Atom.of(characters.slice(from, to).join(""));
  return new Range(
    0,
    characters.length,
    (at) => store.unify(front, part(0, at)) && store.unify(back, part(at)),
  );
}

function subAtom(
  [whole, before, size, after, sub]: readonly Term[],
  { store }: Context,
): Alternatives {
  const characters = [...atomicText(whole)];
  const { length } = characters;
  const known = (term: Term): number | undefined => (isUnbound(term) ? undefined : integerOf(term));
  const width = isUnbound(sub) ? known(size) : [...atomicText(sub)].length;
  const start = known(before);
  const widths = width === undefined ? length + 1 : 1;
  return new Range(0, (start === undefined ? length + 1 : 1) * widths - 1, (number) => {
    const [from, count] = [start ?? Math.floor(number / widths), width ?? number % widths];
    const rest = length - from - count;
    if (Math.min(from, count, rest) < 0) return false;
    if (!(store.unify(before, from) && store.unify(size, count) && store.unify(after, rest)))
      return false;
    return store.unify(sub, Atom.of(characters.slice(from, from + count).join("")));
  });
}

function join([list, separator, whole]: readonly Term[], { store }: Context): boolean {
  const between = atomicText(separator);
  if (variablesOf(list).size > 0 && between !== "" && !isUnbound(whole)) {
    return store.unify(list, listOf(atomicText(whole).split(between).map(Atom.of)));
  }
  return store.unify(whole, Atom.of(itemsOf(list).map(atomicText).join(between)));
}

export const ATOM_BUILTINS: Builtins = {
  "atom_codes/2": spelling(codesOf, Atom.of),
  "atom_chars/2": spelling(charactersOf, Atom.of),
  "number_codes/2": spelling(codesOf, wholeNumberIn),
  "number_chars/2": spelling(charactersOf, wholeNumberIn),
  "name/2": spelling(codesOf, (text) => numberIn(text) ?? Atom.of(text)),
  "char_code/2": ([character, code]: readonly Term[], { store }: Context): boolean =>
    isUnbound(character)
      ? store.unify(character, Atom.of(characterOf(integerOf(code))))
      : store.unify(code, characterOf(character).codePointAt(0) as number),
  "atom_length/2": ([atom, size]: readonly Term[], { store }: Context): boolean =>
    store.unify(size, [...atomicText(atom)].length),
  "atom_number/2": ([atom, number]: readonly Term[], { store }: Context): boolean => {
    if (isUnbound(atom)) return store.unify(atom, Atom.of(atomicText(number)));
    const value = numberIn(atomicText(atom));
    return value !== undefined && store.unify(number, value);
  },
  "atom_concat/3": concatenate,
  "sub_atom/5": subAtom,
  "atomic_list_concat/3": join,
  "atomic_list_concat/2": ([list, whole]: readonly Term[], context: Context): boolean =>
    join([list, Atom.of(""), whole], context),
};
