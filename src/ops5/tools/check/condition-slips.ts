// What newcomers write in a condition that is OPS5, but does not mean what they think.
import { clip } from "../../../support/errors.js";
import type { Rule } from "../../semantics/rule.js";
import type { Span } from "../../syntax/source.js";
import type { Comparison, Test } from "../../syntax/tree.js";
import { isOrder } from "../atom-tests.js";
import { predicateFor, type Slip, slipInOperand } from "../slips.js";
import { excerpt } from "../words.js";
import { gluedArithmetic, infixArithmetic } from "./arithmetic.js";
import type { Findings, WarningCode, Wording } from "./findings.js";
import { warnOfLostCarets } from "./lost-carets.js";
import type { Symbols } from "./symbols.js";
import { plainConstant, type Value, type ValueRun, valueRuns } from "./value-runs.js";

const AND = /^(?:and|&&?)$/i;
const OR = /^(?:or|\|\|)$/i;

function testsIn(value: Value): Test[] {
  if (value.kind === "conjunction") return value.tests;
  return value.kind === "comparison" || value.kind === "choice" ? [value] : [];
}

class ConditionSlips {
  isFound = false;

  constructor(
    private readonly rule: Rule,
    private readonly symbols: Symbols,
    private readonly findings: Findings,
  ) {}

  inRun({ values, takesOne }: ValueRun): void {
    if (takesOne) this.inOneField(values, false);
    for (const [at, value] of values.entries()) {
      // Where values go by position, `not` and `is` are ordinary words, but `!=` is not.
      if (!takesOne && /^[^\p{L}]{2}/u.test(this.text(value))) this.foreignPredicate(values, at);
      if (value.kind === "conjunction") this.inOneField(value.tests, true);
      for (const test of testsIn(value)) if (test.kind === "comparison") this.inOperand(test);
    }
  }

  /** For tests that are all meant for one field. */
  private inOneField(tests: readonly Value[], isInBraces: boolean): void {
    if (tests.length < 2) return;
    const all = { start: tests[0].start, end: tests[tests.length - 1].end };
    const sum = infixArithmetic(tests, this.rule.source);
    const operator = plainConstant(tests[1]);
    if (sum && (operator === undefined || !this.symbols.isMade(operator))) {
      this.warn("missing-compute", all, sum);
      return;
    }
    for (const at of tests.keys()) this.foreignPredicate(tests, at);
    const link = tests.slice(1, -1).find((one) => this.isLink(one) && this.isStray(one));
    const kept = tests.filter((one) => !this.isLink(one)).map((one) => this.text(one));
    const both = `{ ${clip(kept.join(" "), 60)} }`;
    if (link) {
      const message = `${this.text(link)} is a constant, and does not join tests.`;
      const either = kept.some((one) => /^[<>=]/.test(one))
        ? "a rule for each case"
        : `<< ${clip(kept.join(" "), 60)} >>`;
      const suggestion = AND.test(this.text(link)) ? both : either;
      this.warn("foreign-syntax", link, { message, suggestion });
    } else if (!isInBraces && tests.length === 2 && tests.every(isOrdering)) {
      const message = "without braces, this tests the next field.";
      this.warn("missing-braces", tests[1], { message, suggestion: both });
    }
  }

  private foreignPredicate(tests: readonly Value[], at: number): void {
    const word = this.text(tests[at]);
    const suggestion = predicateFor(word);
    if (!suggestion || at === tests.length - 1 || !this.isStray(tests[at])) return;
    if (/^is$/i.test(word) && /^not$/i.test(this.text(tests[at + 1]))) return;
    const message = `${word} is a constant, not a predicate.`;
    this.warn("foreign-syntax", tests[at], { message, suggestion });
  }

  private inOperand({ operand }: Comparison): void {
    if (operand.kind !== "constant" && operand.kind !== "variable") return;
    const { source } = this.rule;
    const sum = gluedArithmetic(source.slice(operand));
    if (sum) this.warn("missing-compute", operand, sum);
    const slip = sum ? undefined : slipInOperand(source, operand);
    if (!slip) return;
    if (operand.kind === "constant") {
      // A rule that takes ?x for a variable writes it in its actions too.
      const isVariable = /^<.*>$/.test(slip.suggestion) && slip.code === "foreign-syntax";
      if (this.symbols[isVariable ? "isInData" : "isMade"](operand.value)) return;
    }
    this.warn(slip.code, operand, this.withOpenVariable(slip, source.slice(operand)));
  }

  /** `<x` may lack its `>` rather than a space. */
  private withOpenVariable(slip: Slip, word: string): Slip {
    const isBound = this.rule.source.slice(this.rule.syntax).includes(`${word}>`);
    return /^<\p{L}/u.test(word) && isBound
      ? {
          ...slip,
          message: `${clip(word)} is a constant, not a variable.`,
          suggestion: `${clip(word)}>`,
        }
      : slip;
  }

  private isLink(value: Value): boolean {
    return AND.test(this.text(value)) || OR.test(this.text(value));
  }

  /** Whether it is a constant that nothing in the program makes. */
  private isStray(value: Value): boolean {
    const atom = plainConstant(value);
    return atom !== undefined && (this.text(value) === "||" || !this.symbols.isMade(atom));
  }

  private text(value: Value): string {
    return excerpt(this.rule, value);
  }

  private warn(code: WarningCode, at: Span, { message, suggestion }: Wording): void {
    this.isFound = true;
    this.findings.warn(code, this.rule.source, at, () => ({ message, suggestion }));
  }
}

const isOrdering = (value: Value): boolean =>
  value.kind === "comparison" && isOrder(value.predicate);

/** True if there is a slip. */
export function warnOfConditionSlips(rule: Rule, symbols: Symbols, findings: Findings): boolean {
  const slips = new ConditionSlips(rule, symbols, findings);
  for (const { className, syntax } of rule.conditions) {
    const items = syntax.items.slice(syntax.items[0]?.kind === "attribute" ? 0 : 1);
    for (const run of valueRuns(items, className, rule.declarations)) {
      if (warnOfLostCarets(run, className, rule, findings)) slips.isFound = true;
      else slips.inRun(run);
    }
  }
  return slips.isFound;
}
