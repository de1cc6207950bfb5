import { type Instantiation, isMatchLimit, type Pending, type Strategy } from "../rete/matcher.js";
import { cleanText } from "../support/clean-text.js";
import { InputError, OutOfMemoryError, UsageError } from "../support/errors.js";
import { refuseErrors } from "./diagnostics.js";
import { Fault } from "./fault.js";
import { back } from "./run/back.js";
import { makeAll, makeFacts } from "./run/bulk-makes.js";
import { obey } from "./run/commands.js";
import { Cycle, type Ending, type FiringListener } from "./run/cycle.js";
import { atMatchLimit, inCommand } from "./run/run-error.js";
import { Runtime, type RuntimeOptions, type WatchLevel } from "./run/runtime.js";
import {
  answerTo,
  eventLoopTurn,
  type Interruption,
  inTurns,
  type Resumable,
  untilAborted,
} from "./run/waiting.js";
import { makePlan, type Plan, type Step } from "./semantics/plan.js";
import { constantIn } from "./semantics/right-side.js";
import { type Source, SourceText } from "./syntax/source.js";

export interface EngineOptions extends RuntimeOptions {
  /** These two win over what a program's files set before anything runs. */
  strategy?: Strategy;
  watch?: WatchLevel;
  /** For all runs together. */
  maxCycles?: number;
}

type Work = Step | { kind: "run"; cycles: number };

const isRun = (work: Work): boolean =>
  work.kind === "run" || (work.kind === "command" && work.call.name === "RUN");

/** How long the event loop, and buffered output, may be kept waiting. */
const SLICE_MILLISECONDS = 50;
const FOREVER = Number.POSITIVE_INFINITY;

/**
 * An OPS5 interpreter over any matcher. `load` and `queueRun` add to a queue of work, which
 * `finish` or `finishSync` carries out. A fault drops the rest of the queue and keeps the state.
 */
export class Engine {
  readonly runtime: Runtime;
  /** Why the last run of the latest work ended, if it had one. */
  ending: Ending | undefined;
  /** Set once a run has been cut short by `maxCycles`. */
  reachedMaxCycles = false;
  /** Whether the latest work ended at an `exit`. */
  exited = false;
  /** For `advance`: the work is held after so many cycles, as long as a rule is waiting to fire. */
  holdAt: number = FOREVER;
  private readonly cycle: Cycle;
  private queue: Work[] = [];
  private working: Resumable | undefined;
  private deadline = FOREVER;
  private settled = false;
  /** A matcher that has passed its limit, or run out of memory, is of no more use. */
  private broken: unknown;

  constructor(private readonly options: EngineOptions) {
    this.runtime = new Runtime(options);
    this.cycle = new Cycle(this.runtime);
    this.applySettings();
  }

  /** Firings so far. */
  get cycles(): number {
    return this.cycle.count;
  }

  get isRunning(): boolean {
    return this.working !== undefined;
  }

  /** Whether a firing waits for a promise, in a run or after one that was aborted. */
  get isSuspended(): boolean {
    return this.cycle.suspended !== undefined;
  }

  set afterFiring(call: () => void) {
    this.cycle.afterFiring = call;
  }

  get isBroken(): boolean {
    return this.broken !== undefined;
  }

  /** For an engine that takes over from another: how far that had come. */
  resumeAt(cycles: number, ending: Ending | undefined): void {
    this.cycle.startAt(cycles);
    this.ending = ending;
  }

  /** Gives a function that ends the listening. */
  onFiring(listener: FiringListener): () => void {
    const { cycle } = this;
    cycle.listeners = [...cycle.listeners, listener];
    return (): void => {
      cycle.listeners = cycle.listeners.filter((other) => other !== listener);
    };
  }

  /** Checks more text against what is loaded, and changes nothing. The queue must be empty. */
  check(...sources: Source[]): Plan {
    const texts = sources.map(({ name, text }) => new SourceText(name, cleanText(text)));
    return makePlan({ sources: texts }, this.runtime);
  }

  /**
   * Queues a plan's steps, and adds at once the rules that it opens with. A plan with errors is
   * refused with a ProgramError and changes nothing. Its warnings are the caller's to show.
   */
  load(plan: Plan): void {
    this.refuseIfBusy();
    refuseErrors(plan.diagnostics);
    this.runtime.adopt(plan);
    for (const step of plan.steps) {
      if (step.kind === "rule" && this.queue.length === 0) {
        this.guarded(() => this.runtime.rules.add(step.rule));
      } else this.queue.push(step);
    }
  }

  /** Queues steps of a plan that has been loaded without them. */
  queueSteps(steps: readonly Step[]): void {
    this.refuseIfBusy();
    this.queue = this.queue.concat(steps);
  }

  queueRun(cycles: number = FOREVER): void {
    this.refuseIfBusy();
    this.queue.push({ kind: "run", cycles });
  }

  /** Does the queued work without a pause. Only for a matcher on this thread. */
  finishSync(): void {
    this.refuseIfBusy();
    while (this.advance() !== "done");
  }

  /**
   * Does the queued work, giving the event loop its turns. If `signal` aborts, this stops between
   * two cycles or while a firing waits, drops the rest of the queue and gives false. `atEnd` is called however the work
   * ends, before anything else can start more.
   */
  async finish(signal?: AbortSignal, atEnd?: (early: boolean) => void): Promise<boolean> {
    this.refuseIfBusy();
    let state: Interruption | "done" = "paused";
    let turnAt = Date.now() + SLICE_MILLISECONDS;
    try {
      for (;;) {
        if (state !== "pending" && signal?.aborted) {
          this.dropWork();
          return false;
        }
        state = this.advance();
        if (state === "done") return true;
        const { suspended } = this.cycle;
        if (suspended) await untilAborted(suspended.until, signal);
        // Promises that resolve at once would never let the event loop run.
        if (suspended && Date.now() < turnAt) continue;
        await eventLoopTurn();
        turnAt = Date.now() + SLICE_MILLISECONDS;
      }
    } finally {
      atEnd?.(state !== "done");
    }
  }

  /** Undoes the firing that an aborted run has left waiting, so that it can fire anew. */
  *takeBack(): Resumable {
    this.cycle.abandon();
    const undoing = back(this.runtime, 1);
    while (!this.guarded(() => undoing.next()).done) yield "pending";
  }

  /** The instantiations that have yet to fire, best first. */
  conflictSet(): Promise<Instantiation[]> {
    return inTurns(this.ask(() => this.runtime.matcher.conflictSet()));
  }

  /** Puts a question to the matcher from outside a program. */
  ask<Answer>(question: () => Answer | Pending): Resumable<Answer> {
    return answerTo(() => this.guarded(question));
  }

  /** The names of the rules that fired more than once among the last firings, most often first. */
  loopingRules(): string[] {
    const { memory, rules } = this.runtime;
    const counts = new Map<string, number>();
    for (const { instantiation } of memory.history.records()) {
      const label = rules.withId(instantiation.rule)?.rule.label;
      if (label !== undefined) counts.set(label, (counts.get(label) ?? 0) + 1);
    }
    const repeated = [...counts].filter(([, count]) => count > 1);
    return repeated.sort((a, b) => b[1] - a[1]).map(([label]) => label);
  }

  /** Writes the files that the program left open. The matcher is its maker's to close. */
  close(): void {
    this.guarded(() => this.runtime.channels.closeAll(), false);
  }

  /** Does something to the runtime from outside a program, with errors fit for a user. */
  guarded<Result>(act: () => Result, needsMatcher: boolean = true): Result {
    if (this.broken && needsMatcher) throw this.broken;
    try {
      return act();
    } catch (error) {
      if (error instanceof Fault) throw new InputError(error.message);
      if (!(isMatchLimit(error) || error instanceof OutOfMemoryError)) throw error;
      this.broken = atMatchLimit(error, this.runtime.rules, this.cycles);
      throw this.broken;
    }
  }

  refuseIfBusy(): void {
    if (this.working) throw new UsageError("The engine is already running.");
  }

  private dropWork(): void {
    this.queue = [];
    this.working = undefined;
  }

  /** One slice of the queued work, for a caller that may leave off and go on later. */
  advance(): Interruption | "done" {
    this.working ??= this.work();
    const { working } = this;
    this.deadline = Date.now() + SLICE_MILLISECONDS;
    let state: Interruption | "done" = "done";
    try {
      state = this.guarded(() => working.next()).value ?? "done";
      return state;
    } finally {
      if (state === "done") this.dropWork();
      this.runtime.channels.terminal.flush();
    }
  }

  private *work(): Resumable {
    const { runtime } = this;
    this.exited = false;
    this.ending = undefined;
    runtime.channels.forgetReadsPastEnd();
    const lastRun = this.queue.findLast(isRun);
    for (const work of this.queue) {
      if (this.exited) return;
      if (work.kind === "run") yield* this.run(work.cycles, work === lastRun);
      else if (work.kind === "rule") runtime.rules.add(work.rule);
      else if (work.kind === "facts") makeFacts(runtime, work.facts);
      else if (work.kind === "settings") {
        if (!this.settled) this.applySettings();
        this.settled = true;
      } else yield* this.obey(work, work === lastRun);
      runtime.tidy();
      if (Date.now() >= this.deadline) yield "paused";
    }
  }

  private *obey(step: Extract<Step, { source: SourceText }>, isLastRun: boolean): Resumable {
    try {
      if (step.kind === "makes") makeAll(this.runtime, step.makes);
      else if (step.call.name === "EXIT") this.exited = true;
      else if (step.call.name !== "RUN") yield* obey(this.runtime, step.call, step.source);
      else yield* this.run(Number(constantIn(step.call.terms[0]) ?? FOREVER), isLastRun);
    } catch (error) {
      throw inCommand(error, step.source, step.kind === "makes" ? step.makes : step.call);
    }
  }

  private *run(cycles: number, isLast: boolean): Resumable {
    const { maxCycles = FOREVER, io, matcher } = this.options;
    const wanted = this.cycles + cycles;
    const last = Math.min(wanted, maxCycles);
    let state = yield* this.fireUntil(last);
    const atMaxCycles = wanted > maxCycles;
    // Looking costs a match, so it is left out where nobody learns of the ending.
    const matters = !io.isReplay && (isLast || (atMaxCycles && !this.reachedMaxCycles));
    if (state === "limit" && matters && !(yield* answerTo(() => matcher.mayFire()))) state = "idle";
    this.ending = state;
    this.reachedMaxCycles ||= state === "limit" && atMaxCycles;
  }

  private *fireUntil(last: number): Resumable<Ending> {
    const { matcher } = this.options;
    for (;;) {
      const state = this.cycle.run(Math.min(last, this.holdAt), this.deadline);
      if (state === "paused" || state === "pending" || state === "suspended") yield state;
      else if (state !== "limit" || this.cycles >= last) return state;
      else if (yield* answerTo(() => matcher.mayFire())) yield "held";
      else return "idle";
    }
  }

  private applySettings(): void {
    const { strategy, watch } = this.options;
    if (strategy !== undefined) this.runtime.setStrategy(strategy);
    if (watch !== undefined) this.runtime.setWatchLevel(watch);
  }
}
