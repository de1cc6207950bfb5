// The actions other than `build`, in a rule or as commands.
import { constantIn } from "../semantics/right-side.js";
import type { Call, Operand, Term, Variable } from "../syntax/tree.js";
import { make, modify } from "./changes.js";
import { variableName } from "./conditions.js";
import { FLOAT, type Value } from "./kinds.js";
import type { Scope } from "./scope.js";
import { identifier, list } from "./spelling.js";
import {
  callExternal,
  firstValue,
  GENATOM,
  isExternal,
  textsOf,
  translateValue,
} from "./values.js";

function write(scope: Scope, terms: readonly Term[]): string {
  scope.isWriting = true;
  const values = terms.map((term) => translateValue(scope, term as Operand));
  scope.isWriting = false;
  const isPlain = !values.some(({ several }) => several) && !terms.some(isExternal);
  if (!isPlain || scope.setting.schema.has("columns"))
    return list("ops-write", ...values.map(({ text }) => text));
  const printed = ({ text, kinds }: Value): string => {
    if (text === "crlf") return text;
    return `${kinds & FLOAT ? `(ops-text ${text})` : text} " "`;
  };
  return list("printout t", ...values.map(printed));
}

function bind(scope: Scope, [variable, ...terms]: readonly Term[]): string {
  const { name } = variable as Variable;
  const value = terms.length > 0 ? firstValue(scope, terms) : GENATOM;
  // Two of OPS5's variables may share one of CLIPS's, so none is ever bound again.
  const text = scope.variables.has(name) ? scope.local("again") : variableName(name);
  scope.variables.set(name, { text, kinds: value.kinds });
  return `(bind ${text} ${value.text})`;
}

/** A rule's name as a value, for a name that a `build` may insert. */
function ruleNameValue(scope: Scope, name: string): string {
  return scope.holes.has(name) ? `(ops-name ${name})` : identifier(name);
}

/** CLIPS cannot delete the rule that is firing, so a fact blocks it instead. */
function excise(scope: Scope, term: Term): string {
  const name = constantIn(term);
  if (name === undefined || String(name) !== scope.ruleName)
    return list("ops-excise", ...textsOf(scope, [term]));
  scope.excisesItself = true;
  return `(assert (ops-excised (name ${ruleNameValue(scope, scope.ruleName)})))`;
}

function callAction(scope: Scope, call: Call): string {
  const [first, ...terms] = call.terms;
  const name = scope.known(constantIn(first));
  if (name !== undefined) return callExternal(scope, name, terms, first);
  scope.refuse(first, "CLIPS needs the function's name as a constant.");
  return "";
}

export function translateAction(scope: Scope, call: Call): string {
  const { name, terms } = call;
  switch (name) {
    case "MAKE":
      return make(scope, call);
    case "MODIFY":
      return modify(scope, call);
    case "REMOVE":
      return list("retract", ...terms.map((term) => scope.element(term).variable));
    case "WRITE":
      return write(scope, terms);
    case "BIND":
      return bind(scope, terms);
    case "HALT":
      return "(halt)";
    case "EXCISE":
      return terms.map((term) => excise(scope, term)).join("\n  ");
    case "CALL":
      return callAction(scope, call);
    case "OPENFILE":
    case "CLOSEFILE":
    case "DEFAULT":
      scope.setting.schema.require("columns");
      return list(`ops-${name.toLowerCase()}`, ...textsOf(scope, terms));
    default:
      scope.refuse(call, "CLIPS has nothing like this.");
      return "";
  }
}
