import type { Reporter } from "../diagnostics.js";
import { MAX_FIELDS } from "../limits.js";
import { shown } from "../syntax/atoms.js";
import { keywordOf } from "../syntax/marked-atoms.js";
import type { Call, Term } from "../syntax/tree.js";
import { Declarations } from "./declarations.js";
import { numberFields, separateFields } from "./field-numbers.js";

export const DECLARATIONS: readonly string[] = [
  "LITERALIZE",
  "VECTOR-ATTRIBUTE",
  "LITERAL",
  "EXTERNAL",
];

export interface Declaration {
  call: Call;
  report: Reporter;
}

function nameIn(term: Term, report: Reporter): string | undefined {
  if (term.kind === "constant" && typeof term.value === "string") return term.value;
  const isMarked = term.kind === "attribute" && term.name.kind === "constant";
  const hint = isMarked ? " A declaration takes it without the ^." : "";
  report.error("bad-declaration", term, `expected a name here.${hint}`);
  return isMarked ? String(report.source.spelling.bare(report.source.slice(term.name))) : undefined;
}

class Draft {
  readonly classes: Map<string, readonly string[]>;
  readonly vectors: Set<string>;
  readonly literals: Map<string, number>;
  /** The classes that this load declares or extends. */
  readonly declared = new Map<string, Declaration>();

  constructor(
    earlier: Declarations,
    /** Fields that rules or elements already rely on. */
    private readonly fixed: ReadonlyMap<string, number>,
  ) {
    this.classes = new Map(earlier.classes);
    this.vectors = new Set(earlier.vectors);
    this.literals = new Map(earlier.literals);
  }

  add(declaration: Declaration): void {
    const { call, report } = declaration;
    if (call.name === "LITERALIZE") this.literalize(declaration);
    else if (call.name === "LITERAL") this.literal(declaration);
    else {
      for (const term of call.terms) {
        // VAX OPS5 gives an external function's types in a list, which we have no use for.
        if (call.name === "EXTERNAL" && term.kind === "call") continue;
        const name = nameIn(term, report);
        if (name !== undefined && call.name === "VECTOR-ATTRIBUTE") this.vectors.add(name);
      }
    }
  }

  private literalize(declaration: Declaration): void {
    const { call, report } = declaration;
    const [first, ...rest] = call.terms;
    if (!first) report.error("bad-declaration", call, "literalize needs the name of a class.");
    const className = first && nameIn(first, report);
    if (className === undefined) return;
    const attributes = new Set<string>();
    for (const term of rest) {
      const name = nameIn(term, report);
      if (name === undefined) continue;
      if (attributes.delete(name)) {
        const message = `${shown(className)} lists ${shown(name)} twice; only its last mention counts.`;
        report.warn("duplicate-attribute", term, message);
      }
      attributes.add(name);
    }
    const earlier = this.classes.get(className);
    const all = [...new Set([...(earlier ?? []), ...attributes])];
    if (earlier && (all.length > earlier.length || all.length > attributes.size)) {
      const message = `${shown(className)} is declared again; it has the attributes of both declarations.`;
      report.warn("duplicate-class", first, message);
    }
    if (all.length >= MAX_FIELDS) {
      report.error("limit", first, `an element has at most ${MAX_FIELDS} fields.`);
    }
    this.classes.set(className, all);
    this.declared.set(className, declaration);
  }

  private literal({ call, report }: Declaration): void {
    for (let at = 0; at < call.terms.length; at += 3) {
      const [name, equals, field] = [0, 1, 2].map((offset) => {
        const term = call.terms[at + offset];
        return term?.kind === "constant" ? term.value : undefined;
      });
      const inRange = Number.isInteger(field) && Number(field) >= 1 && Number(field) <= MAX_FIELDS;
      if (typeof name !== "string" || keywordOf(equals) !== "=" || !inRange) {
        const message = `expected "attribute = field", with a field from 1 to ${MAX_FIELDS}.`;
        report.error("bad-declaration", call.terms[at], message);
        return;
      }
      const earlier = this.literals.get(name) ?? this.fixed.get(name);
      if (earlier === undefined || earlier === Number(field) - 1) {
        this.literals.set(name, Number(field) - 1);
      } else {
        const message = `^${shown(name)} is already field ${earlier + 1}.`;
        report.error("bad-declaration", call.terms[at], message);
      }
    }
  }
}

/** Adds declarations to the earlier ones, whose field numbers stay if they are `inUse`. */
export function declare(
  earlier: Declarations,
  declarations: readonly Declaration[],
  inUse: boolean,
): Declarations {
  if (declarations.length === 0) return earlier;
  const fixed = inUse ? earlier.fields : new Map<string, number>();
  const draft = new Draft(earlier, fixed);
  for (const declaration of declarations) draft.add(declaration);
  const { classes, vectors, literals } = draft;
  const fields = new Map([...fixed, ...literals]);
  numberFields(classes, vectors, fields);
  const ownFields = new Map(inUse ? earlier.ownFields : []);
  const result = new Declarations(classes, vectors, literals, fields, ownFields);

  for (const [className, { call, report }] of draft.declared) {
    const attributes = classes.get(className) ?? [];
    const [one, another] = attributes.filter((name) => vectors.has(name)).map(shown);
    if (another !== undefined) {
      const message = `a class can have one vector attribute, but ${shown(className)} has ${one} and ${another}.`;
      report.error("bad-declaration", call.terms[0], message);
    }
    if (!inUse) continue;
    const moved = separateFields(
      attributes,
      vectors,
      (name) => result.fieldOf(name, className) ?? 0,
    );
    if (moved.size === 0) continue;
    ownFields.set(className, new Map([...(ownFields.get(className) ?? []), ...moved]));
    const names = [...moved.keys()].map((name) => `^${shown(name)}`).join(", ");
    const message = `field numbers are already in use, so ${shown(className)} keeps ${names} in another field than litval gives.`;
    report.warn("late-declaration", call.terms[0], message);
  }
  return result;
}
