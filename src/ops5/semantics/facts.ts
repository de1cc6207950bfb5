import { type Diagnostic, type Diagnostics, nearest } from "../diagnostics.js";
import { MAX_DIAGNOSTICS } from "../limits.js";
import { type Atom, shown } from "../syntax/atoms.js";
import type { Complaint } from "./attributes.js";
import type { Declarations } from "./declarations.js";
import { ColumnChecker } from "./fact-columns.js";
import { type CheckedFacts, classOfRow, type FactCell, type FactTable } from "./fact-table.js";
import { looksLikeDate, numberAdvice, warnOfOrderedSymbols } from "./ordered-columns.js";
import type { Rule } from "./rule.js";

export { type CheckedFacts, classOfRow, type FactCell, type FactTable } from "./fact-table.js";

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

/** Such as (12), 12-, $12 or 12%. */
const NEARLY_A_NUMBER = /^[(+-]?\p{Sc}?\d[\d.,]*\s?[-%)\p{Sc}]?$/u;

const isNearlyANumber = (cell: FactCell): boolean =>
  typeof cell === "string" && (NEARLY_A_NUMBER.test(cell.normalize("NFKC")) || looksLikeDate(cell));

class FactChecker {
  readonly facts: CheckedFacts;
  private used: ReadonlySet<number> = new Set();

  constructor(
    private readonly table: FactTable,
    private readonly declarations: Declarations,
    private readonly diagnostics: Diagnostics,
  ) {
    const classColumn = classColumnOf(table, declarations);
    const attributes = table.columns.map((column, at) =>
      at === classColumn ? 1 : attributeFor(column, declarations),
    );
    this.facts = { table, classColumn, attributes };
  }

  checkColumns(): void {
    const { facts } = this;
    const columns = new ColumnChecker(facts, this.declarations, this.report.bind(this));
    facts.table = { ...this.table, rows: columns.checkRows() };
    this.used = columns.used;
    for (const column of columns.used) this.checkNumbers(column, facts.attributes[column]);
  }

  /** Warns of classes that the program does not know, where that looks like a slip. */
  checkClasses(tested: ReadonlySet<Atom>): void {
    const { rows, lines } = this.table;
    const { attributes, classColumn } = this.facts;
    const known = [...new Set([...this.declarations.classes.keys(), ...tested])];
    const seen = new Set(known);
    for (let at = 0; at < rows.length && seen.size < known.length + MAX_DIAGNOSTICS; at++) {
      const className = classOfRow(this.facts, rows[at]);
      if (seen.has(className)) continue;
      seen.add(className);
      const suggestion = nearest(String(className).normalize("NFKC"), known.map(String));
      const fromFile = rows[at][classColumn] === undefined;
      const hasNames = rows[at].some(
        (cell, column) => cell !== undefined && typeof attributes[column] === "string",
      );
      if (!suggestion && !fromFile && !hasNames) continue;
      const whence = fromFile ? ", which is taken from the file's name" : "";
      const message = `the program neither declares nor tests the class ${shown(className)}${whence}.`;
      this.report("warning", "unknown-class", lines[at], { message, suggestion });
    }
  }

  reportDoubts(): void {
    for (const { code, line, message, column } of this.table.doubts ?? []) {
      // Nothing is lost in a column that is left out, or in the letter case of a class.
      const matters =
        column === undefined || (this.used.has(column) && column !== this.facts.classColumn);
      if (matters) this.report("warning", code, line, { message });
    }
  }

  private checkNumbers(column: number, attribute: Atom): void {
    const { rows, lines } = this.facts.table;
    if (!rows.some((row) => typeof row[column] === "number")) return;
    const at = rows.findIndex((row) => isNearlyANumber(row[column]));
    if (at < 0) return;
    const symbol = rows[at][column] as string;
    const message = `^${shown(attribute)} has numbers in other rows, but ${shown(symbol)} is a symbol.${numberAdvice(symbol)}`;
    this.report("warning", "symbol-among-numbers", lines[at], { message });
  }

  private report(
    severity: Diagnostic["severity"],
    code: string,
    line: number,
    complaint: Complaint,
  ): void {
    this.diagnostics.add({ severity, code, place: { file: this.table.file, line }, ...complaint });
  }
}

export function checkFacts(
  table: FactTable,
  declarations: Declarations,
  rules: readonly Rule[],
  testedClasses: ReadonlySet<Atom>,
  diagnostics: Diagnostics,
): CheckedFacts {
  const checker = new FactChecker(table, declarations, diagnostics);
  checker.checkColumns();
  checker.checkClasses(testedClasses);
  checker.reportDoubts();
  warnOfOrderedSymbols(checker.facts, rules, declarations, diagnostics);
  return checker.facts;
}
