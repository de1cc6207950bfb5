// `make` and `modify`. Where the text says which field each value goes to, they are CLIPS's own
// `assert` and `modify`. Otherwise they work on the list of the element's fields.
import { constantIn } from "../semantics/right-side.js";
import type { Atom } from "../syntax/atoms.js";
import type { Call, Term } from "../syntax/tree.js";
import { ANY_ATOM, comparable, SYMBOL, type Value } from "./kinds.js";
import type { Scope } from "./scope.js";
import { list } from "./spelling.js";
import type { Template } from "./template.js";
import { fieldNumber, isExternal, translateValue } from "./values.js";

/** Values for consecutive fields. `from` is a field, or an expression for its number. */
interface Run {
  from: number | string;
  values: Value[];
}

function runsOf(scope: Scope, terms: readonly Term[], start: number): Run[] {
  const { declarations } = scope.setting.schema;
  const runs: Run[] = [{ from: start, values: [] }];
  let inVector = false;
  for (const term of terms) {
    if (term.kind === "attribute") {
      const name = constantIn(term.name);
      const field = name === undefined ? undefined : declarations.fieldOf(name);
      runs.push({ from: field ?? fieldNumber(scope, term.name), values: [] });
      inVector = typeof name === "string" && declarations.vectors.has(name);
    } else {
      const value = translateValue(scope, term);
      runs[runs.length - 1].values.push(
        inVector && isExternal(term) ? { ...value, several: true } : value,
      );
    }
  }
  if (terms.at(-1)?.kind === "attribute")
    runs[runs.length - 1].values.push({ text: "NIL", kinds: SYMBOL });
  return runs.filter(({ values }) => values.length > 0);
}

/** The values by field, if every field is known. */
function placed(runs: Run[]): Value[] | undefined {
  const fields: Value[] = [];
  for (const { from, values } of runs) {
    if (typeof from === "string" || values.some(({ several }) => several)) return undefined;
    for (const [at, value] of values.entries()) fields[from + at] = value;
  }
  return fields;
}

/** The list of fields that comes of setting the runs in the list `fields`. */
function withRuns(template: Template, fields: string, runs: Run[]): string {
  template.learn("open", "set-anywhere");
  return runs.reduce(
    (before, { from, values }) =>
      list(
        "ops-set",
        before,
        typeof from === "number" ? String(from + 1) : from,
        ...values.map((value) => comparable(value).text),
      ),
    fields,
  );
}

/** CLIPS fills slots in the template's order, so fresh atoms and calls are bound beforehand. */
function inOrder(scope: Scope, runs: Run[]): string[] {
  const effects = runs
    .flatMap(({ values }) => values)
    .filter(({ text }) => text.startsWith("(") && hasEffect(scope, text));
  if (effects.length < 2) return [];
  const bindings: string[] = [];
  for (const { values } of runs) {
    values.forEach((value, at) => {
      if (!effects.includes(value)) return;
      values[at] = { ...value, text: scope.local("value") };
      bindings.push(`(bind ${values[at].text} ${value.text})`);
    });
  }
  return bindings;
}

function hasEffect({ setting }: Scope, text: string): boolean {
  return ["ops-genatom", "ops-accept", ...setting.functions.values()].some((name) =>
    text.includes(`(${name}`),
  );
}

function sequence(steps: string[]): string {
  return steps.length === 1 ? steps[0] : list("progn", ...steps);
}

/** The class that a `make` starts with: a constant, or that of an element that it copies. */
function classMade(scope: Scope, first: Term): Atom | undefined {
  const isCopy =
    first.kind === "call" && first.name === "SUBSTR" && constantIn(first.terms[1]) === 1;
  return isCopy ? scope.element(first.terms[0]).className : scope.known(constantIn(first));
}

/** An external function that follows an attribute's value gives the attributes after that one. */
function spreadResults(
  scope: Scope,
  className: Atom | undefined,
  terms: readonly Term[],
  runs: Run[],
): string[] {
  const { declarations } = scope.setting.schema;
  const [attribute, , last] = terms.slice(-3);
  if (
    attribute.kind !== "attribute" ||
    !last ||
    !isExternal(last) ||
    terms.at(-2)?.kind === "attribute"
  )
    return [];
  const own = declarations.attributesOf(className) ?? [];
  const at = own.indexOf(constantIn(attribute.name) as string);
  if (at < 0 || own.some((name) => declarations.vectors.has(name))) return [];
  const results = scope.local("results");
  const binding = `(bind ${results} (create$ ${runs[runs.length - 1].values.pop()?.text}))`;
  own.slice(at + 1).forEach((name, index) => {
    const values = [{ text: `(ops-nth ${index + 1} ${results})`, kinds: ANY_ATOM }];
    runs.push({ from: declarations.fieldOf(name) as number, values });
  });
  return [binding];
}

export function make(scope: Scope, { terms }: Call): string {
  const runs = runsOf(scope, terms, 0);
  const setsClassAgain = runs.slice(1).some(({ from }) => from === 0);
  scope.lastMade = setsClassAgain ? undefined : classMade(scope, terms[0]);
  const template = scope.setting.schema.templateOf(scope.lastMade);
  if (!placed(runs)) return `(make-${template.name} ${withRuns(template, "(create$)", runs)})`;
  const results = spreadResults(scope, scope.lastMade, terms, runs);
  const bindings = [...inOrder(scope, runs), ...results];
  return sequence([...bindings, `(assert ${template.fact(placed(runs) as Value[])})`]);
}

/** Where the values before a `modify`'s first attribute start. See `secondFieldWarning`. */
function startOfModify(scope: Scope, className: Atom | undefined, first: Term | undefined): number {
  const { declarations, testedClasses } = scope.setting.plan;
  if (!first || first.kind === "attribute" || !declarations.attributesOf(className)) return 0;
  const value = scope.known(constantIn(first));
  if (value !== undefined) return value === className || testedClasses.has(value) ? 0 : 1;
  scope.refuse(
    first,
    "whether this value is a new class is known only when the rule fires. Put ^1 or ^2 before it.",
  );
  return 0;
}

export function modify(scope: Scope, { terms: [target, ...terms] }: Call): string {
  const { schema } = scope.setting;
  const element = scope.element(target);
  const runs = runsOf(scope, terms, startOfModify(scope, element.className, terms[0]));
  if (runs.some(({ from }) => from === 0)) schema.require("one-template");
  scope.lastMade = element.className;
  const template = schema.templateOf(element.className);
  if (!placed(runs)?.every((_, field) => template.hasSlot(field))) {
    const fields = scope.local("fields");
    const changed = withRuns(template, scope.fieldsOf(element), runs);
    return sequence([
      `(bind ${fields} ${changed})`,
      `(retract ${element.variable})`,
      `(make-${template.name} ${fields})`,
    ]);
  }
  const bindings = inOrder(scope, runs);
  const values = placed(runs) as Value[];
  const slots = values.flatMap((value, field) => template.set(field, value));
  if (template.is("measured")) slots.push(`(size (max ${values.length} ${scope.sizeOf(element)}))`);
  return sequence([...bindings, list("modify", element.variable, ...slots)]);
}
