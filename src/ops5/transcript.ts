// What a library's calls give back: each its own firings, output and warnings.
import { UsageError } from "../support/errors.js";
import type { Engine } from "./engine.js";
import type { RuleRun } from "./library-types.js";

export function checkCount(name: string, value: number | undefined): void {
  if (value === undefined || (value >= 0 && Math.floor(value) === value)) return;
  throw new UsageError(`${name} must be a whole number, not ${value}.`);
}

/** The errors that have been given a call's output. One may be thrown again by a later call. */
const reporting = new WeakSet<object>();

/** Puts a failed call's output on its error, unless the error has other use for those names. */
function withOutput(error: unknown, { output, warnings }: RuleRun): unknown {
  if (typeof error !== "object" || error === null) return error;
  if (!reporting.has(error) && ("output" in error || "warnings" in error)) return error;
  reporting.add(error);
  Reflect.set(error, "output", output);
  Reflect.set(error, "warnings", warnings);
  return error;
}

export class Transcript {
  private output = "";
  private warnings: string[] = [];

  /** Without a `sink`, the output is collected. */
  constructor(private readonly sink?: (text: string) => void) {}

  write(text: string): void {
    const { sink } = this;
    if (sink) sink(text);
    else this.output += text;
  }

  warn(message: string): void {
    this.warnings.push(message);
  }

  /** Does the work that `queue` gives the engine. */
  finishSync(engine: Engine, queue: () => void): RuleRun {
    // First, since a call inside a run must leave that run's output alone.
    engine.refuseIfBusy();
    const before = engine.cycles;
    let started = false;
    try {
      queue();
      started = true;
      engine.finishSync();
    } catch (error) {
      throw withOutput(error, this.resultSince(engine, before, started));
    }
    return this.resultSince(engine, before, false);
  }

  /** Does the work that the engine has queued. */
  async finish(engine: Engine, signal: AbortSignal | undefined): Promise<RuleRun> {
    const before = engine.cycles;
    let result!: RuleRun;
    const takeResult = (endedEarly: boolean): void => {
      result = this.resultSince(engine, before, endedEarly);
    };
    try {
      return (await engine.finish(signal, takeResult)) ? result : { ...result, ending: "aborted" };
    } catch (error) {
      throw withOutput(error, result);
    }
  }

  /** Hands over all that has been collected, so that none of it is in a later result. */
  private resultSince(engine: Engine, cycles: number, endedEarly: boolean): RuleRun {
    const { output, warnings } = this;
    if (endedEarly && !this.sink) engine.runtime.channels.terminal.forgetColumn();
    this.output = "";
    this.warnings = [];
    return { firings: engine.cycles - cycles, ending: engine.ending ?? "idle", output, warnings };
  }
}
