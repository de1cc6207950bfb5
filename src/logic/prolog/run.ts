// Runs a program and one goal, on one thread.
import { type Answer, answerOf } from "../syntax/messages.js";
import { Reader } from "../syntax/reader.js";
import type { Source } from "../syntax/source.js";
import { type StepKind, Store } from "../terms/store.js";
import { Halted } from "./builtins/control.js";
import { Engine } from "./engine.js";
import { withFaults } from "./faults.js";
import { type LoadOptions, loadProgram, nextAnswer, obey, startGoal } from "./load.js";

export interface RunOptions extends LoadOptions {
  /** Told of each answer. The search goes on while it returns true. */
  onAnswer?(answer: Answer): boolean;
}

/** They are those of the goal, or else of the initialization directives. */
export interface Counts {
  inferences: number;
  failures: number;
  unifications: Record<StepKind, number>;
  /** The steps of unification that went on into two compound terms of the run's own making. */
  descents: number;
  /** What it gave halt/1, if it halted. */
  haltStatus?: number;
}

export function runProlog(
  source: Source,
  goal: Source | undefined,
  options: RunOptions = {},
): Counts {
  let engine: Engine | undefined;
  let haltStatus: number | undefined;
  try {
    const { program, initializations } = loadProgram(source, options);
    const query = goal && new Reader(goal, program.operators).only();
    engine = new Engine(program, options);
    for (const one of initializations) obey(engine, program, one, options);
    if (query) {
      engine = new Engine(program, options);
      startGoal(engine, program, query);
      const answer = (): Answer => answerOf(query.variables, program.operators);
      while (
        nextAnswer(engine, program) &&
        options.onAnswer?.(withFaults(program, () => query.spot, answer))
      );
    }
  } catch (error) {
    if (!(error instanceof Halted)) throw error;
    haltStatus = error.status;
  }
  const { inferences = 0, failures = 0, store = new Store() } = engine ?? {};
  return {
    inferences,
    failures,
    unifications: store.stepsByKind(),
    descents: store.descents,
    haltStatus,
  };
}
