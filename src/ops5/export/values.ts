// The values of a right side as CLIPS expressions.
import { constantIn } from "../semantics/right-side.js";
import { FUNCTIONS } from "../semantics/vocabulary.js";
import { type Atom, atomText, shown } from "../syntax/atoms.js";
import type { Span } from "../syntax/source.js";
import type { Call, Compute, Operand, Operator, Term } from "../syntax/tree.js";
import { ANY_ATOM, comparable, FLOAT, NEGATIVE, SYMBOL, type Value, WHOLE_FLOAT } from "./kinds.js";
import type { Scope } from "./scope.js";
import { list } from "./spelling.js";

export const GENATOM: Value = { text: "(ops-genatom)", kinds: SYMBOL };

export function operation(operator: Operator | "truncate", left: Value, right: Value): Value {
  const given = (left.kinds | right.kinds) & (NEGATIVE | FLOAT);
  const result = given & FLOAT ? given | WHOLE_FLOAT : given;
  const call = (name: string, kinds: number): Value => ({
    text: `(${name} ${left.text} ${right.text})`,
    kinds,
  });
  switch (operator) {
    case "-":
      return call("-", result | NEGATIVE);
    case "//":
      return call("/", result | FLOAT | WHOLE_FLOAT);
    case "truncate":
      return call(given & FLOAT ? "ops-truncate" : "div", given & NEGATIVE);
    case "quotient":
      return call(given ? "ops-quotient" : "div", given & NEGATIVE);
    case "%":
      return call(
        given & NEGATIVE ? "ops-remainder" : "mod",
        (result & ~NEGATIVE) | (right.kinds & NEGATIVE),
      );
    default:
      return call(operator, result);
  }
}

function compute(scope: Scope, { operands, operators }: Compute): Value {
  const { integerDivision } = scope.setting;
  return operands
    .map((operand) => firstValue(scope, [operand]))
    .reduceRight((right, left, at) =>
      operation(
        integerDivision && operators[at] === "//" ? "truncate" : operators[at],
        left,
        right,
      ),
    );
}

/** The number of the field that a term names, counted from 1 as CLIPS counts. */
export function fieldNumber(scope: Scope, term: Term): string {
  const name = scope.known(constantIn(term));
  if (name === undefined) return `(ops-field ${comparable(firstValue(scope, [term])).text})`;
  const field = scope.setting.schema.declarations.fieldOf(name);
  return field === undefined ? scope.constant(name, term).text : String(field + 1);
}

function substr(scope: Scope, { terms: [target, ...bounds] }: Call): string {
  const element = scope.element(target);
  const template = scope.setting.schema.templateOf(element.className);
  template.learn("open", "copied");
  const fields = scope.fieldsOf(element);
  const limits = bounds.map((term) => {
    if (term.kind === "constant" && term.value !== "INF") return fieldNumber(scope, term);
    template.learn("measured");
    return term.kind === "constant" ? "INF" : fieldNumber(scope, term);
  });
  return list("ops-substr", fields, ...limits);
}

export function isExternal(term: Term): term is Call {
  return term.kind === "call" && !FUNCTIONS.has(term.name);
}

export function callExternal(scope: Scope, name: Atom, terms: readonly Term[], at: Span): string {
  const defined = scope.setting.functions.get(atomText(name).toUpperCase());
  if (defined === undefined) {
    scope.refuse(
      at,
      `${shown(name)} is an external function, which CLIPS needs in its own language. Give a file of deffunctions with --clips-functions.`,
    );
  }
  const given = allValues(scope, terms).map(({ text, several }) =>
    several ? `(expand$ ${text})` : text,
  );
  return list(defined ?? "", ...given);
}

function call(scope: Scope, term: Call): Value {
  const { name, terms } = term;
  const several = (text: string): Value => ({ text, kinds: ANY_ATOM, several: true });
  // Outside a `write`, such a mark may reach any of them.
  if (name === "TABTO" || (!scope.isWriting && (name === "CRLF" || name === "RJUST")))
    scope.setting.schema.require("columns");
  switch (name) {
    case "CRLF":
      return { text: "crlf", kinds: SYMBOL };
    case "GENATOM":
      return GENATOM;
    case "LITVAL":
      return {
        text: fieldNumber(scope, terms[0]),
        kinds: terms[0].kind === "constant" ? 0 : SYMBOL,
      };
    case "SUBSTR":
      return several(substr(scope, term));
    case "TABTO":
    case "RJUST":
      return several(`(create$ ${name.toLowerCase()} ${firstValue(scope, terms).text})`);
    case "ACCEPT":
    case "ACCEPTLINE":
      return several(list(`ops-${name.toLowerCase()}`, ...textsOf(scope, terms)));
    default:
      return { text: callExternal(scope, name, terms, term), kinds: ANY_ATOM | WHOLE_FLOAT };
  }
}

export function translateValue(scope: Scope, term: Operand): Value {
  if (term.kind === "constant") return scope.constant(term.value, term);
  if (term.kind === "variable") return scope.variables.get(term.name) as Value;
  return term.kind === "compute" ? compute(scope, term) : call(scope, term);
}

function allValues(scope: Scope, terms: readonly Term[]): Value[] {
  return terms.map((term) => comparable(translateValue(scope, term as Operand)));
}

/** The terms as the arguments of a function that takes any number. */
export function textsOf(scope: Scope, terms: readonly Term[]): string[] {
  return allValues(scope, terms).map(({ text }) => text);
}

/** The first of the terms' values, or nil if they give none. */
export function firstValue(scope: Scope, terms: readonly Term[]): Value {
  const only = terms.length === 1 ? translateValue(scope, terms[0] as Operand) : undefined;
  if (only && !only.several) return only;
  const all = only?.text ?? list("create$", ...textsOf(scope, terms));
  return { text: `(ops-nth 1 ${all})`, kinds: ANY_ATOM };
}
