// Proves a goal, depth first. It stops after a given number of calls, and can then go on.
import { getHeapStatistics } from "node:v8";
import { grouped } from "../../support/phrases.js";
import { MOST_DEPTH, USUAL_MOST_STEPS } from "../limits.js";
import type { Spot } from "../syntax/source.js";
import { realOf } from "../terms/arithmetic.js";
import { Store } from "../terms/store.js";
import {
  applied,
  argumentsOf,
  deref,
  functorOf,
  indicatorOf,
  isCallable,
  nextVariableId,
  type Term,
} from "../terms/terms.js";
import { LimitMet, standardError, Thrown, typeError } from "../terms/thrown.js";
import { copyOf } from "../terms/walks.js";
import { Choice, Frame, MORE_CLAUSES, MORE_SOLUTIONS, OTHER_BRANCH, SPENT } from "./choices.js";
import { keyOf, type Link, nextCandidate } from "./clauses.js";
import {
  type Alternatives,
  ANSWER,
  APPLY,
  type Body,
  BRANCH,
  CALL,
  type Clause,
  COMMIT,
  COMPARE,
  type Context,
  CUT,
  CUT_IN_CONDITION,
  type Database,
  FAIL,
  GENERATED,
  INTRODUCE,
  IS,
  PROCEED,
  type Predicate,
  SOFT_COMMIT,
  Step,
  UNIFY,
} from "./code.js";
import { compileGoal, needsCompiling } from "./compile.js";
import { generate } from "./generate.js";
import { build, calculate, fixed, match, matchAll } from "./template.js";

export interface EngineOptions {
  write?(text: string): void;
  mostInferences?: number;
  /** The calls after which a predicate becomes JavaScript. */
  hotAfter?: number;
  /** Told of each try of a clause, before its head is matched. It slows a run. */
  onTry?(args: readonly Term[], clause: Clause): void;
  /** Told of each call of a predicate that has an effect. */
  onEffect?(predicate: Predicate): void;
}

export type Outcome = "answer" | "exhausted" | "paused";

/** The calls between two looks at the limits. */
const CHECK_EVERY = 200_000;
const HOT_AFTER = 1000;
const SHORT_TRAIL = 16;
const FULL_HEAP = 0.8;
const NO_VALUES: Term[] = [];

const FAILING = new Step(FAIL, undefined);
const PROCEEDING = new Step(PROCEED, undefined);
const QUERY = new Step(CALL, undefined);
QUERY.next = new Step(ANSWER, undefined);
const TOP = new Frame(QUERY, NO_VALUES, 0, undefined);

export class Engine implements Context {
  readonly store: Store = new Store();
  inferences = 0;
  /** Returns to a choice point. */
  failures = 0;
  /** How often a choice point was saved or restored, and the arguments in all of those. */
  choiceMoves = 0;
  argumentsMoved = 0;
  readonly choices: Choice[] = [];
  height = 0;

  // Generated code uses these too.
  step: Step = FAILING;
  values: Term[] = NO_VALUES;
  cutTo = 0;
  readonly args: Term[] = [];
  /** The calls left before a pause. */
  fuel = 0;

  private frame: Frame = TOP;
  private readonly hotAfter: number;
  /** The slots of any body that does not keep its own. */
  private readonly scratch: Term[] = [];
  /** The last step of the user's that called the library, or a goal that was no clause's. */
  private entry: Step | undefined = undefined;
  private sinceCheck = 0;

  constructor(
    readonly database: Database,
    private readonly options: EngineOptions = {},
  ) {
    this.hotAfter = options.onTry ? Number.POSITIVE_INFINITY : (options.hotAfter ?? HOT_AFTER);
  }

  /** Where the user's program is. */
  get spot(): Spot | undefined {
    return this.step.spot ?? this.entry?.spot;
  }

  /** Gives up any earlier goal. The counts go on. */
  start(body: Body): void {
    this.cut(0);
    this.store.trailed = 0;
    this.frame = TOP;
    this.begin(body);
  }

  /** Looks for the next answer. Throws a `Thrown` that nothing has caught, or a `LimitMet`. */
  run(calls: number = Number.POSITIVE_INFINITY): Outcome {
    for (let left = calls; left > 0; left -= CHECK_EVERY) {
      const before = this.inferences + this.failures;
      const outcome = this.runCatching(Math.min(left, CHECK_EVERY));
      this.sinceCheck += this.inferences + this.failures - before + 1;
      this.checkLimits(outcome !== "exhausted");
      if (outcome !== "paused") return outcome;
    }
    return "paused";
  }

  write(text: string): void {
    this.options.write?.(text);
  }

  mark(): number {
    this.push(SPENT, this.frame);
    return this.height - 1;
  }

  unmark(height: number): void {
    if (this.height === height + 1) this.cut(height);
  }

  private begin({ start, slotCount }: Body): void {
    this.step = start;
    this.values = new Array(slotCount);
    this.cutTo = this.height;
  }

  private checkLimits(goesOn: boolean): void {
    const { mostInferences = USUAL_MOST_STEPS } = this.options;
    if (goesOn && Math.max(this.inferences, this.failures) > mostInferences) {
      throw new LimitMet(
        `the run has passed ${grouped(mostInferences)} inferences, and may never end. --max-inferences sets that limit.`,
      );
    }
    if (this.sinceCheck < CHECK_EVERY) return;
    this.sinceCheck = 0;
    if (Math.max(this.frame.depth, this.height) > MOST_DEPTH) {
      const what = this.height > MOST_DEPTH ? "choice points are open" : "calls have yet to return";
      throw new LimitMet(
        `more than ${grouped(MOST_DEPTH)} ${what}. The recursion may have no end.`,
      );
    }
    this.store.tidyTrail(this.height > 0 ? this.choices[this.height - 1].trailed : 0);
    this.store.trail.length = this.store.trailed;
    const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
    if (used > FULL_HEAP * limit) {
      throw new LimitMet(
        `the program has filled Node's heap of ${grouped(Math.round(limit / 2 ** 20))} MB.`,
      );
    }
  }

  private runCatching(calls: number): Outcome {
    try {
      return this.proceed(calls);
    } catch (error) {
      if (error instanceof Thrown) this.recover(copyOf(error.ball));
      else throw error;
      return "paused";
    }
  }

  /** Goes on in the innermost catch/3 that takes the ball. Its last goal has what is needed. */
  private recover(ball: Term): void {
    const present = new Frame(this.step, this.values, this.cutTo, this.frame);
    for (let frame: Frame | undefined = present; frame; frame = frame.parent) {
      const { predicate, args } = frame.step.next;
      if (predicate?.functor.atom.name !== "$end_catch") continue;
      const { values } = frame;
      const [height, catcher, recovery] = args.map((one) => deref(build(one, values)));
      this.cut((height as number) + 1);
      const { trailed } = this.choices[height as number];
      this.store.undoTo(trailed);
      if (!this.store.tentatively(() => this.store.unify(catcher, ball))) continue;
      this.cut(height as number);
      this.store.unify(catcher, ball);
      this.frame = frame.parent as Frame;
      this.step = new Step(APPLY, this.entry?.spot);
      this.step.args = [fixed(recovery)];
      this.step.next = PROCEEDING;
      this.step.isLast = true;
      return;
    }
    throw new Thrown(ball);
  }

  private push(kind: number, frame: Frame): Choice {
    const { choices, store } = this;
    if (this.height === choices.length) choices.push(new Choice(frame));
    const choice = choices[this.height++];
    choice.kind = kind;
    choice.frame = frame;
    choice.isKept = false;
    choice.trailed = store.trailed;
    choice.boundary = store.boundary = nextVariableId();
    this.choiceMoves++;
    return choice;
  }

  /** A cut of the program's. What was trailed only for its choice points would keep garbage alive. */
  commit(height: number): void {
    if (height >= this.height) return;
    const { store } = this;
    const { trailed } = this.choices[height];
    this.cut(height);
    if (store.trailed - trailed < SHORT_TRAIL) store.tidyTrail(trailed);
  }

  private cut(height: number): void {
    if (height > this.height) return;
    this.height = height;
    this.store.boundary = height > 0 ? this.choices[height - 1].boundary : 0;
  }

  private proceed(calls: number): Outcome {
    const { store, args } = this;
    this.fuel = calls;
    for (;;) {
      const { step, values } = this;
      let holds = true;
      switch (step.kind) {
        case CALL: {
          if (--this.fuel < 0) return "paused";
          const templates = step.args;
          for (let at = 0; at < templates.length; at++) args[at] = build(templates[at], values);
          if (this.call(step.predicate as Predicate)) continue;
          holds = false;
          break;
        }
        case GENERATED:
          if (step.code?.(this, values)) continue;
          holds = false;
          break;
        case PROCEED: {
          const { frame } = this;
          this.step = frame.step.next;
          this.values = frame.values;
          this.cutTo = frame.cutTo;
          this.frame = frame.parent ?? TOP;
          continue;
        }
        case IS:
          this.inferences++;
          holds = match(step.args[1], calculate(step.args[0], values), values, store);
          break;
        case COMPARE: {
          this.inferences++;
          const a = realOf(calculate(step.args[0], values));
          holds = step.holds?.(a, realOf(calculate(step.args[1], values))) === true;
          break;
        }
        case UNIFY:
          this.inferences++;
          holds = match(step.args[1], build(step.args[0], values), values, store);
          break;
        case CUT:
          this.commit(this.cutTo);
          break;
        case BRANCH:
          values[step.slot] = this.height;
          this.push(OTHER_BRANCH, new Frame(step, values, this.cutTo, this.frame));
          break;
        case COMMIT:
          this.commit(values[step.slot] as number);
          break;
        case CUT_IN_CONDITION:
          this.cut((values[step.slot] as number) + 1);
          break;
        case SOFT_COMMIT:
          this.choices[values[step.slot] as number].kind = SPENT;
          this.unmark(values[step.slot] as number);
          break;
        case INTRODUCE:
          for (const template of step.args) build(template, values);
          break;
        case APPLY:
          if (--this.fuel < 0) return "paused";
          if (this.apply(step.args.map((template) => build(template, values)))) continue;
          holds = false;
          break;
        case ANSWER:
          this.step = FAILING;
          return "answer";
        default:
          holds = false;
      }
      if (holds) this.step = step.next;
      else if (!this.backtrack()) return "exhausted";
      else if (--this.fuel < 0) return "paused";
    }
  }

  /** Makes the present step's successor the thing to do after its call. */
  private suspend(): void {
    const { step } = this;
    if (!step.isLast) this.frame = new Frame(step, this.values, this.cutTo, this.frame);
  }

  /** Calls a predicate with `args`. False if it has failed so far. */
  private call(predicate: Predicate): boolean {
    this.inferences += predicate.inferences;
    if (predicate.builtin) return this.callBuiltin(predicate);
    if (predicate.origin !== "program" && this.step.spot) this.entry = this.step;
    const { args } = this;
    if (predicate.entry) {
      this.suspend();
      return predicate.entry(this, args, -1);
    }
    if (++predicate.calls === this.hotAfter)
      predicate.entry = generate(predicate, this.database.generation);
    const { clauses, functor } = predicate;
    const { generation } = this.database;
    const key = functor.arity > 0 ? keyOf(args[0]) : undefined;
    const link = nextCandidate(clauses.startFor(key), key, generation);
    if (link === undefined) {
      if (clauses.all.live > 0 || predicate.isDynamic) return false;
      throw standardError("existence_error", "procedure", indicatorOf(functor));
    }
    this.suspend();
    this.cutTo = this.height;
    const next = nextCandidate(link.next, key, generation);
    if (next !== undefined) {
      const saved = this.leaveClauses(predicate, key, link.clause, next);
      for (let at = 0; at < functor.arity; at++) saved[at] = args[at];
    }
    return this.enter(link.clause, args);
  }

  /** Gives the array in which the caller is to save the arguments. */
  leaveClauses(predicate: Predicate, key: unknown, running: Clause, link: Link<Clause>): Term[] {
    const choice = this.push(MORE_CLAUSES, this.frame);
    this.argumentsMoved += predicate.functor.arity;
    choice.predicate = predicate;
    choice.key = key;
    choice.generation = this.database.generation;
    choice.running = running;
    choice.link = link;
    choice.stop = undefined;
    return choice.args;
  }

  private enter(clause: Clause, args: readonly Term[]): boolean {
    const { generated } = clause;
    if (generated) return generated.entry(this, args, generated.number);
    this.options.onTry?.(args, clause);
    const values = clause.keepsSlots ? new Array(clause.slotCount) : this.scratch;
    if (!matchAll(clause.head, args, values, this.store)) return false;
    this.values = values;
    this.step = clause.start;
    return true;
  }

  private callBuiltin(predicate: Predicate): boolean {
    if (predicate.hasEffect) this.options.onEffect?.(predicate);
    const outcome = predicate.builtin?.(this.args, this) ?? false;
    if (outcome === true) this.step = this.step.next;
    if (typeof outcome === "boolean") return outcome;
    if (!outcome.remain()) return false;
    this.suspend();
    this.push(MORE_SOLUTIONS, this.frame).alternatives = outcome;
    return this.tryNext(outcome);
  }

  private tryNext(alternatives: Alternatives): boolean {
    const holds = alternatives.tryNext();
    if (!alternatives.remain()) this.cut(this.height - 1);
    if (holds) this.step = PROCEEDING;
    return holds;
  }

  private apply([first, ...more]: Term[]): boolean {
    const closure = deref(first);
    if (!isCallable(closure)) throw typeError("callable", closure);
    const goal =
      more.length > 0
        ? applied(functorOf(closure).atom, [...argumentsOf(closure), ...more])
        : closure;
    const functor = functorOf(goal);
    if (needsCompiling(functor)) {
      const body = compileGoal(this.database, goal, this.spot);
      this.suspend();
      this.begin(body);
      return true;
    }
    for (const [at, argument] of argumentsOf(goal).entries()) this.args[at] = argument;
    return this.call(this.database.predicateFor(functor));
  }

  /** False if no choice point is left. */
  private backtrack(): boolean {
    while (this.height > 0) {
      const choice = this.choices[this.height - 1];
      const { kind, frame } = choice;
      this.store.undoTo(choice.trailed);
      if (kind === SPENT) {
        this.cut(this.height - 1);
        continue;
      }
      this.failures++;
      this.choiceMoves++;
      this.frame = frame;
      choice.isKept = false;
      if (kind === MORE_CLAUSES) {
        const { clause, next } = choice.link as Link<Clause>;
        this.argumentsMoved += clause.head.length;
        this.cutTo = this.height - 1;
        choice.running = clause;
        choice.link = nextCandidate(next, choice.key, choice.generation);
        if (choice.link === choice.stop) this.cut(this.cutTo);
        if (this.enter(clause, choice.args)) return true;
      } else if (kind === OTHER_BRANCH) {
        this.cut(this.height - 1);
        this.step = frame.step.alternative;
        this.values = frame.values;
        this.cutTo = frame.cutTo;
        this.frame = frame.parent ?? TOP;
        return true;
      } else if (this.tryNext(choice.alternatives as Alternatives)) return true;
    }
    this.step = FAILING;
    return false;
  }
}
