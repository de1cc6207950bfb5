// Reads a Fleng program into clauses: a head, a flat guard and a body.
import { functorText } from "../syntax/messages.js";
import { HIGHEST_PRIORITY, OPERATOR_TYPES, Operators } from "../syntax/operators.js";
import { Reader, type ReadTerm } from "../syntax/reader.js";
import { errorAt, type Source, type Spot } from "../syntax/source.js";
import {
  Atom,
  argumentsIf,
  argumentsOf,
  COMMA,
  type Functor,
  functorNamed,
  functorOf,
  isCallable,
  NECK,
  NIL,
  nextVariableId,
  Struct,
  type Term,
  TRUE,
  type Var,
} from "../terms/terms.js";
import { splitList, variablesOf } from "../terms/walks.js";
import { BUILT_INS, type BuiltIn, EQUALITIES, isTest } from "./built-ins.js";

/** A goal or a test, as it is written. */
export interface Call {
  readonly functor: Functor;
  readonly args: readonly Term[];
  readonly spot: Spot;
}

export interface Clause {
  readonly head: readonly Term[];
  readonly guard: readonly Call[];
  readonly builtIns: readonly (Call & { readonly builtIn: BuiltIn })[];
  /** The rest of the body. */
  readonly calls: readonly Call[];
  /** The reader numbers a clause's variables in a row, so an id less this one is a slot. */
  readonly firstId: number;
  readonly slots: number;
}

export interface Program {
  readonly predicates: ReadonlyMap<Functor, readonly Clause[]>;
  readonly operators: Operators;
  /** The goal, as the body of a clause. */
  readonly query: Clause;
  readonly variables: ReadonlyMap<string, Var>;
  readonly spot: Spot;
}

const COMMIT = functorNamed("|", 2);
const DIRECTIVE = functorNamed(":-", 1);
const GRAMMAR_RULE = functorNamed("-->", 2);
const OP = functorNamed("op", 3);

interface Part {
  readonly term: Term;
  readonly spot: Spot;
}

/** The two sides of a part, if it has this functor. */
function sidesOf({ term, spot }: Part, functor: Functor, read: ReadTerm): Part[] | undefined {
  if (!(term instanceof Struct) || term.functor !== functor) return undefined;
  const offsets = read.offsets.get(term);
  return term.args.map((side, at) => ({
    term: side,
    spot: { source: spot.source, offset: offsets?.[at] ?? spot.offset },
  }));
}

function callOf({ term, spot }: Part, role: string): Call {
  if (isCallable(term)) return { functor: functorOf(term), args: argumentsOf(term), spot };
  throw errorAt(spot, `${role} must be an atom or a compound term.`);
}

function callsIn(conjunction: Part | undefined, read: ReadTerm): Call[] {
  const calls: Call[] = [];
  const todo = conjunction ? [conjunction] : [];
  for (let part = todo.pop(); part; part = todo.pop()) {
    const sides = sidesOf(part, COMMA, read);
    if (sides) todo.push(sides[1], sides[0]);
    else if (part.term !== TRUE) calls.push(callOf(part, "a goal"));
  }
  return calls;
}

/** Only one side of an equality may have new variables. It is put second, as a pattern. */
function checkedGuard(tests: Call[], head: Term): Call[] {
  const known = variablesOf(head);
  const isKnown = (term: Term): boolean => [...variablesOf(term)].every((one) => known.has(one));
  return tests.map((test) => {
    const { functor, spot } = test;
    if (!isTest(functor)) {
      throw errorAt(
        spot,
        `a guard holds only built-in tests, and ${functorText(functor)} is none.`,
      );
    }
    const isEquality = EQUALITIES.has(functor);
    const args = isEquality && !isKnown(test.args[0]) ? test.args.toReversed() : test.args;
    if (!(isEquality ? args.slice(0, 1) : args).every(isKnown)) {
      throw errorAt(
        spot,
        "this test has a variable that is not in the head, so it would never run.",
      );
    }
    if (EQUALITIES.get(functor)) for (const variable of variablesOf(args[1])) known.add(variable);
    return { functor, args, spot };
  });
}

function bodyOf(goals: Call[], firstId: number): Omit<Clause, "head" | "guard"> {
  return {
    builtIns: goals.flatMap((call) => {
      const builtIn = BUILT_INS.get(call.functor);
      return builtIn ? [{ ...call, builtIn }] : [];
    }),
    calls: goals.filter(({ functor }) => !BUILT_INS.has(functor)),
    firstId,
    slots: nextVariableId() - firstId,
  };
}

function clauseOf(read: ReadTerm, firstId: number): [Functor, Clause] {
  const [head, rest] = sidesOf(read, NECK, read) ?? [read];
  const { functor, args, spot } = callOf(head, "a head");
  if (functor === GRAMMAR_RULE) throw errorAt(spot, "Fleng has no grammar rules.");
  if (BUILT_INS.has(functor) || functor === COMMA || functor === COMMIT || head.term === TRUE) {
    throw errorAt(spot, `${functorText(functor)} is built in, and cannot be given clauses.`);
  }
  const [tests, body] = (rest && sidesOf(rest, COMMIT, read)) ?? [undefined, rest];
  const guard = checkedGuard(callsIn(tests, read), head.term);
  return [functor, { head: args, guard, ...bodyOf(callsIn(body, read), firstId) }];
}

function obey({ functor, args, spot }: Call, operators: Operators): void {
  if (functor.atom.name === "mode") return;
  if (functor !== OP) {
    throw errorAt(spot, `Fleng's directives are op/3 and mode, not ${functorText(functor)}.`);
  }
  const [priority, typeName, named] = args;
  const type = OPERATOR_TYPES.find((one) => Atom.of(one) === typeName);
  const { items, tail } = splitList(named);
  const names = tail === NIL ? items : [named];
  const isPriority = typeof priority === "number" && priority >= 0 && priority <= HIGHEST_PRIORITY;
  for (const name of names) {
    if (!isPriority || !type || !(name instanceof Atom)) {
      throw errorAt(
        spot,
        `op/3 takes a priority from 0 to ${HIGHEST_PRIORITY}, a type such as xfy, and one or more names.`,
      );
    }
    if (name === COMMA.atom || name === COMMIT.atom) {
      throw errorAt(spot, `the operator ${name.name} cannot be changed.`);
    }
    operators.define(priority, type, name.name);
  }
}

export function loadProgram(source: Source, goal: Source): Program {
  const operators = new Operators();
  const predicates = new Map<Functor, Clause[]>();
  const reader = new Reader(source, operators);
  for (;;) {
    const firstId = nextVariableId();
    const read = reader.next();
    if (!read) break;
    if (argumentsIf(read.term, DIRECTIVE)) {
      for (const call of callsIn(sidesOf(read, DIRECTIVE, read)?.[0], read)) obey(call, operators);
      continue;
    }
    const [functor, clause] = clauseOf(read, firstId);
    if (!predicates.get(functor)?.push(clause)) predicates.set(functor, [clause]);
  }
  const firstId = nextVariableId();
  const read = new Reader(goal, operators).only();
  const query = { head: [], guard: [], ...bodyOf(callsIn(read, read), firstId) };
  return { predicates, operators, query, variables: read.variables, spot: read.spot };
}
