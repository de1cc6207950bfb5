// Turns checked actions into closures.
import type { Code } from "../../rete/codes.js";
import type { ElementId } from "../../rete/elements.js";
import { Fault } from "../fault.js";
import { constantIn, secondFieldWarning } from "../semantics/right-side.js";
import { type Atom, atomText } from "../syntax/atoms.js";
import { keywordOf } from "../syntax/marked-atoms.js";
import type { Action, Call, Term, Variable } from "../syntax/tree.js";
import { compileBuild } from "./build.js";
import { callExternal } from "./call-external.js";
import type { Effect, Filler } from "./compiled.js";
import { copyingMake } from "./copying-make.js";
import {
  compileAtoms,
  compileFirst,
  compileGenatom,
  compileSlots,
  compileTerms,
  fillerOf,
} from "./expressions.js";
import { FieldBuffer } from "./field-buffer.js";
import type { Runtime } from "./runtime.js";
import type { Scope } from "./scope.js";

const other = (run: () => void): Effect => ({ kind: "other", run });

function compileMake(scope: Scope, { terms }: Call): Effect {
  const { runtime } = scope;
  const { fields, memory } = runtime;
  scope.lastMadeClass = constantIn(terms[0]);
  const slots = compileSlots(scope, terms, fields, scope.lastMadeClass);
  const copying = copyingMake(runtime, slots);
  if (copying) return { kind: "make", slots, run: copying };
  const fill = fillerOf(slots);
  const run = (): void => {
    fill(fields.clear());
    runtime.lastMade = memory.add(fields);
  };
  return { kind: "make", slots, run };
}

/** The values before a modify's first attribute. See `secondFieldWarning` for where they start. */
function compileLeadingValues(scope: Scope, terms: Term[]): Filler {
  const { runtime, source } = scope;
  const { values } = runtime;
  const fill = compileTerms(scope, terms, runtime.fields);
  const leading = new FieldBuffer();
  let warned = false;
  return (out: FieldBuffer): void => {
    fill(leading.clear());
    if (leading.length === 0) return;
    const className = values.atomOf(out.codes[0]);
    const value = values.atomOf(leading.codes[0]);
    const isDeclared = runtime.declarations.attributesOf(className) !== undefined;
    if (isDeclared && value !== className && !runtime.testedClasses.has(value)) {
      out.next = 1;
      if (!warned) {
        const message = secondFieldWarning(className, value);
        const place = source.place(terms[0]);
        runtime.warnOnce({ severity: "warning", code: "modify-field-2", place, message });
      }
      warned = true;
    }
    for (let at = 0; at < leading.length; at++) out.put(leading.codes[at]);
  };
}

function compileModify(scope: Scope, { terms: [first, ...terms] }: Call): Effect {
  const { runtime } = scope;
  const { fields, memory, store } = runtime;
  const target = scope.element(first);
  const { get, className } = target;
  const firstAttribute = terms.findIndex(({ kind }) => kind === "attribute");
  const count = firstAttribute < 0 ? terms.length : firstAttribute;
  const fillLeading = count > 0 ? compileLeadingValues(scope, terms.slice(0, count)) : undefined;
  const slots = compileSlots(scope, terms.slice(count), fields, className);
  const fill = fillerOf(slots);
  scope.lastMadeClass = className;
  const run = (): void => {
    const element = get();
    fields.copy(store, element);
    fillLeading?.(fields);
    // The values come first, so that a fault among them does not lose the element.
    fill(fields);
    memory.remove(element);
    runtime.lastMade = memory.add(fields, element);
  };
  return fillLeading ? other(run) : { kind: "modify", target, slots, run };
}

/** Apart, so that the closure holds nothing else. */
function removerOf(runtime: Runtime, matched: number): () => void {
  return (): void => runtime.memory.remove(runtime.matched[matched]);
}

function compileRemove(scope: Scope, { terms }: Call): Effect {
  const { runtime } = scope;
  const { memory } = runtime;
  const targets = terms.map((term) => scope.element(term));
  const { matched } = targets[0];
  if (targets.length === 1 && matched !== undefined) {
    return { kind: "remove", targets, run: removerOf(runtime, matched) };
  }
  const run = (): void => {
    for (let at = 0; at < targets.length; at++) memory.remove(targets[at].get());
  };
  return { kind: "remove", targets, run };
}

function compileBind(scope: Scope, { terms: [variable, ...terms] }: Call): Effect {
  const { bound } = scope;
  const single = terms.length > 0 ? compileFirst(scope, terms) : compileGenatom(scope);
  const index = bound.push(0) - 1;
  const get = (): Code => bound[index];
  scope.boundValues.set((variable as Variable).name, { kind: "bound", index, get });
  const value = single.get;
  const run = (): void => {
    bound[index] = value();
  };
  return { kind: "bind", index, single, run };
}

function compileCbind(scope: Scope, { terms }: Call): Effect {
  let bound: ElementId = 0;
  const reference = { get: (): ElementId => bound, className: scope.lastMadeClass };
  scope.boundElements.set((terms[0] as Variable).name, reference);
  return other((): void => {
    bound = scope.runtime.lastMade;
  });
}

function compileWrite(scope: Scope, { terms }: Call): Effect {
  const { channels, fields, values } = scope.runtime;
  const fill = compileTerms(scope, terms);
  return other((): void => {
    fill(fields.clear());
    const mayNameFile = channels.outputs.size > 0 && fields.length > 0;
    const file = mayNameFile ? channels.outputs.get(values.atomOf(fields.codes[0])) : undefined;
    (file ?? channels.output).writeValues(fields, file ? 1 : 0, values);
  });
}

/** The actions that only need their terms' values. */
function compilePlain(scope: Scope, call: Call): Effect {
  const { runtime } = scope;
  const { channels, rules } = runtime;
  const given = compileAtoms(scope, call.terms);
  const site = { source: scope.source, at: call };
  const act = (atoms: Atom[]): void => {
    if (call.name === "HALT") runtime.halted = true;
    else if (call.name === "CLOSEFILE") for (const name of atoms) channels.close(name);
    else if (call.name === "EXCISE") {
      for (const rule of new Set(atoms.map((name) => rules.named(name)))) rules.remove(rule);
    } else if (call.name === "CALL" && atoms.length > 0) {
      callExternal(runtime, atomText(atoms[0]).toUpperCase(), atoms.slice(1), undefined, site);
    } else if (atoms.length !== call.terms.length) {
      throw new Fault(`this action takes ${call.terms.length} values, but got ${atoms.length}.`);
    } else if (call.name === "OPENFILE") channels.open(atoms[0], atoms[1], keywordOf(atoms[2]));
    else channels.setDefault(atoms[0], keywordOf(atoms[1]));
  };
  return other((): void => act(given()));
}

const COMPILERS: Record<string, (scope: Scope, call: Call) => Effect> = {
  MAKE: compileMake,
  MODIFY: compileModify,
  REMOVE: compileRemove,
  BIND: compileBind,
  CBIND: compileCbind,
  WRITE: compileWrite,
};

/** Compile a rule's actions in their order, with one scope. */
export function compileAction(scope: Scope, action: Action): Effect {
  if (action.kind === "build") return other(compileBuild(scope, action));
  const call = action as Call;
  return (COMPILERS[call.name] ?? compilePlain)(scope, call);
}
