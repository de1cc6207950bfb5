// Tries a clause on a goal, and makes the terms of its body. It binds no variable of the goal.
import { COMPARISONS, evaluate, realOf } from "../terms/arithmetic.js";
import {
  type Store,
  stepBetween,
  TERM_VARIABLE,
  VARIABLE_TERM,
  VARIABLES,
} from "../terms/store.js";
import { deref, isSameConstant, Struct, type Term, Var } from "../terms/terms.js";
import { oneMoreCell } from "../terms/thrown.js";
import { EQUALITIES, OTHERWISE, TYPE_TESTS } from "./built-ins.js";
import { GroundCheck } from "./goal.js";
import type { Call, Clause } from "./program.js";
import type { Recorder } from "./recorder.js";

type Outcome = "holds" | "fails" | "waits";

export class Matcher {
  /** The variables that the clauses just tried are waiting for. */
  readonly needed: Var[] = [];
  /** The test under way, which is the place of any fault in it. */
  test: Call | undefined = undefined;
  private slots: (Term | undefined)[] = [];
  private firstId = 0;
  private readonly pairs: Term[] = [];
  private readonly unfilled: Term[][] = [];

  constructor(
    private readonly store: Store,
    private readonly recorder?: Recorder,
  ) {}

  /** The first clause that matches now, whether or not one above it is waiting. */
  choose(clauses: readonly Clause[], args: readonly Term[]): Clause | undefined {
    const { needed } = this;
    if (needed.length > 0) needed.length = 0;
    for (const clause of clauses) {
      const before = needed.length;
      const outcome = this.attempt(clause, args);
      if (outcome === "holds") return clause;
      if (outcome === "fails" && needed.length > before) needed.length = before;
      this.recorder?.rejected();
    }
    return undefined;
  }

  enter({ slots, firstId }: Clause): void {
    this.slots = new Array(slots);
    this.firstId = firstId;
  }

  /** A term of the clause last entered. A variable that has no value yet becomes a new one. */
  build(written: Term, isData: boolean = true): Term {
    const { unfilled } = this;
    const term = this.topOf(written, isData, false);
    for (let args = unfilled.pop(); args; args = unfilled.pop()) {
      for (let at = 0; at < args.length; at++) args[at] = this.topOf(args[at], isData, isData);
    }
    return term;
  }

  private topOf(written: Term, isData: boolean, isField: boolean): Term {
    if (written instanceof Struct) {
      const term = new Struct(written.functor, written.args.slice());
      this.unfilled.push(term.args);
      if (isData) this.recorder?.madeCompound(term);
      return term;
    }
    if (!(written instanceof Var)) return written;
    const known = this.slots[written.id - this.firstId];
    if (known !== undefined) return known;
    const variable = new Var();
    this.slots[written.id - this.firstId] = variable;
    this.recorder?.madeVariable(variable, isField);
    return variable;
  }

  private attempt(clause: Clause, args: readonly Term[]): Outcome {
    const { head, guard } = clause;
    let outcome: Outcome = "holds";
    this.enter(clause);
    // It goes on past an argument that waits, since a later one may rule the clause out.
    for (let at = 0; at < head.length; at++) {
      const found = this.match(args[at], head[at], true);
      if (found === "fails") return found;
      if (found === "waits") outcome = found;
    }
    for (let at = 0; at < guard.length && outcome === "holds"; at++) {
      this.test = guard[at];
      outcome = this.check(guard[at]);
    }
    this.test = undefined;
    return outcome;
  }

  /** `second` is a term of the clause if `isWritten`, and otherwise another of the goal's. */
  private match(first: Term, second: Term, isWritten: boolean): Outcome {
    const { pairs, recorder, slots } = this;
    const { steps } = this.store;
    const bottom = pairs.length;
    let outcome: Outcome = "holds";
    for (let a = first, b = second, cells = 0; ; ) {
      let found: Outcome = "holds";
      if (isWritten && b instanceof Var) {
        const known = slots[b.id - this.firstId];
        if (known !== undefined) found = this.match(a, known, false);
        else {
          slots[b.id - this.firstId] = a;
          steps[deref(a) instanceof Var ? VARIABLES : TERM_VARIABLE]++;
        }
      } else {
        recorder?.compared(a, b);
        a = deref(a);
        b = deref(b);
        if (a instanceof Var || b instanceof Var) {
          steps[
            a instanceof Var ? (b instanceof Var ? VARIABLES : VARIABLE_TERM) : TERM_VARIABLE
          ]++;
          if (a !== b) found = this.waitFor(a, b);
        } else {
          steps[stepBetween(a, b)]++;
          if (a instanceof Struct && b instanceof Struct && a !== b && a.functor === b.functor) {
            cells = oneMoreCell(cells);
            for (let at = a.args.length - 1; at >= 0; at--) pairs.push(b.args[at], a.args[at]);
          } else if (!isSameConstant(a, b)) found = "fails";
        }
      }
      if (found === "fails") {
        while (pairs.length > bottom) pairs.pop();
        return found;
      }
      if (found === "waits") outcome = found;
      if (pairs.length === bottom) return outcome;
      a = pairs.pop() as Term;
      b = pairs.pop() as Term;
    }
  }

  private waitFor(...terms: Term[]): Outcome {
    for (const term of terms) if (term instanceof Var) this.needed.push(term);
    return "waits";
  }

  private check({ functor, args }: Call): Outcome {
    if (functor === OTHERWISE) return this.needed.length > 0 ? "waits" : "holds";
    const first = this.build(args[0], false);
    const compare = COMPARISONS.get(functor);
    if (compare) {
      const second = this.build(args[1], false);
      const unbound = new GroundCheck(second, first).nextUnbound();
      if (unbound) return this.waitFor(unbound);
      this.recorder?.evaluated(first, second);
      return compare(realOf(evaluate(first)), realOf(evaluate(second))) ? "holds" : "fails";
    }
    const isOfType = TYPE_TESTS.get(functor);
    if (isOfType) {
      const value = deref(first);
      if (value instanceof Var) return this.waitFor(value);
      this.recorder?.compared(first, 0);
      return isOfType(value) ? "holds" : "fails";
    }
    if (EQUALITIES.get(functor)) return this.match(first, args[1], true);
    // What a pattern took from a term that differs must not reach the body.
    const kept = this.slots.slice();
    const outcome = this.match(first, args[1], true);
    this.slots = kept;
    if (outcome === "waits") return outcome;
    return outcome === "holds" ? "fails" : "holds";
  }
}
