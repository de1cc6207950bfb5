import type { Place } from "../../support/errors.js";
import { type Diagnostics, nearest } from "../diagnostics.js";
import { type Atom, shown } from "../syntax/atoms.js";
import { attributeComplaint } from "./attributes.js";
import type { Declarations } from "./declarations.js";

/** A value, several for consecutive fields, or none. */
export type FactCell = Atom | Atom[] | undefined;

/** Facts from a file, as plain data. */
export interface FactTable {
  file: string;
  /** The class of rows that name none. */
  fileClass: Atom;
  /** Each an attribute or a field's number, with or without its ^, or "CLASS". */
  columns: string[];
  rows: FactCell[][];
  /** The line of the header, if there is one, and of each row. */
  headerLine?: number;
  lines: number[];
}

export interface CheckedFacts {
  table: FactTable;
  /** -1 if there is none. */
  classColumn: number;
  /** What each column sets. */
  attributes: Atom[];
}

export function classOfRow({ table, classColumn }: CheckedFacts, row: FactCell[]): Atom {
  const cell = row[classColumn];
  return (Array.isArray(cell) ? cell[0] : cell) ?? table.fileClass;
}

/** A heading such as "First name" stands for ^first-name or ^first_name. */
function attributeFor(column: string, declarations: Declarations): Atom {
  const name = column.replace(/^\^\s*/, "");
  if (/^\d{1,9}$/.test(name)) return Number(name);
  const upper = name.toUpperCase();
  const spellings = [name, upper, ...["-", "_"].map((mark) => upper.replace(/[\s_-]+/g, mark))];
  return spellings.find((spelling) => declarations.fields.has(spelling)) ?? upper;
}

function classColumnOf({ columns, fileClass }: FactTable, declarations: Declarations): number {
  const names = columns.map((column) => column.toUpperCase());
  const byNumber = names.findIndex((name) => name === "^1" || name === "1");
  if (byNumber >= 0) return byNumber;
  // In passenger.csv, "class" is the passenger's if the program gives passengers one.
  const isAttribute = declarations.attributesOf(fileClass)?.includes("CLASS");
  return isAttribute && !names.includes("^CLASS") ? -1 : names.indexOf("CLASS");
}

export function checkFacts(
  table: FactTable,
  declarations: Declarations,
  diagnostics: Diagnostics,
): CheckedFacts {
  const { file, fileClass, columns, rows, lines } = table;
  const classColumn = classColumnOf(table, declarations);
  const attributes = columns.map((column, at) =>
    at === classColumn ? 1 : attributeFor(column, declarations),
  );
  const facts = { table, classColumn, attributes };

  const seen = new Set<Atom>();
  attributes.forEach((attribute, column) => {
    const first = rows.findIndex((row) => row[column] !== undefined);
    if (first < 0) return;
    const place: Place = { file, line: table.headerLine ?? lines[first] };
    const complaint = attributeComplaint(declarations, attribute, classOfRow(facts, rows[first]));
    if (complaint) {
      diagnostics.add({ severity: "error", code: "unknown-attribute", place, ...complaint });
    } else if (seen.has(attribute) && table.headerLine !== undefined) {
      const message = `two columns set ^${shown(attribute)}. Remove or rename one of them.`;
      diagnostics.add({ severity: "error", code: "duplicate-column", place, message });
    }
    seen.add(attribute);
  });

  const unnamed = rows.findIndex((row) => row[classColumn] === undefined);
  if (unnamed >= 0 && !declarations.attributesOf(fileClass)) {
    diagnostics.add({
      severity: "warning",
      code: "class-from-file-name",
      place: { file, line: lines[unnamed] },
      message: `facts that name no class get the file's name, but no class ${shown(fileClass)} is declared.`,
      suggestion: nearest(fileClass, declarations.classes.keys()),
    });
  }
  return facts;
}
