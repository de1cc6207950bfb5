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

export class Store {
  /** The variables bound so far, up to `trailed`. */
  readonly trail: Var[] = [];
  trailed = 0;
  /** Only variables with a smaller id are trailed: nothing will be left of the others. */
  boundary: number = Number.POSITIVE_INFINITY;
  readonly steps: Float64Array = new Float64Array(STEP_KINDS.length);
  /** The steps at which `unify` went on into two compound terms. */
  descents = 0;
  private readonly pairs: Term[] = [];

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
    this.trailed = trail.length = kept;
  }

  /** If it fails, some bindings may stay until they are undone. */
  unify(first: Term, second: Term, checksOccurs: boolean = false): boolean {
    const { steps, pairs } = this;
    let waiting = 0;
    for (let a = first, b = second, cells = 0; ; ) {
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
          for (let at = a.args.length - 1; at >= 0; at--) {
            pairs[waiting++] = b.args[at];
            pairs[waiting++] = a.args[at];
          }
        } else if (!isSameConstant(a, b)) return false;
      }
      if (waiting === 0) return true;
      a = pairs[--waiting];
      b = pairs[--waiting];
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
