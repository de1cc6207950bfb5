// Turns the values of a right side into closures over codes.
import { type Code, isSymbol, NIL } from "../../rete/codes.js";
import { Fault } from "../fault.js";
import { type Atom, shown } from "../syntax/atoms.js";
import { keywordOf } from "../syntax/marked-atoms.js";
import type { Call, Compute, Operand, Term } from "../syntax/tree.js";
import { type Operation, operationFor } from "./arithmetic.js";
import { type CallSite, callExternal } from "./call-external.js";
import type { Filler, Numeric, Single, Slot } from "./compiled.js";
import { FieldBuffer } from "./field-buffer.js";
import type { Scope } from "./scope.js";
import { CRLF, RJUST, TABTO } from "./values.js";
import { checkedColumn } from "./writer.js";

const fixed = (code: Code): Single => ({ kind: "constant", code, get: (): Code => code });

export function compileGenatom({ runtime }: Scope): Single {
  const { values, once } = runtime;
  if (!runtime.spelling.keepsCase) return { kind: "other", get: (): Code => values.fresh() };
  return { kind: "other", get: (): Code => values.codeOf(once(() => values.freshText())) };
}

function singleFor(scope: Scope, term: Operand): Single | undefined {
  const { values } = scope.runtime;
  if (term.kind === "variable") return scope.variable(term.name);
  if (term.kind === "constant") return fixed(scope.constant(term.value));
  if (term.kind === "compute") {
    const number = compileCompute(scope, term);
    const { get } = number;
    return { kind: "number", number, get: (): Code => values.ofNumber(get()) };
  }
  if (term.name === "CRLF") return fixed(CRLF);
  if (term.name === "GENATOM") return compileGenatom(scope);
  if (term.name !== "LITVAL") return undefined;
  const attribute = compileAtom(scope, term.terms[0]);
  const get = (): Code => {
    const name = attribute();
    const field = scope.runtime.declarations.fieldOf(name);
    return values.codeOf(field === undefined ? name : field + 1);
  };
  return { kind: "other", get };
}

/** The first of some terms' values, or nil if they give none. */
export function compileFirst(scope: Scope, terms: readonly Term[]): Single {
  const [first] = terms;
  const single = terms.length === 1 && first.kind !== "attribute" && singleFor(scope, first);
  if (single) return single;
  const fill = compileTerms(scope, terms);
  const buffer = new FieldBuffer();
  const get = (): Code => {
    fill(buffer.clear());
    return buffer.length > 0 ? buffer.codes[0] : NIL;
  };
  return { kind: "other", get };
}

function compileAtom(scope: Scope, term: Term): () => Atom {
  const { values } = scope.runtime;
  const { get } = compileFirst(scope, [term]);
  return (): Atom => values.atomOf(get());
}

/** All of some terms' values. */
export function compileAtoms(scope: Scope, terms: readonly Term[]): () => Atom[] {
  const { values } = scope.runtime;
  const fill = compileTerms(scope, terms);
  const buffer = new FieldBuffer();
  return (): Atom[] => {
    fill(buffer.clear());
    const atoms: Atom[] = [];
    for (let at = 0; at < buffer.length; at++) atoms.push(values.atomOf(buffer.codes[at]));
    return atoms;
  };
}

function compileNumber(scope: Scope, operand: Operand): Numeric {
  if (operand.kind === "compute") return compileCompute(scope, operand);
  if (operand.kind === "constant" && typeof operand.value === "number") {
    const { value } = operand;
    return { kind: "constant", value, get: (): number => value };
  }
  const { values } = scope.runtime;
  const single = compileFirst(scope, [operand]);
  const getCode = single.get;
  const get = (): number => {
    const code = getCode();
    if ((code & 1) === 0) return code >> 1;
    if (!isSymbol(code)) return values.numbers.numberOf(code);
    const symbol = `the symbol ${shown(values.atomOf(code))}`;
    const found = operand.kind === "variable" ? `but ${shown(operand.name)} is` : "not";
    throw new Fault(`compute needs a number, ${found} ${symbol}.`, operand);
  };
  return operand.kind === "variable" ? { kind: "variable", single, get } : { kind: "other", get };
}

function compileCompute(scope: Scope, compute: Compute): Numeric {
  const { integerDivision } = scope.runtime;
  const operands = compute.operands.map((operand) => compileNumber(scope, operand));
  const { operators } = compute;
  const operations = operators.map((operator) => operationFor(operator, integerDivision));
  const getters = operands.map((operand) => operand.get);
  const get = evaluator(getters, operations, compute);
  return { kind: "compute", operands, operators, operations, at: compute, get };
}

function evaluator(
  operands: (() => number)[],
  operations: Operation[],
  compute: Compute,
): () => number {
  if (operations.length === 1) {
    const [left, right] = operands;
    const [operation] = operations;
    return (): number => operation(left(), right(), compute);
  }
  const numbers = new Float64Array(operands.length);
  return (): number => {
    // Operands are read from the left, which shows if they accept input; sums go from the right.
    for (let at = 0; at < operands.length; at++) numbers[at] = operands[at]();
    let result = numbers[operations.length];
    for (let at = operations.length - 1; at >= 0; at--) {
      result = operations[at](numbers[at], result, compute);
    }
    return result;
  };
}

function compileSubstr(scope: Scope, { terms }: Call): Filler {
  const { runtime } = scope;
  const { store, values } = runtime;
  const reference = scope.element(terms[0]);
  const [from, to] = terms.slice(1).map((term) => {
    const bound = compileAtom(scope, term);
    return (element: number): number => {
      const name = bound();
      if (typeof name === "number") return Math.floor(name) - 1;
      if (keywordOf(name) === "INF") return store.lengthOf(element) - 1;
      const field = runtime.declarations.fieldOf(name, values.atomOf(store.field(element, 0)));
      if (field !== undefined) return field;
      throw new Fault(`substr takes an attribute, a number or inf, not ${shown(name)}.`, term);
    };
  });
  return (out: FieldBuffer): void => {
    const element = reference.get();
    const first = Math.max(0, from(element));
    const last = to(element);
    for (let field = first; field <= last; field++) out.put(store.field(element, field));
  };
}

function compileAccept(scope: Scope, { name, terms }: Call): Filler {
  const { channels, values, once } = scope.runtime;
  const given = compileAtoms(scope, terms);
  return (out: FieldBuffer): void => {
    const atoms = given();
    const namesFile = name === "ACCEPT" ? atoms.length > 0 : channels.inputs.has(atoms[0]);
    const reader = namesFile ? channels.reader(atoms.shift() as Atom) : channels.input;
    const read = once(() => (name === "ACCEPT" ? reader.accept() : reader.acceptLine()));
    for (const atom of read.length > 0 ? read : atoms) out.put(values.codeOf(atom));
  };
}

function fillerFor(
  scope: Scope,
  call: Call,
  within: Pick<CallSite, "element" | "attribute">,
): Filler {
  const { runtime } = scope;
  const { name, terms } = call;
  if (name === "SUBSTR") return compileSubstr(scope, call);
  if (name === "ACCEPT" || name === "ACCEPTLINE") return compileAccept(scope, call);
  if (name === "TABTO" || name === "RJUST") {
    const column = compileAtom(scope, terms[0]);
    const what = shown(name);
    return (out: FieldBuffer): void => {
      out.put(name === "TABTO" ? TABTO : RJUST);
      out.put(runtime.values.ofNumber(checkedColumn(column(), what)));
    };
  }
  const given = compileAtoms(scope, terms);
  const site: CallSite = { source: scope.source, at: call, ...within };
  return (out: FieldBuffer): void => callExternal(runtime, name, given(), out, site);
}

/**
 * Where terms' values go. `element` is the buffer of the element that they are for, if any, and
 * `className` its class, if that is known.
 */
export function compileSlots(
  scope: Scope,
  terms: readonly Term[],
  element?: FieldBuffer,
  className?: Atom,
): Slot[] {
  const { runtime } = scope;
  const slots: Slot[] = [];
  let field = -1;
  let attribute: (() => Atom) | undefined;
  for (const term of terms) {
    if (term.kind !== "attribute") {
      const single = singleFor(scope, term);
      const filler = single ? undefined : fillerFor(scope, term as Call, { element, attribute });
      slots.push({ field, single, filler });
      field = -1;
      attribute = undefined;
    } else if (term.name.kind === "constant") {
      const { value } = term.name;
      field = runtime.declarations.fieldOf(value, className) as number;
      attribute = (): Atom => value;
    } else {
      const name = compileAtom(scope, term.name);
      const filler = (out: FieldBuffer): void => {
        out.next = runtime.fieldFor(name(), out);
      };
      slots.push({ field, single: undefined, filler });
      attribute = name;
    }
  }
  if (terms.at(-1)?.kind === "attribute") {
    slots.push({ field, single: fixed(NIL), filler: undefined });
  }
  return slots;
}

export function fillerOf(slots: readonly Slot[]): Filler {
  const getters = slots.map(({ single }) => single?.get);
  return (out: FieldBuffer): void => {
    for (let at = 0; at < slots.length; at++) {
      const { field, filler } = slots[at];
      const get = getters[at];
      if (field >= 0) out.next = field;
      if (get) out.put(get());
      else filler?.(out);
    }
  };
}

/** Puts terms' values into a buffer. */
export function compileTerms(scope: Scope, terms: readonly Term[], element?: FieldBuffer): Filler {
  return fillerOf(compileSlots(scope, terms, element));
}
