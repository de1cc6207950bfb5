// Reads a knowledge base into clauses:
//
//   fact wet ; covered :- rain, not indoors.
//   hypothesis ok(Gate).
import type { InputError } from "../../support/errors.js";
import { grouped } from "../../support/phrases.js";
import { didYouMean } from "../../support/spelling.js";
import { sumOf } from "../../support/statistics.js";
import { brief, functorText } from "../syntax/messages.js";
import { Operators } from "../syntax/operators.js";
import { Reader, type ReadTerm } from "../syntax/reader.js";
import { errorAt, type Source, type Spot } from "../syntax/source.js";
import { termText } from "../syntax/writer.js";
import {
  type Atom,
  argumentsOf,
  COMMA,
  functorNamed,
  functorOf,
  isCallable,
  NECK,
  Struct,
  struct,
  type Term,
  type Var,
} from "../terms/terms.js";
import { variablesOf } from "../terms/walks.js";
import { MOST_LITERALS } from "./limits.js";

export interface Literal {
  atom: Atom | Struct;
  isNegated: boolean;
}

export interface Hypothesis extends Literal {
  spot: Spot;
}

export interface KnowledgeBase {
  /** Each says that at least one of its literals holds, whatever its variables stand for. */
  clauses: { literals: Literal[]; spot: Spot }[];
  hypotheses: Hypothesis[];
}

const NOT = functorNamed("not", 1);
const OR = functorNamed(";", 2);
const KEYWORDS = ["fact", "hypothesis"];
/** Read as plain predicates, these would never hold, and nothing would say why. */
const PROLOG_ONLY = new Set(
  String.raw`! true fail false \+ -> *-> | :- ?- --> . = \= == \== is < > =< >= =:= =\=`.split(" "),
);
const TOO_LARGE = `with their contrapositives, the facts have more than ${grouped(MOST_LITERALS)} literals.`;

const OPERATORS = new Operators();
OPERATORS.define(900, "fy", "not");
for (const keyword of KEYWORDS) OPERATORS.define(1200, "fy", keyword);

export function literalText(
  { atom, isNegated }: Literal,
  nameOf = (_: Var): string => "_",
): string {
  const term = isNegated ? struct("not", atom) : atom;
  return termText(term, { operators: OPERATORS, quoted: true, nameOf });
}

function mistake({ spot }: ReadTerm, offset: number, reason: string): InputError {
  return errorAt({ source: spot.source, offset }, reason);
}

/** The clauses of a formula, or of its negation. The reader bounds the depth. */
function clausesOf(read: ReadTerm, term: Term, offset: number, isNegated: boolean): Literal[][] {
  if (!isCallable(term)) {
    throw mistake(read, offset, "a predicate must stand here, not a variable or a number.");
  }
  const functor = functorOf(term);
  const offsets = (term instanceof Struct && read.offsets.get(term)) || [];
  const part = (at: number, isFlipped: boolean): Literal[][] =>
    clausesOf(read, argumentsOf(term)[at], offsets[at], isNegated !== isFlipped);
  if (functor === NOT) return part(0, true);
  if (functor === COMMA || functor === OR || functor === NECK) {
    const [left, right] = [part(0, false), part(1, functor === NECK)];
    const [inLeft, inRight] = [left, right].map((side) => sumOf(side, ({ length }) => length));
    const isAnd = (functor === COMMA) !== isNegated;
    const size = isAnd ? inLeft + inRight : inLeft * right.length + inRight * left.length;
    if (size > MOST_LITERALS) throw mistake(read, offset, TOO_LARGE);
    return isAnd ? left.concat(right) : left.flatMap((one) => right.map((two) => one.concat(two)));
  }
  if (PROLOG_ONLY.has(functor.atom.name) || functor.atom === NOT.atom) {
    const reason = `${functorText(functor)} means nothing here. Join predicates with , ; :- and not.`;
    throw mistake(read, offset, reason);
  }
  return [[{ atom: term, isNegated }]];
}

/** The keyword of a statement, and the clauses of what follows it. */
function statementOf(read: ReadTerm): { keyword: string; clauses: Literal[][] } {
  const { term, spot, offsets } = read;
  const keyword = term instanceof Struct ? term.functor.atom.name : "";
  if (!(term instanceof Struct && KEYWORDS.includes(keyword))) {
    const rule = "a statement is the word fact or hypothesis, a space and a formula.";
    throw errorAt(spot, rule + didYouMean(keyword, KEYWORDS));
  }
  if (term.args.length > 1) {
    throw errorAt(spot, `${keyword} takes one formula. Leave out the parentheses around it.`);
  }
  return { keyword, clauses: clausesOf(read, term.args[0], offsets.get(term)?.[0] ?? 0, false) };
}

export function readKnowledge(source: Source): KnowledgeBase {
  const base: KnowledgeBase = { clauses: [], hypotheses: [] };
  const reader = new Reader(source, OPERATORS);
  for (let read = reader.next(), size = 0; read; read = reader.next()) {
    const { spot } = read;
    const { keyword, clauses } = statementOf(read);
    if (keyword === "fact") {
      size += sumOf(clauses, ({ length }) => length ** 2);
      if (size > MOST_LITERALS) throw errorAt(spot, TOO_LARGE);
      for (const literals of clauses) base.clauses.push({ literals, spot });
    } else if (clauses.flat().length === 1) base.hypotheses.push({ ...clauses[0][0], spot });
    else {
      const advice = "Give the formula a name, and state it as a fact that follows from the name.";
      throw errorAt(spot, `a hypothesis is one literal. ${advice}`);
    }
  }
  return base;
}

/** Literals without variables, all of which were seen to hold. */
export function readObservation(source: Source, base: KnowledgeBase): Literal[] {
  const read = new Reader(source, OPERATORS).only();
  const { term, spot } = read;
  const clauses = clausesOf(read, term, spot.offset, false);
  if (clauses.some(({ length }) => length > 1)) {
    throw errorAt(spot, "an observation is literals with commas between them, and has no ; or :-.");
  }
  const stated = [...base.clauses.flatMap(({ literals }) => literals), ...base.hypotheses];
  const known = new Set(stated.map(({ atom }) => functorOf(atom)));
  for (const [{ atom }] of clauses) {
    if (variablesOf(atom).size > 0) {
      throw errorAt(spot, `an observation has no variables, but ${brief(atom)} does.`);
    }
    if (known.has(functorOf(atom))) continue;
    const name = functorText(functorOf(atom));
    const hint = didYouMean(name, [...known].map(functorText));
    throw errorAt(spot, `no fact or hypothesis mentions ${name}.${hint}`);
  }
  return clauses.flat();
}
