// What a make or a modify puts into working memory, as far as its text says.
import type { Declarations } from "../semantics/declarations.js";
import { constantIn } from "../semantics/right-side.js";
import type { Rule, RuleCondition } from "../semantics/rule.js";
import type { Atom } from "../syntax/atoms.js";
import type { Call, Term } from "../syntax/tree.js";
import { classesOf } from "./atom-tests.js";

export interface Write {
  /** The classes that the element may have. Undefined if only a run can tell. */
  classes: readonly Atom[] | undefined;
  /** False for a changed copy of an element of the same class. */
  isNew: boolean;
  /** The fields that it sets, each to a constant or to undefined for any value. */
  fields: Map<number, Atom | undefined>;
  /** Whether it may set other fields too. */
  isOpen: boolean;
  terms: readonly Term[];
}

const ONE_VALUE = ["GENATOM", "LITVAL"];

/** The condition that an element number or variable stands for. */
export function conditionNamed(rule: Rule | undefined, term: Term): RuleCondition | undefined {
  const number = Number(constantIn(term));
  const element = term.kind === "variable" ? rule?.elementVariables.get(term.name) : number - 1;
  return rule?.conditions.find((condition) => !condition.negated && condition.element === element);
}

function classesMatching(rule: Rule | undefined, term: Term): readonly Atom[] | undefined {
  const condition = conditionNamed(rule, term);
  return condition && classesOf(condition);
}

/** The classes whose name a term copies from a matched element. */
function copiedClasses(rule: Rule | undefined, term: Term): readonly Atom[] | undefined {
  if (term.kind === "call" && term.name === "SUBSTR" && constantIn(term.terms[1]) === 1) {
    return classesMatching(rule, term.terms[0]);
  }
  const binding = term.kind === "variable" ? rule?.bindings.get(term.name) : undefined;
  return rule && binding?.field === 0 ? classesOf(rule.conditions[binding.condition]) : undefined;
}

function fill(write: Write, declarations: Declarations, first: number): Write {
  let field: number | undefined = first;
  for (const term of write.terms) {
    if (term.kind === "attribute") {
      const name = constantIn(term.name);
      field = name === undefined ? undefined : declarations.fieldOf(name, write.classes?.[0]);
    } else if (field === undefined || (term.kind === "call" && !ONE_VALUE.includes(term.name))) {
      write.isOpen = true;
      field = undefined;
    } else write.fields.set(field++, constantIn(term));
  }
  if (write.terms.at(-1)?.kind === "attribute" && field) write.fields.set(field, "NIL");
  const className = write.fields.get(0);
  return className === undefined ? write : { ...write, classes: [className], isNew: true };
}

/** Undefined for any other action. */
export function writeOf(
  { name, terms }: Call,
  rule: Rule | undefined,
  declarations: Declarations,
  testedClasses: ReadonlySet<Atom>,
): Write | undefined {
  if (terms.length === 0 || (name !== "MAKE" && name !== "MODIFY")) return undefined;
  const blank = { fields: new Map(), isOpen: false };
  if (name === "MAKE") {
    const className = constantIn(terms[0]);
    const classes = className === undefined ? copiedClasses(rule, terms[0]) : [className];
    return fill({ ...blank, classes, isNew: true, terms }, declarations, 0);
  }
  const [target, ...rest] = terms;
  const classes = classesMatching(rule, target);
  const leading = constantIn(rest[0]);
  const keepsClass =
    leading !== undefined && !testedClasses.has(leading) && declarations.attributesOf(classes?.[0]);
  const write = fill(
    { ...blank, classes, isNew: false, terms: rest },
    declarations,
    keepsClass ? 1 : 0,
  );
  const mayRename = rest.length > 0 && rest[0].kind !== "attribute" && leading === undefined;
  return mayRename ? { ...write, classes: undefined, isNew: true, isOpen: true } : write;
}

export function callsOf({ syntax }: Rule): Call[] {
  return syntax.actions.filter((action) => action.kind === "call");
}
