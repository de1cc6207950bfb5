// Attributes that work on a class only because another class declares them.

import { Diagnostics, nearest, Reporter } from "../../diagnostics.js";
import { type CheckedFacts, classOfRow } from "../../semantics/facts.js";
import type { Plan } from "../../semantics/plan.js";
import { constantIn } from "../../semantics/right-side.js";
import type { Rule } from "../../semantics/rule.js";
import { type Atom, shown } from "../../syntax/atoms.js";
import {
  ATOM_ITEM,
  ATTRIBUTE_ITEM,
  END_ITEM,
  ITEM_BITS,
  ITEM_MASK,
} from "../../syntax/plain-makes.js";
import { readFormAt } from "../../syntax/read-forms.js";
import type { SourceText } from "../../syntax/source.js";
import type { Call, ConditionSyntax, PlainMakes, Term } from "../../syntax/tree.js";
import { callsOf, writeOf } from "../writes.js";
import type { Findings, Wording } from "./findings.js";

class BorrowedAttributes {
  /** The first class that declares each attribute. */
  private readonly owners = new Map<Atom, string>();
  /** By class: its own attributes, and those that have been mentioned. */
  private readonly settled = new Map<Atom, Set<Atom>>();

  constructor(
    private readonly plan: Plan,
    private readonly findings: Findings,
  ) {
    for (const [name, attributes] of plan.declarations.classes) {
      this.settled.set(name, new Set(attributes));
      for (const one of attributes) if (!this.owners.has(one)) this.owners.set(one, name);
    }
  }

  inRule(rule: Rule): void {
    for (const { className, syntax } of rule.conditions) {
      this.inItems(className, syntax.items, rule.source);
    }
    for (const call of callsOf(rule)) this.inCall(call, rule, rule.source);
  }

  inCall(call: Call, rule: Rule | undefined, source: SourceText): void {
    const write = writeOf(call, rule, this.plan.declarations, this.plan.testedClasses);
    if (write?.classes?.length === 1) this.inItems(write.classes[0], write.terms, source);
  }

  /** Packed makes keep no places, so one that borrows is parsed again. */
  inMakes({ items, atoms, attributes }: PlainMakes, source: SourceText): void {
    let className: Atom | undefined;
    let borrows = false;
    for (const item of items) {
      const kind = item & ITEM_MASK;
      const rest = item >> ITEM_BITS;
      if (kind === ATTRIBUTE_ITEM) borrows ||= this.isNews(className, attributes[rest]);
      else if (kind !== END_ITEM) className ??= kind === ATOM_ITEM ? atoms[rest] : rest;
      else {
        const make = borrows && readFormAt(new Reporter(new Diagnostics(), source), rest);
        if (make && make.kind === "call") this.inCall(make, undefined, source);
        className = undefined;
        borrows = false;
      }
    }
  }

  inFacts(facts: CheckedFacts): void {
    const { file, rows, lines } = facts.table;
    for (const [at, row] of rows.entries()) {
      const className = classOfRow(facts, row);
      facts.attributes.forEach((attribute, column) => {
        if (row[column] === undefined || !this.isNews(className, attribute)) return;
        this.settle(className, attribute);
        const place = { file, line: lines[at] };
        this.findings.warnAt("borrowed-attribute", place, () => this.wording(className, attribute));
      });
    }
  }

  private inItems(
    className: Atom | undefined,
    items: readonly Term[] | ConditionSyntax["items"],
    source: SourceText,
  ): void {
    if (className === undefined) return;
    for (const item of items) {
      const attribute = item.kind === "attribute" ? constantIn(item.name) : undefined;
      if (attribute === undefined || !this.isNews(className, attribute)) continue;
      this.settle(className, attribute);
      this.findings.warn("borrowed-attribute", source, item, () =>
        this.wording(className, attribute),
      );
    }
  }

  private isNews(className: Atom | undefined, attribute: Atom): boolean {
    if (className === undefined) return false;
    return this.owners.has(attribute) && !this.settled.get(className)?.has(attribute);
  }

  private settle(className: Atom, attribute: Atom): void {
    this.settled.set(className, (this.settled.get(className) ?? new Set<Atom>()).add(attribute));
  }

  private wording(className: Atom, attribute: Atom): Wording {
    const { declarations } = this.plan;
    const field = declarations.fieldOf(attribute, className) ?? 0;
    const own = declarations.layoutOf(className)[field];
    const clash = own === undefined ? "" : `, which in ${shown(className)} is ^${shown(own)}`;
    const owner = shown(this.owners.get(attribute) ?? "");
    return {
      message: `${shown(className)} does not declare ^${shown(attribute)}, but ${owner} does, so it means field ${field + 1}${clash}.`,
      suggestion: nearest(attribute, declarations.attributesOf(className) ?? [], "^"),
    };
  }
}

/** Once for each class and attribute. */
export function warnOfBorrowedAttributes(plan: Plan, findings: Findings): void {
  const borrowed = new BorrowedAttributes(plan, findings);
  for (const step of plan.steps) {
    if (step.kind === "rule") borrowed.inRule(step.rule);
    else if (step.kind === "makes") borrowed.inMakes(step.makes, step.source);
    else if (step.kind === "command") borrowed.inCall(step.call, undefined, step.source);
    else if (step.kind === "facts") borrowed.inFacts(step.facts);
  }
}
