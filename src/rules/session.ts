import { Fault } from "../ops5/fault.js";
import type { Externals } from "../ops5/run/externals.js";
import { isRecord } from "../ops5/run/host-values.js";
import { linesOf } from "../ops5/run/io.js";
import { Replay } from "../ops5/run/replay.js";
import { RunError } from "../ops5/run/run-error.js";
import { atOnce, inTurns } from "../ops5/run/waiting.js";
import { textAtom } from "../ops5/syntax/marked-atoms.js";
import { RunLog } from "../ops5/tools/why/run-log.js";
import { Transcript } from "../ops5/transcript.js";
import { ElementStore } from "../rete/elements.js";
import { cleanText } from "../support/clean-text.js";
import { clip, InputError, UsageError } from "../support/errors.js";
import { didYouMean } from "../support/spelling.js";
import { allFunctions, externalsOf } from "./functions.js";
import { loadThreads } from "./load-threads.js";
import { ASYNC_RUN_OPTIONS, checkOptions, RUN_OPTIONS } from "./options.js";
import type { Pool } from "./pool.js";
import type { Program } from "./program.js";
import { savedSession } from "./saved.js";
import type { Content } from "./shape.js";
import { type Entry, State } from "./state.js";
import { ElementHandle, elementOf, isForeign } from "./targets.js";
import type {
  AsyncRunOptions,
  Element,
  Explanation,
  Firing,
  Handle,
  Run,
  RunOptions,
  SavedSession,
  SessionOptions,
  Target,
} from "./types.js";
import { Explainer } from "./why.js";
import { type Tenant, Workspace } from "./workspace.js";

type Listener = (firing: Firing) => void;

/** A fault in what the caller gave is an InputError. */
function checked<Result>(act: () => Result): Result {
  try {
    return act();
  } catch (error) {
    throw error instanceof Fault ? new InputError(error.message) : error;
  }
}

function changed({ shape, atoms, nuances }: Entry, changes: unknown): Content {
  const content: Content = { atoms: [...atoms], nuances: nuances && new Map(nuances) };
  checked(() => shape.put(content, changes));
  return content;
}

/** The caller may use its object again before the change is made. An instance keeps its getters. */
function copied(changes: unknown): unknown {
  return isRecord(changes) && changes.constructor === Object ? { ...changes } : changes;
}

function afterFault(workspace: Workspace, error: unknown): unknown {
  if (workspace.engine.isBroken) return error;
  if (error instanceof RunError) {
    error.matched ??= workspace.runtime.matched.map((element) => workspace.entryOf(element).id);
  }
  workspace.catchUp();
  return error;
}

/** `Session`, for facts of any type. */
export class RuleSession {
  #tenant: Tenant;
  /** The one that it had last. Another session may have taken it since. */
  #workspace: Workspace | undefined = undefined;
  /** With `history`, which ties it to its workspace. */
  #log: RunLog | undefined = undefined;
  /** Replaced rather than changed, so that a listener may remove itself. */
  #listeners: readonly Listener[] = [];
  /** Where it is running now, if it is. */
  #running: "here" | "threads" | undefined = undefined;
  readonly #program: Program;
  readonly #pool: Pool;
  readonly #options: SessionOptions;
  readonly #elementOf = (entry: Entry): Element => elementOf(entry, this);

  constructor(program: Program, pool: Pool, options: SessionOptions, restored?: State) {
    this.#program = program;
    this.#pool = pool;
    this.#options = options;
    this.#tenant = this.#newTenant(restored ?? new State());
    // A saved rule that no longer fits is found now.
    if (restored?.ruleChanges) this.#use(() => {});
    if (!restored) this.#makeFirstElements();
  }

  make(className: string, attributes?: unknown): Handle {
    const shape = checked(() => this.#program.classes.named(className));
    const content: Content = { atoms: [shape.atom], nuances: undefined };
    checked(() => shape.put(content, attributes));
    const { lineage } = this.#use((workspace) => workspace.add(shape, content));
    return new ElementHandle(this, this.#tenant.state, lineage);
  }

  modify(target: Target<unknown>, changes: unknown): void {
    const first = this.#existing(target);
    const content = changed(first, changes);
    this.#use((workspace) => {
      const kept = workspace.runtime.memory.inFiring ? copied(changes) : changes;
      workspace.betweenFirings(() => {
        const entry = this.#find(first.id);
        if (entry?.shape !== first.shape) return;
        workspace.add(entry.shape, entry === first ? content : changed(entry, kept), entry);
      });
    });
  }

  remove(target: Target<unknown>): boolean {
    const id = this.#find(target)?.id;
    if (id === undefined) return false;
    this.#use((workspace) =>
      workspace.betweenFirings(() => {
        const entry = this.#find(id);
        if (entry) workspace.remove(entry);
      }),
    );
    return true;
  }

  get(target: Target<unknown>): Element | undefined {
    const entry = this.#find(target);
    return entry && this.#elementOf(entry);
  }

  elements(className?: string): Element[] {
    const { state } = this.#tenant;
    if (className === undefined) return Array.from(state.entries.values(), this.#elementOf);
    const members =
      state.ofClass(textAtom(className)) ??
      state.ofClass(checked(() => this.#program.classes.named(className)).atom);
    return Array.from(members ?? [], this.#elementOf);
  }

  run(options: RunOptions = {}): Run {
    checkOptions("run", options, RUN_OPTIONS);
    this.#refuseIfRunning("run");
    const { transcript } = this.#tenant;
    return this.#withoutPause(
      ({ engine }) =>
        transcript.finishSync(engine, () => engine.queueRun(options.maxCycles)) as Run,
    );
  }

  async runAsync(options: AsyncRunOptions = {}): Promise<Run> {
    checkOptions("runAsync", options, ASYNC_RUN_OPTIONS);
    this.#refuseIfRunning("runAsync");
    const { maxCycles, signal, threads = 1 } = options;
    if (threads > 1) return this.#runOnThreads(threads, options);
    const workspace = this.#reserve();
    this.#running = "here";
    try {
      return await this.#finish(workspace, maxCycles, signal);
    } finally {
      this.#running = undefined;
      this.#release(workspace);
    }
  }

  onFiring(listener: Listener): () => void {
    if (typeof listener !== "function") throw new UsageError("onFiring takes a function.");
    this.#listeners = [...this.#listeners, listener];
    return (): void => {
      this.#listeners = this.#listeners.filter((other) => other !== listener);
    };
  }

  why(rule: string, target?: Target<unknown>): Explanation {
    this.#refuseIfRunning("why");
    const tag = target === undefined ? undefined : this.#existing(target).tag;
    const firings = this.#tenant.state.firings;
    return this.#use((workspace) => {
      const rules = workspace.runtime.rules.all();
      for (const active of rules) active.firings = firings.get(active.rule.name) ?? 0;
      const active = rules.find((one) => one.rule.name === rule);
      const log = this.#log ?? new RunLog(workspace.engine, false);
      if (active) return new Explainer(workspace, log, this.#elementOf).explain(active, tag);
      const names = [...this.#program.plan.rules.map(({ name }) => name), ...firings.keys()];
      if (!names.includes(rule)) {
        throw new InputError(
          `there is no rule ${clip(String(rule))}.${didYouMean(String(rule), names)}`,
        );
      }
      const none = { matched: [], nearest: [], blockers: [], text: `${rule} was excised.` };
      return { rule, firings: firings.get(rule) ?? 0, state: "excised", ...none };
    });
  }

  reset(): void {
    this.#refuseIfRunning("reset");
    const { state } = this.#tenant;
    const workspace = this.#held();
    if (workspace?.isReusable && !this.#log) workspace.empty();
    for (const entry of state.entries.values()) state.delete(entry);
    const fresh = new State();
    // An id that the caller has kept must not come to mean another element.
    fresh.nextId = state.nextId;
    this.#tenant = this.#newTenant(fresh);
    this.#log = undefined;
    this.#makeFirstElements();
  }

  save(): SavedSession {
    this.#refuseIfRunning("save");
    const workspace = this.#held();
    if (workspace) this.#use(() => atOnce(workspace.sync()));
    return savedSession(this.#tenant.state);
  }

  #newTenant(state: State): Tenant {
    const { functions, write, input = "" } = this.#options;
    const program = this.#program;
    const externals: Externals = functions
      ? externalsOf(allFunctions(program.functions, functions))
      : program.externals;
    return {
      state,
      externals,
      transcript: new Transcript(write),
      readLine: typeof input === "string" ? linesOf(cleanText(input)) : input,
      announce: (cycle: number, rule: string, matched: () => Entry[]): void => {
        state.countFiring(rule, 1);
        for (const listener of this.#listeners) {
          listener({ cycle, rule, elements: matched().map(this.#elementOf) });
        }
      },
    };
  }

  #makeFirstElements(): void {
    const { makes } = this.#program;
    if (makes.length === 0) return;
    // What they warn of goes into the first run's result.
    this.#withoutPause(({ engine }) => {
      engine.queueSteps(makes);
      engine.finishSync();
    });
  }

  #withoutPause<Result>(work: (workspace: Workspace) => Result): Result {
    return this.#use((workspace) => {
      this.#running = "here";
      workspace.runtime.replay = undefined;
      try {
        return work(workspace);
      } catch (error) {
        throw afterFault(workspace, error);
      } finally {
        this.#running = undefined;
      }
    });
  }

  async #finish(workspace: Workspace, maxCycles?: number, signal?: AbortSignal): Promise<Run> {
    const { engine, runtime } = workspace;
    runtime.replay ??= new Replay();
    engine.queueRun(maxCycles);
    try {
      const run = (await this.#tenant.transcript.finish(engine, signal)) as Run;
      if (!engine.isSuspended) return run;
      await inTurns(workspace.takeBack());
      workspace.catchUp();
      return { ...run, firings: run.firings - 1 };
    } catch (error) {
      throw afterFault(workspace, error);
    }
  }

  /** The state goes to an engine of its own for the run, and comes back afterwards. */
  async #runOnThreads(threads: number, { maxCycles, signal }: AsyncRunOptions): Promise<Run> {
    if (this.#options.history) throw new UsageError("A session with history runs on one thread.");
    this.#running = "threads";
    try {
      const store = new ElementStore();
      const { openThreads } = await loadThreads();
      const open = await openThreads(store, threads, this.#program.options.matchLimit);
      try {
        this.#moveOut();
        const workspace = new Workspace(this.#program, store, open.matcher);
        workspace.admit(this.#tenant);
        this.#workspace = workspace;
        try {
          return await this.#finish(workspace, maxCycles, signal);
        } finally {
          if (!workspace.engine.isBroken) {
            await inTurns(workspace.sync());
            this.#workspace = undefined;
          }
        }
      } finally {
        await open.close();
      }
    } finally {
      this.#running = undefined;
    }
  }

  #moveOut(): void {
    const workspace = this.#held();
    if (!workspace) return;
    this.#pool.reserve(workspace);
    atOnce(workspace.sync());
    workspace.empty();
    this.#pool.offer(workspace);
  }

  #held(): Workspace | undefined {
    return this.#workspace?.tenant === this.#tenant ? this.#workspace : undefined;
  }

  #reserve(): Workspace {
    const workspace = this.#held() ?? this.#pool.take(this.#tenant);
    this.#pool.reserve(workspace);
    this.#workspace = workspace;
    if (this.#options.history) this.#log ??= new RunLog(workspace.engine);
    return workspace;
  }

  #release(workspace: Workspace): void {
    if (!this.#running && !this.#log) this.#pool.offer(workspace);
  }

  #use<Result>(act: (workspace: Workspace) => Result): Result {
    if (this.#running === "threads" && !this.#held()?.runtime.memory.inFiring) {
      throw new UsageError("While a session runs on threads, only its functions may change it.");
    }
    const workspace = this.#reserve();
    try {
      return act(workspace);
    } finally {
      this.#release(workspace);
    }
  }

  #find(target: Target<unknown>): Entry | undefined {
    const id = typeof target === "number" ? target : target?.id;
    if (typeof id !== "number")
      throw new UsageError("Name an element by its handle, by itself or by its id.");
    if (typeof target === "object" && isForeign(target, this)) {
      throw new UsageError("This element is of another session. In a restored one, use its id.");
    }
    return this.#tenant.state.entries.get(id);
  }

  #existing(target: Target<unknown>): Entry {
    const entry = this.#find(target);
    if (entry) return entry;
    const id = typeof target === "number" ? target : target.id;
    throw new InputError(`the session has no element with the id ${id}. It may have been removed.`);
  }

  #refuseIfRunning(method: string): void {
    if (this.#running)
      throw new UsageError(`The session is running. Call ${method} when that has ended.`);
  }
}
