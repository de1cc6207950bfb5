// A rule as a defrule, and `build` as the text of one.

import { type Diagnostics, Reporter } from "../diagnostics.js";
import { makePlan } from "../semantics/plan.js";
import type { Rule } from "../semantics/rule.js";
import { SourceText } from "../syntax/source.js";
import type { Action, Build, Call, Variable } from "../syntax/tree.js";
import { translateAction } from "./actions.js";
import { translateConditions } from "./conditions.js";
import { comparable } from "./kinds.js";
import { type Element, Scope, type Setting } from "./scope.js";
import { identifier, list, quoted } from "./spelling.js";
import { translateValue } from "./values.js";

/** What steers CLIPS's choice of a rule. */
export interface Precedence {
  /** It fires only when no other can. */
  waits?: boolean;
  /** How many negations to add that always hold: see ties.ts. */
  padding?: number;
}

const makesElement = (action: Action): boolean =>
  action.kind === "call" && /^(MAKE|MODIFY)$/.test(action.name);

function translateActions(scope: Scope, actions: readonly Action[]): string[] {
  const steps: (string | Element)[] = [...new Set(scope.elements.values())];
  let lastMake = -1;
  let made: Element | undefined;
  for (const action of actions) {
    if (action.kind === "call" && action.name === "CBIND") {
      if (!made) {
        made = {
          variable: scope.local("made"),
          className: scope.lastMade,
          used: true,
          saved: new Set(),
        };
        steps.splice(lastMake, 1, `(bind ${made.variable} ${steps[lastMake]})`, made);
      }
      scope.elements.set((action.terms[0] as Variable).name, made);
      continue;
    }
    if (makesElement(action)) [lastMake, made] = [steps.length, undefined];
    steps.push(
      action.kind === "build" ? build(scope, action) : translateAction(scope, action as Call),
    );
  }
  return steps.flatMap((step) => (typeof step === "string" ? step : [...step.saved]));
}

/** All of a defrule that follows its name. */
function ruleBody(scope: Scope, rule: Rule, { waits, padding = 0 }: Precedence): string {
  const patterns = translateConditions(scope, rule);
  const actions = translateActions(scope, rule.syntax.actions);
  const name = scope.holes.has(rule.name) ? `=(ops-name ${rule.name})` : identifier(rule.name);
  const lines = [
    ...(waits ? ["(declare (salience -1))"] : []),
    ...patterns(),
    ...(scope.excisesItself ? [`(not (ops-excised (name ${name})))`] : []),
    ...(padding > 0 ? ["(not (ops-never)) ".repeat(padding).trimEnd()] : []),
    "=>",
    ...actions,
  ];
  return `\n  ${lines.join("\n  ")})`;
}

export function translateRule(
  setting: Setting,
  diagnostics: Diagnostics,
  rule: Rule,
  precedence: Precedence,
): string {
  const scope = new Scope(setting, new Reporter(diagnostics, rule.source), rule.name);
  return `(defrule ${identifier(rule.name)}${ruleBody(scope, rule, precedence)}`;
}

/** Checks the rule that a `build` makes, with a symbol in the place of each inserted value. */
function sketch(scope: Scope, action: Build): { rule?: Rule; inserted: Map<string, string> } {
  const { source } = scope.report;
  let stem = "INSERTED";
  while (source.slice(action).toUpperCase().includes(stem)) stem += "X";
  const inserted = new Map<string, string>();
  const words = action.pieces.map((piece) => {
    if (piece.kind === "verbatim") return source.slice(piece);
    const value = comparable(translateValue(scope, piece));
    if (value.several) scope.refuse(piece, "in CLIPS, build can insert only single values.");
    const known =
      piece.kind === "variable" && [...inserted].find(([, text]) => text === value.text);
    const hole = known ? known[0] : `${stem}-${inserted.size}-`;
    inserted.set(hole, value.text);
    return hole;
  });
  const text = new SourceText(
    source.name,
    `(p ${words.join(" ")})`,
    source.spelling,
    source.place(action),
  );
  const { declarations, testedClasses } = scope.setting.plan;
  const loaded = {
    declarations,
    testedClasses,
    fieldsInUse: true,
    ruleNamed: (): undefined => undefined,
  };
  const { rules, diagnostics } = makePlan({ sources: [text] }, loaded);
  const isWhole = !diagnostics.some(({ severity }) => severity === "error");
  return { rule: isWhole ? rules[0] : undefined, inserted };
}

function build(scope: Scope, action: Build): string {
  const { rule, inserted } = sketch(scope, action);
  if (!rule || rule.syntax.actions.some(({ kind }) => kind === "build")) {
    const why = rule
      ? "build cannot stand inside build"
      : "build can insert only a rule's name and constants, into a rule that is whole without them";
    scope.refuse(action, `in CLIPS, ${why}.`);
    return "";
  }
  const inner = new Scope(
    scope.setting,
    new Reporter(scope.report.all, rule.source),
    rule.name,
    new Set(inserted.keys()),
  );
  const body = ruleBody(inner, rule, {});
  const variables = new Map([...inserted.keys()].map((hole) => [hole, scope.local("inserted")]));
  const pieces =
    inserted.size > 0 ? body.split(new RegExp(`(${[...inserted.keys()].join("|")})`)) : [body];
  return list(
    "progn",
    ...[...inserted].map(([hole, text]) => `(bind ${variables.get(hole)} ${text})`),
    list(
      "ops-build",
      variables.get(rule.name) ?? scope.constant(rule.name, action).text,
      list(
        "str-cat",
        ...pieces.map((piece, at) =>
          at % 2 ? `(ops-source ${variables.get(piece)})` : quoted(piece),
        ),
      ),
    ),
  );
}
