// The bindings of variables, how to take them back, and the one unifier.
import { CONS, deref, isSameConstant, nextVariableId, Struct, type Term, Var } from "./terms.js";
import { oneMoreCell } from "./thrown.js";
import { variablesOf } from "./walks.js";

/** A step of unification looks at one pair of terms. These are the cases of Pegasus's unifier. */
export const STEP_KINDS = [
  "variable/variable",
  "variable/term",
  "term/variable",
  "constant/constant",
  "list/list",
  "structure/structure",
  "other",
] as const;
export type StepKind = (typeof STEP_KINDS)[number];

// Places in `Store.steps`. The goal's term comes first, and the clause's second.
export const VARIABLES = 0;
export const VARIABLE_TERM = 1;
export const TERM_VARIABLE = 2;
export const CONSTANTS = 3;
export const LISTS = 4;
export const STRUCTURES = 5;
export const OTHER = 6;

/** The kind of a step on two terms that are not variables. */
export function stepBetween(a: Term, b: Term): number {
  if (!(a instanceof Struct)) return b instanceof Struct ? OTHER : CONSTANTS;
  if (!(b instanceof Struct) || (a.functor === CONS) !== (b.functor === CONS)) return OTHER;
  return a.functor === CONS ? LISTS : STRUCTURES;
}

const NO_TERMS: Term[] = [];

export class Store {
  /** The variables bound so far, up to `trailed`. */
  readonly trail: Var[] = [];
  trailed = 0;
  /** Only variables with a smaller id are trailed: nothing will be left of the others. */
  boundary: number = Number.POSITIVE_INFINITY;
  readonly steps: Float64Array = new Float64Array(STEP_KINDS.length);
  /** The steps at which `unify` went on into two compound terms. */
  descents = 0;
  /** The most pairs of compound terms that `unify` has had to come back to. */
  deepest = 0;
  private readonly unfinished: Term[][] = [];
  private readonly places: number[] = [];

  bind(variable: Var, term: Term): void {
    variable.ref = term;
    if (variable.id < this.boundary) this.trail[this.trailed++] = variable;
  }

  /** Takes back the bindings since `trailed` was `mark`. */
  undoTo(mark: number): void {
    const { trail } = this;
    for (let at = this.trailed - 1; at >= mark; at--) trail[at].ref = undefined;
    this.trailed = mark;
  }

  /** Drops those since `mark` that need no undoing any more, so that their terms can be freed. */
  tidyTrail(mark: number): void {
    const { trail, boundary } = this;
    let kept = mark;
    for (let at = mark; at < this.trailed; at++)
      if (trail[at].id < boundary) trail[kept++] = trail[at];
    this.trailed = kept;
  }

  /** If it fails, some bindings may stay until they are undone. */
  unify(first: Term, second: Term, checksOccurs: boolean = false): boolean {
    const { steps, unfinished, places } = this;
    let lefts = NO_TERMS;
    let rights = NO_TERMS;
    for (let a = first, b = second, at = 0, depth = 0, cells = 0; ; ) {
      a = deref(a);
      b = deref(b);
      if (a instanceof Var) {
        if (b instanceof Var) {
          steps[VARIABLES]++;
          if (a.id > b.id) this.bind(a, b);
          else if (a !== b) this.bind(b, a);
        } else {
          steps[VARIABLE_TERM]++;
          if (checksOccurs && b instanceof Struct && variablesOf(b).has(a)) return false;
          this.bind(a, b);
        }
      } else if (b instanceof Var) {
        steps[TERM_VARIABLE]++;
        if (checksOccurs && a instanceof Struct && variablesOf(a).has(b)) return false;
        this.bind(b, a);
      } else {
        steps[stepBetween(a, b)]++;
        if (a instanceof Struct && b instanceof Struct && a !== b) {
          if (a.functor !== b.functor) return false;
          this.descents++;
          cells = oneMoreCell(cells);
          if (at < lefts.length) {
            unfinished[2 * depth] = lefts;
            unfinished[2 * depth + 1] = rights;
            places[depth++] = at;
            if (depth > this.deepest) this.deepest = depth;
          }
          lefts = a.args;
          rights = b.args;
          at = 0;
        } else if (!isSameConstant(a, b)) return false;
      }
      if (at === lefts.length) {
        if (depth === 0) return true;
        at = places[--depth];
        lefts = unfinished[2 * depth];
        rights = unfinished[2 * depth + 1];
      }
      a = lefts[at];
      b = rights[at++];
    }
  }

  /** Runs `attempt`, and leaves no binding of it behind. */
  tentatively<Result>(attempt: () => Result): Result {
    const { boundary, trailed } = this;
    this.boundary = nextVariableId();
    try {
      return attempt();
    } finally {
      this.undoTo(trailed);
      this.boundary = boundary;
    }
  }

  stepsByKind(): Record<StepKind, number> {
    const entries = STEP_KINDS.map((kind, at) => [kind, this.steps[at]]);
    return Object.fromEntries(entries);
  }
}
