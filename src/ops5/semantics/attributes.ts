import { clip } from "../../support/errors.js";
import { nearest, type Reporter } from "../diagnostics.js";
import { MAX_FIELDS } from "../limits.js";
import { type Atom, shown } from "../syntax/atoms.js";
import type { Span } from "../syntax/source.js";
import type { Attribute } from "../syntax/tree.js";
import type { Declarations } from "./declarations.js";

/** What every check of a form needs. */
export interface Checking {
  declarations: Declarations;
  report: Reporter;
}

export interface Complaint {
  message: string;
  suggestion?: string;
}

/** What is wrong with `^name` in an element of a class, if anything. */
export function attributeComplaint(
  declarations: Declarations,
  name: Atom,
  className?: Atom,
): Complaint | undefined {
  if ((declarations.fieldOf(name, className) ?? MAX_FIELDS) < MAX_FIELDS) return undefined;
  if (typeof name === "number") {
    return { message: `^${shown(name)} is no field: they go from 1 to ${MAX_FIELDS}.` };
  }
  const own = declarations.attributesOf(className);
  if (own && className !== undefined) {
    const message = `${shown(className)} has no attribute ^${shown(name)}.`;
    return { message, suggestion: nearest(name, own, "^") };
  }
  const suggestion = nearest(name, declarations.fields.keys(), "^");
  const example = `(literalize ${shown(className ?? "CLASS")} ${shown(name)} …)`;
  const advice = suggestion === undefined ? ` Add ${example}.` : "";
  return { message: `nothing declares the attribute ^${shown(name)}.${advice}`, suggestion };
}

/** The field of an attribute. One that has none is reported. */
export function checkedField(
  { declarations, report }: Checking,
  name: Atom,
  className: Atom | undefined,
  at: Span,
): number {
  const complaint = attributeComplaint(declarations, name, className);
  if (complaint) {
    const glued = /^(\^[^<>=]+)(<>|[<>]=?|=)(.*)$/.exec(report.source.slice(at));
    const meant = glued ? clip(glued.slice(1).join(" ").trim()) : complaint.suggestion;
    report.error("unknown-attribute", at, complaint.message, meant);
  }
  return declarations.fieldOf(name, className) ?? 1;
}

/** Reports an attribute that no value follows. At the end of its list it stands for nil. */
export function checkHasValue(
  report: Reporter,
  attribute: Attribute,
  next: { kind: string } | undefined,
): void {
  if (next && next.kind !== "attribute") return;
  const { name } = attribute;
  const text = `^${shown(name.kind === "constant" ? name.value : name.name)} has no value`;
  if (next) report.error("missing-value", attribute, `${text}.`);
  else report.warn("missing-value", attribute, `${text}, and is taken to be nil.`);
}
