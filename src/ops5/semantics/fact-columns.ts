// Decides, for each class in a table of facts, what becomes of each column.
import { clip } from "../../support/errors.js";
import type { Diagnostic } from "../diagnostics.js";
import { type Atom, shown } from "../syntax/atoms.js";
import { attributeComplaint, type Complaint } from "./attributes.js";
import type { Declarations } from "./declarations.js";
import { type CheckedFacts, classOfRow, type FactCell } from "./fact-table.js";
import { clashMessage, FieldClaims, foreignComplaint, spillComplaint } from "./placement.js";

export type ReportAtLine = (
  severity: Diagnostic["severity"],
  code: string,
  line: number,
  complaint: Complaint,
) => void;

const LEFT_OUT = -1;

/** The columns that the rows of one class have used so far. */
class ClassColumns {
  /** By column: its field, or LEFT_OUT. */
  readonly fields: number[] = [];
  readonly taken = new Set<number>();
  /** Whether two of them have one field, so that each row must be looked at. */
  overlap = false;
}

export class ColumnChecker {
  /** The columns that set a field in some row. */
  readonly used: Set<number> = new Set();
  /** Undeclared classes are all alike, and share the entry for undefined. */
  private readonly byClass = new Map<Atom | undefined, ClassColumns>();
  private readonly reported = new Set<string>();
  private readonly columnOf = new Map<Atom, number>();

  constructor(
    private readonly facts: CheckedFacts,
    private readonly declarations: Declarations,
    private readonly report: ReportAtLine,
  ) {}

  /** Gives the rows without the cells that are left out. */
  checkRows(): FactCell[][] {
    const { rows, lines } = this.facts.table;
    return rows.map((row, at) => this.checkRow(row, lines[at]));
  }

  private checkRow(row: FactCell[], line: number): FactCell[] {
    const className = classOfRow(this.facts, row);
    const columns = this.columnsOf(className);
    let kept = row;
    let hasArray = false;
    for (let column = 0; column < row.length; column++) {
      const cell = row[column];
      if (cell === undefined) continue;
      columns.fields[column] ??= this.fieldFor(column, className, columns, line);
      if (columns.fields[column] === LEFT_OUT) {
        if (kept === row) kept = row.slice();
        kept[column] = undefined;
      } else if (typeof cell === "object") {
        hasArray = true;
        const attribute = this.facts.attributes[column];
        const message = spillComplaint(this.declarations, attribute, className, cell.length);
        if (message) this.once(`array ${column}`, "error", "array-spills", line, { message });
      }
    }
    if (hasArray || columns.overlap) this.checkClashes(kept, columns, line);
    return kept;
  }

  private columnsOf(className: Atom): ClassColumns {
    const key = this.declarations.attributesOf(className) && className;
    const columns = this.byClass.get(key);
    if (columns) return columns;
    const fresh = new ClassColumns();
    this.byClass.set(key, fresh);
    return fresh;
  }

  /** Leaves out a column that the class has no use for, unless it looks like a slip. */
  private fieldFor(column: number, className: Atom, columns: ClassColumns, line: number): number {
    const { declarations } = this;
    const attribute = this.facts.attributes[column];
    const headingLine = this.facts.table.headerLine ?? line;
    const leaveOut = (problem: string, at: number): number => {
      this.once(problem, "warning", "unused-column", at, {
        message: `${problem} It is left out.`,
      });
      return LEFT_OUT;
    };
    const unknown = attributeComplaint(declarations, attribute, className);
    if (unknown) {
      if (attribute === "") return leaveOut(`column ${column + 1} has no heading.`, headingLine);
      if (!unknown.suggestion && declarations.attributesOf(className)) {
        return leaveOut(unknown.message, headingLine);
      }
      this.once(`unknown ${column}`, "error", "unknown-attribute", headingLine, unknown);
      return LEFT_OUT;
    }
    const foreign = foreignComplaint(declarations, attribute, className);
    if (foreign) return leaveOut(foreign, line);
    if (this.isRepeated(column)) return LEFT_OUT;
    const field = declarations.fieldOf(attribute, className) as number;
    columns.overlap ||= columns.taken.has(field);
    columns.taken.add(field);
    this.used.add(column);
    return field;
  }

  /** Refuses a header that names an attribute twice. JSON's records may each spell it their way. */
  private isRepeated(column: number): boolean {
    const { headerLine } = this.facts.table;
    const attribute = this.facts.attributes[column];
    if (!this.columnOf.has(attribute)) this.columnOf.set(attribute, column);
    if (headerLine === undefined || this.columnOf.get(attribute) === column) return false;
    const message = `two columns set ^${shown(attribute)}. Remove or rename one of them.`;
    this.once(message, "error", "duplicate-column", headerLine, { message });
    return true;
  }

  private checkClashes(row: FactCell[], { fields }: ClassColumns, line: number): void {
    if (isInOrder(row, fields)) return;
    const claims = new FieldClaims();
    row.forEach((cell, column) => {
      if (cell === undefined) return;
      const heading = this.facts.table.columns[column];
      for (const [offset, atom] of (Array.isArray(cell) ? cell : [cell]).entries()) {
        const field = fields[column] + offset;
        const earlier = claims.claim(field, heading, atom);
        if (earlier === undefined) continue;
        if (this.reported.has(`array ${column}`) || this.spilled(earlier)) return;
        const message = clashMessage(`"${clip(earlier)}"`, `"${clip(heading)}"`, field);
        this.once(message, "error", "duplicate-column", line, { message });
        return;
      }
    });
  }

  private spilled(heading: string): boolean {
    return this.reported.has(`array ${this.facts.table.columns.indexOf(heading)}`);
  }

  private once(key: string, ...diagnostic: Parameters<ReportAtLine>): void {
    if (this.reported.has(key)) return;
    this.reported.add(key);
    this.report(...diagnostic);
  }
}

/** Whether each cell starts after the one before has ended. That is usual, and quick to tell. */
function isInOrder(row: FactCell[], fields: number[]): boolean {
  let end = 0;
  for (let column = 0; column < row.length; column++) {
    const cell = row[column];
    if (cell === undefined) continue;
    if (fields[column] < end) return false;
    end = fields[column] + (typeof cell === "object" ? cell.length : 1);
  }
  return true;
}
