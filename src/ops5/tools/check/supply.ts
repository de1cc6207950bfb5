import { type CheckedFacts, classOfRow } from "../../semantics/facts.js";
import type { Plan } from "../../semantics/plan.js";
import type { Rule } from "../../semantics/rule.js";
import { type Atom, BARE, QUOTED } from "../../syntax/atoms.js";
import {
  ATOM_ITEM,
  ATTRIBUTE_ITEM,
  END_ITEM,
  ITEM_BITS,
  ITEM_MASK,
} from "../../syntax/plain-makes.js";
import type { Spelling } from "../../syntax/spelling.js";
import type { Call, PlainMakes } from "../../syntax/tree.js";
import { callsOf, writeOf } from "../writes.js";

/** A field with more constants than this is data, and is taken to hold anything. */
const MOST_VALUES = 200;
const MAKE_IN_TEXT = new RegExp(String.raw`\(\s*make\s+(${BARE.source}|${QUOTED.source})`, "gi");
const FORM_WAS_DROPPED = ["syntax", "unclosed", "limit", "too-many-errors"];

/** Where the elements of one class come from, and what they can hold. */
class ClassSupply {
  /** Elements made outside rules, and actions that make one. */
  given = 0;
  makers = 0;
  isModified = false;
  isMadeOutside = false;
  /** Whether any field may hold anything. */
  isOpen = false;
  readonly setByRules: Set<number> = new Set();
  private readonly values = new Map<number, Set<Atom> | undefined>();

  put(field: number, value: Atom | undefined): void {
    if (!this.values.has(field)) this.values.set(field, new Set());
    const known = this.values.get(field);
    if (!known) return;
    if (value === undefined || known.add(value).size > MOST_VALUES)
      this.values.set(field, undefined);
  }

  /** All that a field can hold besides nil, if that is known. */
  valuesOf(field: number): ReadonlySet<Atom> | undefined {
    if (this.isOpen) return undefined;
    return this.values.has(field) ? this.values.get(field) : new Set();
  }
}

/** All that a program can put into working memory. */
export class Supply {
  readonly classes: Map<Atom, ClassSupply> = new Map();
  /** False if some action's class is known only in a run. */
  knowsClasses = true;
  knowsValues = true;
  hasData = false;

  constructor(
    private readonly plan: Plan,
    hasOutsideData: boolean = false,
  ) {
    for (const step of plan.steps) {
      if (step.kind === "makes") this.addMakes(step.makes);
      else if (step.kind === "facts") this.addFacts(step.facts);
      else if (step.kind === "command") this.addCall(step.call, undefined);
      else if (step.kind === "rule") this.addRule(step.rule);
    }
    const mayHaveDropped = plan.diagnostics.some(({ code }) => FORM_WAS_DROPPED.includes(code));
    if (mayHaveDropped)
      for (const { text, spelling } of plan.sources) this.addUnparsed(text, spelling);
    if (hasOutsideData) this.addOutsideData();
  }

  isMade(className: Atom): boolean {
    const supply = this.classes.get(className);
    return supply !== undefined && (supply.isMadeOutside || supply.given + supply.makers > 0);
  }

  private of(className: Atom): ClassSupply {
    let supply = this.classes.get(className);
    if (!supply) {
      supply = new ClassSupply();
      this.classes.set(className, supply);
    }
    return supply;
  }

  private give(className: Atom): ClassSupply {
    const supply = this.of(className);
    supply.given++;
    this.hasData = true;
    return supply;
  }

  private addOutsideData(): void {
    this.hasData = true;
    this.knowsClasses = this.knowsValues = false;
    for (const name of this.plan.declarations.classes.keys()) this.of(name).isMadeOutside = true;
  }

  private addRule(rule: Rule): void {
    for (const call of callsOf(rule)) this.addCall(call, rule);
    for (const action of rule.syntax.actions) {
      if (action.kind === "build")
        this.addUnparsed(rule.source.slice(action), rule.source.spelling);
    }
  }

  private addCall(call: Call, rule: Rule | undefined): void {
    const write = writeOf(call, rule, this.plan.declarations, this.plan.testedClasses);
    if (!write) return;
    if (!write.classes) {
      this.knowsValues = false;
      this.knowsClasses &&= !write.isNew;
    }
    for (const className of write.classes ?? []) {
      const supply = rule ? this.of(className) : this.give(className);
      if (!write.isNew) supply.isModified = true;
      else if (rule) supply.makers++;
      // An element that changes its class brings its other fields along.
      supply.isOpen ||= write.isOpen || (write.isNew && call.name === "MODIFY");
      for (const [field, value] of write.fields) {
        supply.put(field, value);
        if (rule) supply.setByRules.add(field);
      }
    }
  }

  /** For the text of a `build`, and of forms that have mistakes. */
  private addUnparsed(text: string, spelling: Spelling): void {
    this.knowsValues = false;
    for (const [, word] of text.matchAll(MAKE_IN_TEXT)) {
      if (/^[<\\]/.test(word)) this.knowsClasses = false;
      else if (/^[|"]/.test(word)) this.of(spelling.quoted(word)).makers++;
      else if (!/^[+-.\d]/.test(word)) this.of(spelling.bare(word)).makers++;
    }
  }

  private addMakes({ items, atoms, attributes }: PlainMakes): void {
    const fields = attributes.map((name) => this.plan.declarations.fieldOf(name) ?? 1);
    let supply: ClassSupply | undefined;
    let field = 0;
    for (const item of items) {
      const kind = item & ITEM_MASK;
      const rest = item >> ITEM_BITS;
      const value = kind === ATOM_ITEM ? atoms[rest] : rest;
      if (kind === END_ITEM) supply = undefined;
      else if (kind === ATTRIBUTE_ITEM) field = fields[rest];
      else if (supply && field > 0) supply.put(field++, value);
      else {
        supply = this.give(value);
        field = 1;
      }
    }
  }

  private addFacts(facts: CheckedFacts): void {
    for (const row of facts.table.rows) {
      const className = classOfRow(facts, row);
      const supply = this.give(className);
      row.forEach((cell, column) => {
        const field = this.plan.declarations.fieldOf(facts.attributes[column], className);
        if (Array.isArray(cell)) supply.isOpen = true;
        else if (cell !== undefined && field) supply.put(field, cell);
      });
    }
  }
}
