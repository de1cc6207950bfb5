// Walks over whole terms. None recurses, so a term may be of any depth.
import { Atom, CONS, deref, Float, NIL, Struct, type Term, Var } from "./terms.js";
import { oneMoreCell, typeError } from "./thrown.js";

/** Its unbound variables, each once, from left to right. */
export function variablesOf(term: Term): Set<Var> {
  const variables = new Set<Var>();
  const todo = [term];
  for (let cells = 0; todo.length > 0; ) {
    const part = deref(todo.pop() as Term);
    if (part instanceof Var) variables.add(part);
    else if (part instanceof Struct) {
      cells = oneMoreCell(cells);
      for (let at = part.args.length - 1; at >= 0; at--) todo.push(part.args[at]);
    }
  }
  return variables;
}

/** A copy in which each unbound variable is what `renamed` has for it, or else a new one. */
export function copyOf(term: Term, renamed: Map<Var, Term> = new Map()): Term {
  const top = [term];
  const todo = [top];
  for (let cells = 0; todo.length > 0; ) {
    const args = todo.pop() as Term[];
    for (let at = 0; at < args.length; at++) {
      let part = deref(args[at]);
      if (part instanceof Var) {
        if (!renamed.has(part)) renamed.set(part, new Var());
        part = renamed.get(part) as Term;
      } else if (part instanceof Struct) {
        cells = oneMoreCell(cells);
        part = new Struct(part.functor, part.args.slice());
        todo.push(part.args);
      }
      args[at] = part;
    }
  }
  return top[0];
}

export function containsItself(whole: Term): boolean {
  const isOnPath = new Map<Struct, boolean>();
  const todo: (Term | { leaves: Struct })[] = [whole];
  for (let next = todo.pop(); next !== undefined; next = todo.pop()) {
    if (typeof next === "object" && "leaves" in next) {
      isOnPath.set(next.leaves, false);
      continue;
    }
    const term = deref(next);
    if (!(term instanceof Struct) || isOnPath.get(term) === false) continue;
    if (isOnPath.has(term)) return true;
    isOnPath.set(term, true);
    todo.push({ leaves: term });
    for (const argument of term.args) todo.push(argument);
  }
  return false;
}

/** The items at the start of a list, and whatever follows them. All are dereferenced. */
export function splitList(list: Term): { items: Term[]; tail: Term } {
  const items: Term[] = [];
  let tail = deref(list);
  while (tail instanceof Struct && tail.functor === CONS) {
    oneMoreCell(items.length);
    items.push(deref(tail.args[0]));
    tail = deref(tail.args[1]);
  }
  return { items, tail };
}

/** The items of what must be a whole list. */
export function itemsOf(list: Term): Term[] {
  const { items, tail } = splitList(list);
  if (tail === NIL) return items;
  throw typeError("list", tail instanceof Var ? tail : deref(list));
}

function rankOf(term: Term): number {
  if (term instanceof Var) return 0;
  if (term instanceof Atom) return 2;
  return term instanceof Struct ? 3 : 1;
}

const compareNames = (a: Atom, b: Atom): number => (a === b ? 0 : a.name < b.name ? -1 : 1);
const numberIn = (term: Term): number => (term instanceof Float ? term.value : (term as number));

/** By all but the arguments. */
function compareTops(a: Term, b: Term): number {
  const ranks = rankOf(a) - rankOf(b);
  if (ranks !== 0) return ranks;
  if (a instanceof Var) return a.id - (b as Var).id;
  if (a instanceof Atom) return compareNames(a, b as Atom);
  if (a instanceof Struct) {
    const { functor } = b as Struct;
    return a.functor.arity - functor.arity || compareNames(a.functor.atom, functor.atom);
  }
  return numberIn(a) - numberIn(b) || Number(b instanceof Float) - Number(a instanceof Float);
}

/** The standard order of terms: below 0 if `a` comes first. */
export function compareTerms(a: Term, b: Term): number {
  let todo: Term[] | undefined;
  for (let left = a, right = b, cells = 0; ; ) {
    left = deref(left);
    right = deref(right);
    if (left !== right) {
      const order = compareTops(left, right);
      if (order !== 0) return order;
      if (left instanceof Struct) {
        cells = oneMoreCell(cells);
        todo ??= [];
        const { args } = right as Struct;
        for (let at = args.length - 1; at >= 0; at--) todo.push(args[at], left.args[at]);
      }
    }
    if (!todo?.length) return 0;
    left = todo.pop() as Term;
    right = todo.pop() as Term;
  }
}
