// The classes and cases of characters.
import { Atom, argumentsIf, type Term } from "../../terms/terms.js";
import { standardError } from "../../terms/thrown.js";
import type { Builtin, Context } from "../code.js";
import { atomicText, type Builtins, callableFunctor, characterOf } from "./arguments.js";

const CLASSES: ReadonlyMap<string, RegExp> = new Map([
  ["alnum/0", /[\p{L}\p{N}]/u],
  ["alpha/0", /\p{L}/u],
  ["csym/0", /[\p{L}\p{N}_]/u],
  ["csymf/0", /[\p{L}_]/u],
  ["digit/0", /\d/],
  ["digit/1", /\d/],
  ["end_of_line/0", /[\n\r]/],
  ["lower/0", /\p{Ll}/u],
  ["lower/1", /\p{Ll}/u],
  ["punct/0", /[\p{P}\p{S}]/u],
  ["space/0", /\s/],
  ["upper/0", /\p{Lu}/u],
  ["upper/1", /\p{Lu}/u],
  ["white/0", /[ \t]/],
]);

/** A class with an argument also gives a digit's weight, or a letter in the other case. */
function classifying(asTerm: (character: string) => Term): Builtin {
  return ([given, type]: readonly Term[], { store }: Context): boolean => {
    const character = characterOf(given);
    const functor = callableFunctor(type);
    const { atom, arity } = functor;
    const members = CLASSES.get(`${atom.name}/${arity}`);
    if (!members) throw standardError("domain_error", "character_type", type);
    if (!members.test(character)) return false;
    const [detail] = argumentsIf(type, functor) ?? [];
    if (detail === undefined) return true;
    if (atom.name === "digit") return store.unify(detail, Number(character));
    const other = atom.name === "upper" ? character.toLowerCase() : character.toUpperCase();
    return store.unify(detail, asTerm(other));
  };
}

const recasing =
  (change: (text: string) => string): Builtin =>
  ([atom, changed]: readonly Term[], { store }: Context): boolean =>
    store.unify(changed, Atom.of(change(atomicText(atom))));

export const CHARACTER_BUILTINS: Builtins = {
  "char_type/2": classifying(Atom.of),
  "code_type/2": classifying((character) => character.codePointAt(0) as number),
  "upcase_atom/2": recasing((text) => text.toUpperCase()),
  "downcase_atom/2": recasing((text) => text.toLowerCase()),
};
