// Newcomers' slips in actions, and in the makes outside rules.
import { Diagnostics, Reporter } from "../../diagnostics.js";
import type { Plan } from "../../semantics/plan.js";
import type { Rule } from "../../semantics/rule.js";
import { atomText } from "../../syntax/atoms.js";
import {
  ATOM_ITEM,
  ATTRIBUTE_ITEM,
  END_ITEM,
  ITEM_BITS,
  ITEM_MASK,
} from "../../syntax/plain-makes.js";
import { readFormAt } from "../../syntax/read-forms.js";
import type { SourceText } from "../../syntax/source.js";
import type { Action, Call, Constant, PlainMakes, Variable } from "../../syntax/tree.js";
import { foreignNil, foreignVariable } from "../slips.js";
import { writeOf } from "../writes.js";
import { gluedArithmetic, infixArithmetic, isOperator, prefixArithmetic } from "./arithmetic.js";
import type { Findings } from "./findings.js";
import { nameIn, warnOfLostCarets } from "./lost-carets.js";
import type { Symbols } from "./symbols.js";
import { allParts } from "./terms.js";
import { plainConstant, type Value, valueRuns } from "./value-runs.js";

class ActionSlips {
  private readonly attributes: Set<string>;

  constructor(
    private readonly plan: Plan,
    private readonly symbols: Symbols,
    private readonly findings: Findings,
  ) {
    const names = [...plan.declarations.fields.keys()];
    this.attributes = new Set(names.map((name) => atomText(name).toUpperCase()));
  }

  inActions(actions: readonly Action[], rule: Rule | undefined, source: SourceText): void {
    for (const part of allParts(actions)) {
      if (part.kind === "call") this.inCall(part, rule, source);
      else if (rule && (part.kind === "constant" || part.kind === "variable"))
        this.inWord(part, rule);
    }
  }

  /** Packed makes keep no places, so one with a doubtful second value is parsed again. */
  inMakes({ items, atoms }: PlainMakes, source: SourceText): void {
    const isDoubtful = atoms.map(
      (atom) => typeof atom === "string" && (isOperator(atom) || this.attributes.has(nameIn(atom))),
    );
    if (!isDoubtful.includes(true)) return;
    let hasDoubt = false;
    let last = END_ITEM;
    for (const item of items) {
      const kind = item & ITEM_MASK;
      const rest = item >> ITEM_BITS;
      const isExtra = last !== ATTRIBUTE_ITEM && last !== END_ITEM;
      if (kind === ATOM_ITEM && isExtra) hasDoubt ||= isDoubtful[rest];
      last = kind;
      if (kind !== END_ITEM || !hasDoubt) continue;
      hasDoubt = false;
      const make = readFormAt(new Reporter(new Diagnostics(), source), rest);
      if (make?.kind === "call") this.inCall(make, undefined, source);
    }
  }

  private inCall(call: Call, rule: Rule | undefined, source: SourceText): void {
    const { declarations, testedClasses } = this.plan;
    const prefix = prefixArithmetic(call, source);
    if (prefix) this.findings.warn("missing-compute", source, call, () => prefix);
    const terms = call.terms.slice(1);
    if (call.name === "BIND")
      this.inOneField(
        terms.filter((one) => one.kind !== "attribute"),
        source,
      );
    const write = writeOf(call, rule, declarations, testedClasses);
    if (!write) return;
    const className = write.classes?.[0];
    for (const run of valueRuns(terms, className, declarations)) {
      if (warnOfLostCarets(run, className, { source, declarations }, this.findings)) continue;
      if (!run.takesOne) continue;
      this.inOneField(run.values, source);
      if (rule && run.values.length === 1) this.inSetting(run.values[0], source);
    }
  }

  private inOneField(values: readonly Value[], source: SourceText): void {
    const sum = infixArithmetic(values, source);
    const operator = plainConstant(values[1]);
    if (!sum || (typeof operator === "string" && this.symbols.isTested(operator))) return;
    const all = { start: values[0].start, end: values[values.length - 1].end };
    this.findings.warn("missing-compute", source, all, () => sum);
  }

  /** A rule that sets null, where the rules look only for nil. */
  private inSetting(value: Value, source: SourceText): void {
    const slip = value.kind === "constant" && foreignNil(source.slice(value), source);
    if (!slip || this.symbols.isTested(value.value) || !this.symbols.isTested("NIL")) return;
    const { code, ...wording } = slip;
    this.findings.warn(code, source, value, () => wording);
  }

  private inWord(word: Constant | Variable, { source, bindings }: Rule): void {
    const text = source.slice(word);
    const sum = gluedArithmetic(text);
    if (sum) this.findings.warn("missing-compute", source, word, () => sum);
    const slip = foreignVariable(text);
    if (!slip || !bindings.has(slip.suggestion.toUpperCase())) return;
    const { code, ...wording } = slip;
    this.findings.warn(code, source, word, () => wording);
  }
}

export function warnOfActionSlips(plan: Plan, symbols: Symbols, findings: Findings): void {
  const slips = new ActionSlips(plan, symbols, findings);
  for (const step of plan.steps) {
    if (step.kind === "rule")
      slips.inActions(step.rule.syntax.actions, step.rule, step.rule.source);
    else if (step.kind === "makes") slips.inMakes(step.makes, step.source);
    else if (step.kind === "command") slips.inActions([step.call], undefined, step.source);
  }
}
