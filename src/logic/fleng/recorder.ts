// Records a run as UNIRED-II's instructions. Its compiler is lost, so the counts are assumed: they
// extend the one published listing, of append (the architecture paper's Figure 5).
//
// - A test takes 1, but a goal's first is part of the jump to it. A rejected clause takes a jump.
// - Taking a compound term apart takes 1 for each argument after the first.
// - Making one takes 1, and 1 for each word. A variable outside one takes 1.
// - Arithmetic takes 1 for each operator, and 1 to check the operands of the whole.
// - The context goes on to a body's first goal, at 1 for each argument that is not a variable of
//   the head. Each other goal takes 2, and 1 for each argument, before it is forked.
import * as Step from "../../machines/unired/recording.js";
import { grouped } from "../../support/phrases.js";
import { CONS, deref, Struct, type Term, Var } from "../terms/terms.js";
import { LimitMet } from "../terms/thrown.js";
import { variablesOf } from "../terms/walks.js";
import type { Goal } from "./goal.js";
import type { Clause } from "./program.js";

/** A multiplication or a division counts as one here. */
export const MOST_RECORDED = 5_000_000;

const LONG_OPERATORS = new Set(["*", "/", "//", "mod", "rem", "div", "**", "^"]);

const wordsOf = ({ functor }: Struct): number => functor.arity + (functor === CONS ? 0 : 1);

export class Recorder {
  /** The bodies that had goals, and those goals, built in or not. */
  bodies = 0;
  bodyGoals = 0;
  /** The chains of calls, each of which one context runs. */
  chains = 1;
  private readonly steps: number[] = [];
  private readonly starts: number[] = [0];
  private readonly arities: number[] = [0];
  private readonly makers = new Map<Var | Struct, number>();
  private readonly fields = new Set<Var>();
  private readonly bindings = new Map<Var, number>();
  private readonly headVariables = new Map<Clause, Set<Term>>();
  private size = 0;
  private sizeAtStart = 0;
  private goal = 0;
  private tests = 0;
  /** What this goal has read, and has in its registers. */
  private held = new Set<Term>();
  /** The variable that `=` is about to bind, and the other side as it was given. */
  private assignment: [variable: Var, value: Term] | undefined = undefined;

  constructor(private readonly most: number = MOST_RECORDED) {}

  recording(): Step.Recording {
    return {
      steps: Int32Array.from(this.steps),
      starts: Int32Array.from(this.starts),
      arities: Int32Array.from(this.arities),
      bindings: this.bindings.size,
    };
  }

  begin({ id }: Goal): void {
    this.goal = id;
    this.starts[id] = this.steps.length;
    this.sizeAtStart = this.size;
    this.tests = 0;
    if (this.held.size > 0) this.held = new Set();
  }

  /** The goal suspends. Whether it does so in a replay depends on the times there. */
  abandon(): void {
    this.steps.length = this.starts[this.goal];
    this.size = this.sizeAtStart;
  }

  end(): void {
    this.add(Step.END);
  }

  compared(first: Term, second: Term): void {
    const [a, b] = [this.read(first), this.read(second)];
    if (this.tests++ > 0) this.plain(1);
    if (!(a instanceof Struct && b instanceof Struct && a.functor === b.functor)) return;
    this.fetch(a);
    this.fetch(b);
    this.plain(a.args.length - 1);
  }

  rejected(): void {
    this.add(Step.JUMP);
  }

  evaluated(...expressions: Term[]): void {
    this.walk(expressions, ({ functor }) => {
      if (LONG_OPERATORS.has(functor.atom.name)) this.add(Step.LONG_ARITHMETIC);
      else this.plain(1);
    });
    // Two expressions are compared, which is one operator more.
    this.plain(expressions.length);
  }

  /** Only reading the term is counted: output is the management processor's work. */
  written(term: Term): void {
    this.walk([term], ({ args }) => this.plain(args.length));
  }

  /** The query's terms are taken to be in memory at the start. */
  madeCompound(term: Struct): void {
    this.makers.set(term, this.goal);
    if (this.goal > 0) this.plain(1 + wordsOf(term));
  }

  madeVariable(variable: Var, isField: boolean): void {
    this.makers.set(variable, this.goal);
    if (isField) this.fields.add(variable);
    else if (this.goal > 0) this.plain(1);
  }

  /** Binding a variable to a term needs nothing of that term. Any other `=` reads both sides. */
  unifying(first: Term, second: Term): void {
    const [a, b] = [deref(first), deref(second)];
    this.assignment = undefined;
    if (a instanceof Var !== b instanceof Var) {
      this.assignment = a instanceof Var ? [a, second] : [b as Var, first];
      return;
    }
    const pairs = [first, second];
    while (pairs.length > 0) {
      const [y, x] = [pairs.pop() as Term, pairs.pop() as Term];
      this.compared(x, y);
      const [left, right] = [deref(x), deref(y)];
      if (!(left instanceof Struct && right instanceof Struct) || left === right) continue;
      if (left.functor !== right.functor) return;
      for (const [at, arg] of left.args.entries()) pairs.push(arg, right.args[at]);
    }
  }

  bound(variable: Var): void {
    // The unifier skips the bindings that lead to the value, and a reader must wait for those too.
    if (this.assignment?.[0] === variable) variable.ref = this.assignment[1];
    this.add(Step.BIND, this.bindings.size, this.makers.get(variable));
    this.bindings.set(variable, this.bindings.size);
  }

  calledBuiltIn(goal: Goal): void {
    this.add(Step.INLINE, this.number(goal));
  }

  committed(clause: Clause, goals: readonly Goal[]): void {
    const size = clause.builtIns.length + goals.length;
    if (size > 0 && this.goal > 0) {
      this.bodies++;
      this.bodyGoals += size;
    }
    for (const goal of goals.slice(1).reverse()) {
      this.plain(2 + goal.args.length);
      this.add(Step.FORK, this.number(goal));
      this.chains++;
    }
    if (goals.length === 0) this.end();
    else {
      const inHead = this.variablesInHead(clause);
      this.plain(goals[0].call.args.filter((arg) => !inHead.has(arg)).length);
      this.add(Step.EXECUTE, this.number(goals[0]));
    }
  }

  private variablesInHead(clause: Clause): Set<Term> {
    const variables =
      this.headVariables.get(clause) ??
      new Set(clause.head.flatMap((arg) => [...variablesOf(arg)]));
    this.headVariables.set(clause, variables);
    return variables;
  }

  private number(goal: Goal): number {
    goal.id = this.starts.length;
    this.starts.push(0);
    this.arities.push(goal.args.length);
    return goal.id;
  }

  private read(term: Term): Term {
    let at = term;
    for (; at instanceof Var && at.ref !== undefined; at = at.ref) {
      if (this.held.has(at)) continue;
      this.held.add(at);
      const kind = this.fields.has(at) ? Step.READ_FIELD : Step.READ;
      this.add(kind, this.bindings.get(at), this.makers.get(at));
    }
    return at;
  }

  private fetch(term: Struct): void {
    const maker = this.makers.get(term);
    if (maker === undefined || this.held.has(term)) return;
    this.held.add(term);
    this.add(Step.FETCH, wordsOf(term), maker);
  }

  private walk(todo: readonly Term[], visit: (term: Struct) => void): void {
    const rest = todo.toReversed();
    while (rest.length > 0) {
      const term = this.read(rest.pop() as Term);
      if (!(term instanceof Struct)) continue;
      this.fetch(term);
      visit(term);
      for (let at = term.args.length - 1; at >= 0; at--) rest.push(term.args[at]);
    }
  }

  private plain(count: number): void {
    if (count === 0) return;
    const last = this.steps.length - Step.STEP_SIZE;
    if (last < this.starts[this.goal] || this.steps[last] !== Step.PLAIN) {
      this.steps.push(Step.PLAIN, count, 0);
    } else this.steps[last + 1] += count;
    this.grow(count);
  }

  private add(kind: number, first: number = 0, second: number = 0): void {
    this.steps.push(kind, first, second);
    this.grow(1);
  }

  private grow(steps: number): void {
    this.size += steps;
    if (this.size <= this.most) return;
    throw new LimitMet(
      `the run is too long to replay on a machine: it has more than ${grouped(this.most)} instructions and references. Give a smaller goal.`,
    );
  }
}
