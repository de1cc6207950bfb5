import type { ElementId } from "../../rete/elements.js";
import { formatCsv } from "../../support/csv-out.js";
import { isNumber } from "../../support/table.js";
import { atomsOf } from "../run/display.js";
import type { Runtime } from "../run/runtime.js";
import { type Atom, atomText, barred, LARGEST_INTEGER, survivesBare } from "../syntax/atoms.js";
import type { FactFormat } from "./formats.js";

/** What a spreadsheet would take for a formula, or our CSV reader for a note or a row of totals. */
const MISREAD_IN_CSV = /^(?:[-=+@'#\uff0b\uff0d\uff1d\uff20]|\/\/|(?:TOTALS?|SUM):?$)/;

/** A value in the spelling that `--facts` reads back as the same atom. */
function cellOf(atom: Atom, format: FactFormat): Atom {
  if (typeof atom === "number") return Math.abs(atom) > LARGEST_INTEGER ? atomText(atom) : atom;
  const misread = format === "csv" && (MISREAD_IN_CSV.test(atom) || isNumber(atom));
  return survivesBare(atom) && !misread ? atom : barred(atom);
}

/** Where "class" could be taken for an attribute, the class goes by its field's number. */
function classHeading({ declarations }: Runtime): string {
  return declarations.fields.has("CLASS") ? "^1" : "class";
}

function headingOf(attribute: string): string {
  const name = survivesBare(attribute) ? attribute.toLowerCase() : attribute;
  return /^[a-z]/.test(name) && name !== "class" ? name : `^${name}`;
}

/** An element by heading. The last field is kept even if nil, since `inf` can tell. */
function entriesOf(
  runtime: Runtime,
  element: ElementId,
  format: FactFormat,
): Map<string, Atom | Atom[]> {
  const { declarations } = runtime;
  const atoms = atomsOf(runtime, element);
  const layout = declarations.layoutOf(atoms[0]);
  const entries = new Map<string, Atom | Atom[]>([
    [classHeading(runtime), cellOf(atoms[0] ?? "NIL", format)],
  ]);
  for (let field = 1; field < atoms.length; field++) {
    const attribute = layout[field];
    if (attribute !== undefined && format !== "csv" && declarations.vectors.has(attribute)) {
      return entries.set(
        headingOf(attribute),
        atoms.slice(field).map((atom) => cellOf(atom, format)),
      );
    }
    if (atoms[field] === "NIL" && field < atoms.length - 1) continue;
    const heading = attribute === undefined ? `^${field + 1}` : headingOf(attribute);
    entries.set(heading, cellOf(atoms[field], format));
  }
  return entries;
}

/** Working memory, oldest element first, in a form that `--facts` reads. */
export function formatMemory(runtime: Runtime, format: FactFormat): string {
  const elements = runtime.memory.elements.ordered();
  const facts = elements.map((element) => entriesOf(runtime, element, format));
  if (format !== "csv") {
    const lines = facts.map((fact) => JSON.stringify(Object.fromEntries(fact)));
    if (format === "jsonl") return lines.map((line) => `${line}\n`).join("");
    return `[${lines.map((line) => `\n  ${line}`).join(",")}\n]\n`;
  }
  const headings = new Set([classHeading(runtime)]);
  for (const fact of facts) for (const heading of fact.keys()) headings.add(heading);
  // With one column, a reader could take the bars around a symbol for the separator.
  if (headings.size === 1) headings.add("^2");
  const header = [...headings];
  return formatCsv([header, ...facts.map((fact) => header.map((name) => fact.get(name) as Atom))]);
}
