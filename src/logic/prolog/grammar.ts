// Turns grammar rules into clauses.
import type { ReadTerm } from "../syntax/reader.js";
import {
  Atom,
  applied,
  argumentsIf,
  argumentsOf,
  COMMA,
  CONS,
  CURLY,
  deref,
  type Functor,
  functorNamed,
  functorOf,
  isCallable,
  listOf,
  NECK,
  NIL,
  Struct,
  struct,
  type Term,
  Var,
} from "../terms/terms.js";
import { typeError } from "../terms/thrown.js";
import { itemsOf } from "../terms/walks.js";
import { CONNECTIVES } from "./compile.js";

export const GRAMMAR_RULE: Functor = functorNamed("-->", 2);
const CUT = Atom.of("!");

type Offsets = ReadTerm["offsets"];

/** A term in the place of another, whose arguments' places it takes over. */
function inPlaceOf(old: Struct, made: Struct, offsets: Offsets | undefined): Struct {
  const places = offsets?.get(old);
  if (places) offsets?.set(made, places);
  return made;
}

function extended(term: Term, before: Term, after: Term): Term {
  const value = deref(term);
  if (!isCallable(value)) throw typeError("callable", value);
  return applied(functorOf(value).atom, [...argumentsOf(value), before, after]);
}

/** The goal that holds if the list `before` is this body followed by `after`. */
export function grammarBody(body: Term, before: Term, after: Term, offsets?: Offsets): Term {
  const term = deref(body);
  const staying = (goal: Term): Term => struct(",", goal, struct("=", before, after));
  if (term instanceof Var) return struct("$phrase", term, before, after);
  if (term === NIL || argumentsIf(term, CONS))
    return struct("=", before, listOf(itemsOf(term), after));
  if (term === CUT) return staying(term);
  if (!(term instanceof Struct)) return extended(term, before, after);
  const { functor, args } = term;
  if (functor === CURLY) return inPlaceOf(term, staying(args[0]) as Struct, offsets);
  if (!CONNECTIVES.has(functor)) return extended(term, before, after);
  const middle = new Var();
  const part = (at: number, from: Term, to: Term): Term => grammarBody(args[at], from, to, offsets);
  if (args.length === 1) return staying(new Struct(functor, [part(0, before, middle)]));
  const isChoice = ";|".includes(functor.atom.name);
  const parts = [
    part(0, before, isChoice ? after : middle),
    part(1, isChoice ? before : middle, after),
  ];
  return inPlaceOf(term, new Struct(functor, parts), offsets);
}

export function grammarClause(rule: Struct, offsets: Offsets): Term {
  const [before, after] = [new Var(), new Var()];
  const [head, pushedBack] = argumentsIf(rule.args[0], COMMA) ?? [rule.args[0]];
  const middle = pushedBack === undefined ? after : new Var();
  let body = grammarBody(rule.args[1], before, middle, offsets);
  if (pushedBack !== undefined) body = struct(",", body, grammarBody(pushedBack, after, middle));
  return inPlaceOf(rule, new Struct(NECK, [extended(head, before, after), body]), offsets);
}
