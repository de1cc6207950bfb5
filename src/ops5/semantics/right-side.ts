import { counted } from "../../support/phrases.js";
import { nearest } from "../diagnostics.js";
import { type Atom, atomText, shown } from "../syntax/atoms.js";
import { keywordOf, numberIn } from "../syntax/marked-atoms.js";
import type { Action, Call, Term, Variable } from "../syntax/tree.js";
import { type Checking, checkedField, checkHasValue } from "./attributes.js";
import type { LeftSide } from "./rule.js";
import { ACTIONS, COMMANDS, checkCount, FUNCTIONS } from "./vocabulary.js";

export const NO_LEFT_SIDE: LeftSide = {
  conditions: [],
  bindings: new Map(),
  elementVariables: new Map(),
};

export function constantIn(term: Term | undefined): Atom | undefined {
  return term?.kind === "constant" ? term.value : undefined;
}

/** Why a `modify` starts at field 2, as the OPS5c benchmarks expect. */
export function secondFieldWarning(className: Atom, value: Atom): string {
  return `no rule tests the class ${shown(value)}, so this modify leaves the element a ${shown(className)} and starts at field 2.`;
}

/** Checks actions in their order, since `bind` and `cbind` bind for the ones that follow. */
export class RightSideChecker {
  private readonly variables: Set<string>;
  /** The class, where it is known, of each positive condition's element. */
  private readonly classes: (Atom | undefined)[];
  private readonly elementVariables = new Map<string, Atom | undefined>();
  private lastMade?: { className: Atom | undefined };

  constructor(
    private readonly checking: Checking,
    private readonly left: LeftSide,
    private readonly isTested: (className: Atom) => boolean,
  ) {
    this.variables = new Set(left.bindings.keys());
    this.classes = left.conditions.filter(({ negated }) => !negated).map((one) => one.className);
    for (const [name, at] of left.elementVariables)
      this.elementVariables.set(name, this.classes[at]);
  }

  action(action: Action): void {
    const { report } = this.checking;
    if (action.kind === "build") {
      for (const piece of action.pieces) if (piece.kind !== "verbatim") this.value(piece);
      return;
    }
    const name = action.kind === "call" ? action.name : "COMPUTE";
    const usage = ACTIONS.get(name);
    if (action.kind === "call" && usage) {
      if (checkCount(report, action, usage)) this.knownAction(action);
      return;
    }
    const at = action.kind === "call" ? action.nameSpan : action;
    const suggestion = nearest(name, ACTIONS.keys());
    if (FUNCTIONS.has(name)) {
      report.error(
        "unknown-action",
        at,
        `${shown(name)} gives a value, and belongs inside an action.`,
      );
    } else if (COMMANDS.has(name) || name === "P" || name === "LITERALIZE") {
      report.error("unknown-action", at, `${shown(name)} cannot stand inside a rule.`);
    } else {
      const advice = suggestion ? "" : ` For an external function write (call ${shown(name)} …).`;
      report.error("unknown-action", at, `there is no action ${shown(name)}.${advice}`, suggestion);
    }
  }

  private knownAction(call: Call): void {
    const { name, terms } = call;
    const first = terms[0];
    switch (name) {
      case "MAKE":
        this.fields(terms, constantIn(first));
        break;
      case "MODIFY":
        this.modify(this.element(first), terms.slice(1));
        break;
      case "REMOVE":
        for (const term of terms) this.element(term);
        break;
      case "BIND":
        this.values(terms.slice(1));
        if (this.isVariable(first)) this.variables.add(first.name);
        break;
      case "CBIND":
        if (this.isVariable(first)) this.elementVariables.set(first.name, this.lastMade?.className);
        if (!this.lastMade) {
          this.checking.report.error("bad-element", call, "cbind must follow a make or a modify.");
        }
        break;
      default:
        this.values(terms);
        if (name === "OPENFILE") this.keyword(terms[2], ["IN", "OUT"]);
        if (name === "DEFAULT") this.keyword(terms[1], ["WRITE", "ACCEPT", "TRACE"]);
    }
  }

  private keyword(term: Term, words: string[]): void {
    if (term.kind !== "constant" || words.includes(String(keywordOf(term.value)))) return;
    const message = `expected ${words.map(shown).join(" or ")}.`;
    this.checking.report.error("bad-arguments", term, message, nearest(term.value, words));
  }

  private isVariable(term: Term): term is Variable {
    if (term.kind === "variable") return true;
    this.checking.report.error("bad-arguments", term, "expected a variable, such as <x>.");
    return false;
  }

  private modify(className: Atom | undefined, terms: Term[]): void {
    const { declarations, report } = this.checking;
    const value = constantIn(terms[0]);
    const isDeclared = className !== undefined && declarations.attributesOf(className);
    const keepsClass = value !== undefined && isDeclared && !this.isTested(value);
    if (keepsClass) report.warn("modify-field-2", terms[0], secondFieldWarning(className, value));
    this.fields(terms, keepsClass ? className : (value ?? className));
  }

  private fields(terms: Term[], className: Atom | undefined): void {
    const { report } = this.checking;
    terms.forEach((term, at) => {
      if (term.kind !== "attribute") {
        this.value(term);
        const mark = keywordOf(constantIn(term));
        if ((mark === "{" || mark === "}") && term.end - term.start === 1) {
          report.error(
            "syntax",
            term,
            `braces belong in conditions. Write |${mark}| for the atom.`,
          );
        }
        return;
      }
      if (term.name.kind === "variable") this.value(term.name);
      else checkedField(this.checking, term.name.value, className, term);
      checkHasValue(report, term, terms[at + 1]);
    });
    this.lastMade = { className };
  }

  /** Checks an element's number or variable, and gives its class if that is known. */
  private element(term: Term): Atom | undefined {
    const { report } = this.checking;
    if (term.kind === "variable") {
      if (this.elementVariables.has(term.name)) return this.elementVariables.get(term.name);
      const name = shown(term.name);
      const is = this.variables.has(term.name)
        ? "holds a value, not an element"
        : "names no element";
      const message = `${name} ${is}. Name a condition's element with { ${name} (…) }.`;
      report.error("bad-element", term, message, nearest(term.name, this.elementVariables.keys()));
      return undefined;
    }
    const number = constantIn(term);
    const count = this.classes.length;
    if (typeof number !== "number") {
      report.error("bad-element", term, "expected an element variable or a condition's number.");
    } else if (!Number.isInteger(number) || number < 1 || number > count) {
      const has = counted(count, "positive condition");
      const note = count < this.left.conditions.length ? ", and negated ones are not counted" : "";
      const isOutside = this.left.conditions.length === 0;
      const why = isOutside ? "this is outside any rule" : `the rule has ${has}${note}`;
      report.error("bad-element", term, `there is no element ${shown(number)}: ${why}.`);
    } else return this.classes[number - 1];
    return undefined;
  }

  private values(terms: Term[]): void {
    for (const term of terms) this.value(term);
  }

  private value(term: Term): void {
    const { report } = this.checking;
    if (term.kind === "variable") {
      if (!this.variables.has(term.name)) this.unbound(term);
    } else if (term.kind === "attribute") {
      const message = "an ^attribute belongs in a make or a modify. Write |^| for the character.";
      report.error("bad-arguments", term, message);
    } else if (term.kind === "compute") {
      this.values(term.operands);
      for (const operand of term.operands) {
        if (operand.kind !== "constant" || !Number.isNaN(numberIn(operand.value))) continue;
        const meant = nearest(`<${atomText(operand.value)}>`, this.variables);
        const message = `${shown(operand.value)} is a symbol, so this compute will fail.`;
        report.warn("symbol-in-compute", operand, message, meant);
      }
    } else if (term.kind === "call") this.call(term);
  }

  private call(call: Call): void {
    const { name, terms } = call;
    const usage = FUNCTIONS.get(name);
    if (usage && !checkCount(this.checking.report, call, usage)) return;
    if (name === "SUBSTR") {
      const className = this.element(terms[0]);
      for (const term of terms.slice(1)) {
        if (keywordOf(constantIn(term)) !== "INF") this.fieldName(term, className);
      }
    } else if (name === "LITVAL") this.fieldName(terms[0], undefined);
    else if (ACTIONS.has(name) && name !== "DEFAULT") {
      const message = `${shown(name)} is an action, and gives no value. Is a ) missing before it?`;
      this.checking.report.error("bad-arguments", call.nameSpan, message);
    } else this.values(terms);
  }

  private fieldName(term: Term, className: Atom | undefined): void {
    const name = constantIn(term);
    if (typeof name === "string") checkedField(this.checking, name, className, term);
    else this.value(term);
  }

  private unbound(variable: Variable): void {
    const { report } = this.checking;
    const { name } = variable;
    const inNegation = this.left.conditions.some(
      ({ negated, syntax }) => negated && report.source.slice(syntax).toUpperCase().includes(name),
    );
    let message = `nothing binds ${shown(name)}.`;
    if (this.elementVariables.has(name)) message = `${shown(name)} names an element, not a value.`;
    else if (inNegation) message += " A variable first seen in a negated condition is local to it.";
    report.error("unbound-variable", variable, message, nearest(name, this.variables));
  }
}
