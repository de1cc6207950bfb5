// LIBRA's unifier, as a model to hold against the store's own: each step looks the two tags up in a
// table, and does what it finds there without testing them.
import type { Store } from "./terms/store.js";
import { Atom, CONS, Float, isSameConstant, Struct, type Term, Var } from "./terms/terms.js";

const TAGS = ["bound", "unbound", "integer", "float", "atom", "list", "structure"] as const;
type Tag = (typeof TAGS)[number];
type Action =
  "load left" | "load right" | "store left" | "store right" | "compare" | "call" | "fail";

function tagOf(term: Term): Tag {
  if (term instanceof Var) return term.ref === undefined ? "unbound" : "bound";
  if (term instanceof Struct) return term.functor === CONS ? "list" : "structure";
  return term instanceof Atom ? "atom" : term instanceof Float ? "float" : "integer";
}

/** The paper's figures of its ROM are lost, but what unification means leaves no choice. */
function actionFor(left: Tag, right: Tag): Action {
  if (left === "bound") return "load left";
  if (right === "bound") return "load right";
  if (left === "unbound") return "store left";
  if (right === "unbound") return "store right";
  if (left !== right) return "fail";
  return left === "list" || left === "structure" ? "call" : "compare";
}

const TABLE: ReadonlyMap<string, Action> = new Map(
  TAGS.flatMap((left) =>
    TAGS.map((right): [string, Action] => [`${left} ${right}`, actionFor(left, right)]),
  ),
);

export function unifyByTable(first: Term, second: Term, store: Store): boolean {
  const pairs: [Term, Term][] = [[first, second]];
  for (let pair = pairs.pop(); pair; pair = pairs.pop()) {
    const [left, right] = pair;
    // The zero flag: equal words need nothing.
    if (left === right) continue;
    const action = TABLE.get(`${tagOf(left)} ${tagOf(right)}`);
    if (action === "load left") pairs.push([(left as Var).ref as Term, right]);
    else if (action === "load right") pairs.push([left, (right as Var).ref as Term]);
    else if (action === "store left") store.bind(left as Var, right);
    else if (action === "store right") store.bind(right as Var, left);
    else if (action === "call") {
      const [a, b] = pair as [Struct, Struct];
      if (a.functor !== b.functor) return false;
      for (let at = a.args.length - 1; at >= 0; at--) pairs.push([a.args[at], b.args[at]]);
    } else if (action === "fail" || !isSameConstant(left, right)) return false;
  }
  return true;
}
