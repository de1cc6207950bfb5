// Runs Fleng by committed choice. The queue of goals is last in, first out, as in the papers. A
// body's built-in goals run at once if they can, and then its others from left to right.
import { getHeapStatistics } from "node:v8";
import { counted, grouped } from "../../support/phrases.js";
import { MOST_DEPTH, USUAL_MOST_STEPS } from "../limits.js";
import { type Answer, answerOf, brief, describeBall } from "../syntax/messages.js";
import { errorAt, type Source, type Spot } from "../syntax/source.js";
import { termText } from "../syntax/writer.js";
import { evaluate } from "../terms/arithmetic.js";
import { type StepKind, Store } from "../terms/store.js";
import { Atom, type Term, type Var } from "../terms/terms.js";
import { LimitMet, Thrown } from "../terms/thrown.js";
import { deadlock, goalText, unknownPredicate } from "./faults.js";
import { Goal, GroundCheck, Suspensions } from "./goal.js";
import { Matcher } from "./matcher.js";
import { type Clause, loadProgram, type Program } from "./program.js";
import type { Recorder } from "./recorder.js";

export interface FlengOptions {
  write(text: string): void;
  /** The most reductions. */
  mostSteps?: number;
  recorder?: Recorder;
}

export interface FlengRun {
  answer: Answer;
  /** Commitments to a clause. Built-in goals are not among them. */
  reductions: number;
  /** Each time that a goal, built in or not, had to wait. */
  suspensions: number;
  /** The steps of matching heads and guards, and of unifying in bodies. */
  unifications: Record<StepKind, number>;
}

const DONE = Atom.of("done");
const REDUCTIONS_BETWEEN_LOOKS = 4096;
/** An endless stream fills the heap long before the last reduction, and Node would then crash. */
const MOST_OF_HEAP = 0.6;

function checkMemory(): void {
  const { used_heap_size: used, heap_size_limit: size } = getHeapStatistics();
  if (used < MOST_OF_HEAP * size) return;
  const megabytes = grouped(Math.round((MOST_OF_HEAP * size) / 2 ** 20));
  throw new LimitMet(`the terms and goals take more than ${megabytes} MB. A stream may never end.`);
}

class Engine {
  private reductions = 0;
  private suspensions = 0;
  private readonly store = new Store();
  private readonly queue: Goal[] = [];
  private readonly suspended = new Suspensions();
  private readonly matcher: Matcher;
  private readonly recorder: Recorder | undefined;
  private readonly mostSteps: number;
  /** Of the goal under way. */
  private spot: Spot;

  constructor(
    private readonly program: Program,
    private readonly options: FlengOptions,
  ) {
    this.recorder = options.recorder;
    this.mostSteps = options.mostSteps ?? USUAL_MOST_STEPS;
    this.matcher = new Matcher(this.store, this.recorder);
    this.spot = program.spot;
  }

  run(): FlengRun {
    try {
      const answer = this.solve();
      const { reductions, suspensions, store } = this;
      return { answer, reductions, suspensions, unifications: store.stepsByKind() };
    } catch (error) {
      const spot = this.matcher.test?.spot ?? this.spot;
      if (error instanceof LimitMet) throw errorAt(spot, error.reason);
      if (!(error instanceof Thrown)) throw error;
      throw errorAt(spot, describeBall(error.ball, this.program.operators));
    }
  }

  private solve(): Answer {
    const { program, matcher, queue } = this;
    matcher.enter(program.query);
    // The others are not held, so that a stream between them can be freed as it is read.
    const shown = [...program.variables].filter(([name]) => !name.startsWith("_"));
    const values = new Map(shown.map(([name, variable]) => [name, matcher.build(variable)]));
    this.commit(program.query);
    for (let goal = queue.pop(); goal; goal = queue.pop()) {
      if (goal.builtIn) this.perform(goal);
      else this.reduce(goal);
    }
    if (this.suspended.size > 0) throw deadlock(this.suspended, program);
    this.spot = program.spot;
    return answerOf(values, program.operators);
  }

  private reduce(goal: Goal): void {
    const { program, matcher } = this;
    this.spot = goal.call.spot;
    const clauses = program.predicates.get(goal.call.functor);
    if (!clauses) throw unknownPredicate(goal.call, program);
    this.recorder?.begin(goal);
    const clause = matcher.choose(clauses, goal.args);
    if (clause) {
      this.countReduction();
      this.commit(clause);
    } else if (matcher.needed.length > 0) {
      this.recorder?.abandon();
      this.suspend(goal, matcher.needed.slice());
    } else throw errorAt(this.spot, `no clause matches ${goalText(goal, program)}.`);
  }

  private countReduction(): void {
    if (++this.reductions > this.mostSteps) {
      const limit = counted(this.mostSteps, "reduction");
      throw new LimitMet(`the run has met its limit of ${limit}. It may never end.`);
    }
    if (this.queue.length + this.suspended.size > MOST_DEPTH) {
      throw new LimitMet(`more than ${grouped(MOST_DEPTH)} goals are waiting. It may never end.`);
    }
    if (this.reductions % REDUCTIONS_BETWEEN_LOOKS === 0) checkMemory();
  }

  private commit(clause: Clause): void {
    const { matcher, recorder, queue } = this;
    const builtIns = clause.builtIns.map((call) => {
      const { builtIn } = call;
      const args = call.args.map((arg) => matcher.build(arg, builtIn !== "evaluate"));
      const goal = new Goal(call, args, builtIn);
      recorder?.calledBuiltIn(goal);
      return goal;
    });
    const goals = clause.calls.map((call) => {
      const args = call.args.map((arg) => matcher.build(arg));
      return new Goal(call, args);
    });
    recorder?.committed(clause, goals);
    for (const goal of builtIns) this.perform(goal);
    for (let at = goals.length - 1; at >= 0; at--) queue.push(goals[at]);
  }

  private perform(goal: Goal): void {
    const { builtIn, args } = goal;
    const { recorder } = this;
    this.spot = goal.call.spot;
    if (builtIn !== "unify" && args.length > 0) {
      goal.check ??= new GroundCheck(args[builtIn === "evaluate" ? 1 : 0]);
      const unbound = goal.check.nextUnbound();
      if (unbound) {
        this.suspend(goal, [unbound]);
        return;
      }
    }
    recorder?.begin(goal);
    if (builtIn === "unify") this.unify(args[0], args[1]);
    else if (builtIn === "evaluate") {
      recorder?.evaluated(args[1]);
      this.unify(args[0], evaluate(args[1]));
    } else {
      if (args.length > 0) recorder?.written(args[0]);
      const text = args.length > 0 ? termText(args[0], { operators: this.program.operators }) : "";
      this.options.write(builtIn === "writeln" ? `${text}\n` : text);
      if (args.length > 1) this.unify(args[1], DONE);
    }
    recorder?.end();
  }

  private unify(first: Term, second: Term): void {
    const { store, recorder } = this;
    recorder?.unifying(first, second);
    if (!store.unify(first, second)) {
      store.undoTo(0);
      const [a, b] = [first, second].map((term) => brief(term, this.program.operators));
      throw errorAt(this.spot, `${a} does not unify with ${b}.`);
    }
    // Nothing is ever undone, so the trail serves only to tell which variables were just bound.
    for (; store.trailed > 0; store.trailed--) {
      const variable = store.trail.pop() as Var;
      recorder?.bound(variable);
      if (this.suspended.size > 0) this.suspended.wake(variable, this.queue);
    }
  }

  private suspend(goal: Goal, variables: readonly Var[]): void {
    this.suspensions++;
    this.suspended.add(goal, variables);
  }
}

/** Every fault, in the text or in the run, is an InputError with its place. */
export function runFleng(program: Source, goal: Source, options: FlengOptions): FlengRun {
  return new Engine(loadProgram(program, goal), options).run();
}
