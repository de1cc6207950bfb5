import { InputError } from "../../../support/errors.js";
import { readText } from "../../../support/files.js";
import { counted, grouped, listed } from "../../../support/phrases.js";
import type { TextOptions } from "../../../support/text.js";
import { formatDiagnostic } from "../../diagnostics.js";
import type { Engine } from "../../engine.js";
import { MAX_FILE_BYTES } from "../../limits.js";
import { makePlan, type Plan, type Step } from "../../semantics/plan.js";
import type { Atom } from "../../syntax/atoms.js";
import { SourceText } from "../../syntax/source.js";
import { checkPlan, summaryOf } from "../check/check.js";
import { RunLog } from "../why/run-log.js";
import { explain } from "../why/why.js";
import { type Piece, piecesOf } from "./entries.js";
import { HELP } from "./help.js";

/** Thrown by an Io's `readLine` when the user breaks off instead of answering. */
export class InputInterrupted extends Error {
  override name = "InputInterrupted";

  constructor(readonly inFiring: boolean) {
    super("interrupted");
  }
}

interface SessionHost {
  /** Does the engine's queued work. False if the user stopped it. */
  finish(): Promise<boolean>;
  /** For mistakes and notes, which are no part of the output. */
  note(message: string): void;
  /** The names of the external functions, if there is a module of them. */
  functions: readonly string[] | undefined;
  /** For the files that are loaded. */
  encoding?: string;
}

/** Carries out what is typed. A mistake ends its entry, and nothing more. */
export class Session {
  ended = false;
  private readonly log: RunLog;
  private readonly plans: Plan[];

  /** `engine` has the plan `first` queued. */
  constructor(
    private readonly engine: Engine,
    first: Plan,
    private readonly host: SessionHost,
  ) {
    this.log = new RunLog(engine);
    this.plans = [first];
  }

  async start(): Promise<void> {
    await this.surviving(() => this.work());
  }

  async obey(text: string, firstLine: number): Promise<void> {
    await this.surviving(async () => {
      for (const piece of piecesOf(text, firstLine)) {
        if (this.ended || !(await this.obeyPiece(piece))) return;
      }
    });
  }

  private async surviving(act: () => Promise<unknown>): Promise<void> {
    try {
      await act();
    } catch (error) {
      if (error instanceof InputInterrupted) await this.withdrawQuestion(error);
      else if (error instanceof InputError) this.host.note(error.message);
      else throw error;
    }
  }

  /** Half a firing is no state to go on from. */
  private async withdrawQuestion({ inFiring }: InputInterrupted): Promise<void> {
    if (inFiring) {
      this.engine.load(this.engine.check({ name: "repl", text: "(back 1)" }));
      await this.engine.finish();
    }
    this.host.note(
      `Interrupted.${inFiring ? " The firing that asked is undone; (run) asks again." : ""}`,
    );
  }

  /** False if the rest of the entry is to be dropped. */
  private async obeyPiece(piece: Piece): Promise<boolean> {
    if (piece.kind === "text") return this.load([piece.source]);
    const { name, values, words } = piece;
    if (name === "LOAD") {
      if (words.length === 0) throw new InputError("Name a file: (load FILE).");
      const options: TextOptions = { encoding: this.host.encoding, onWarning: this.host.note };
      return this.load(
        words.map((file) => new SourceText(file, readText(file, MAX_FILE_BYTES, options))),
      );
    }
    if (name === "WHY") this.print(await this.why(values));
    else if (name === "CHECK") this.print(this.check());
    else if (name === "HELP") this.print([HELP]);
    else this.ended = true;
    return true;
  }

  private async load(sources: SourceText[]): Promise<boolean> {
    const plan = makePlan({ sources }, this.engine.runtime);
    this.engine.load(plan);
    this.plans.push(plan);
    for (const warning of plan.diagnostics) this.host.note(formatDiagnostic(warning));
    return this.work();
  }

  private async work(): Promise<boolean> {
    const { engine, host } = this;
    const before = engine.cycles;
    engine.reachedMaxCycles = false;
    const finished = await host.finish();
    this.ended = engine.exited;
    const firings = counted(engine.cycles - before, "firing");
    if (!finished) host.note(`Interrupted after cycle ${grouped(engine.cycles)}. (run) goes on.`);
    else if (engine.reachedMaxCycles) {
      const looping = engine.loopingRules();
      const still = looping.length > 0 ? ` Still firing: ${listed(looping)}.` : "";
      host.note(`${firings}; that is all that --max-cycles allows.${still}`);
    } else if (engine.ending === "halt") host.note(`${firings}; halted.`);
    else if (engine.ending === "idle") host.note(`${firings}; nothing is left to fire.`);
    else if (engine.ending === "limit") host.note(`${firings}.`);
    return finished;
  }

  private why([name, tag, ...rest]: Atom[]): Promise<string[]> {
    if (name === undefined || typeof tag === "string" || rest.length > 0) {
      throw new InputError("Write (why RULE), or (why RULE TAG) to ask about one element.");
    }
    const { engine } = this;
    const active = engine.guarded(() => engine.runtime.rules.named(name));
    return explain(this.log, active, tag);
  }

  /** The rules as they are now, with all the elements that were ever given. */
  private check(): string[] {
    const { declarations, testedClasses, rules: active } = this.engine.runtime;
    const rules = active.all().map(({ rule }) => rule);
    const given = this.plans.flatMap(({ steps }) => steps).filter(({ kind }) => kind !== "rule");
    const steps = given.concat(rules.map((rule): Step => ({ kind: "rule", rule })));
    const { sources } = this.plans[0];
    const plan = {
      sources,
      declarations,
      rules,
      steps,
      testedClasses,
      saysRun: false,
      diagnostics: [],
    };
    const result = checkPlan(plan, { functions: this.host.functions });
    return [...result.diagnostics.map(formatDiagnostic), summaryOf(result, rules.length)];
  }

  private print(lines: readonly string[]): void {
    const { terminal } = this.engine.runtime.channels;
    for (const line of lines) terminal.writeLine(line);
    terminal.flush();
  }
}
