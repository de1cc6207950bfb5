// One PE's engine, which proves a query or branches of it and keeps their answers.
import { Halted } from "../prolog/builtins/control.js";
import { compileGoal } from "../prolog/compile.js";
import { Engine, type EngineOptions } from "../prolog/engine.js";
import { withFaults } from "../prolog/faults.js";
import { startGoal } from "../prolog/load.js";
import type { Program } from "../prolog/program.js";
import { answerOf, answerText } from "../syntax/messages.js";
import { Reader, type ReadTerm } from "../syntax/reader.js";
import type { Source } from "../syntax/source.js";
import { decode } from "../terms/codec.js";
import { listOf, type Struct, type Term } from "../terms/terms.js";
import { itemsOf } from "../terms/walks.js";
import { giveAway, oldestOpen } from "./branching.js";

/** The calls between two looks for a PE that wants work. */
export const SLICE = 64;

export class Searcher {
  readonly engine: Engine;
  readonly answers: string[] = [];
  isBusy = false;
  private readonly query: ReadTerm;
  /** The list of the query's variables, as the present branch has them. */
  private variables: Term;

  constructor(
    private readonly program: Program,
    goal: Source,
    options?: EngineOptions,
  ) {
    this.engine = new Engine(program, options);
    this.query = new Reader(goal, program.operators).only();
    this.variables = listOf([...this.query.variables.values()]);
  }

  startQuery(): void {
    startGoal(this.engine, this.program, this.query);
    this.isBusy = true;
  }

  startBranch(words: Int32Array): void {
    const [variables, goal] = (decode(words) as Struct).args;
    this.variables = variables;
    this.engine.start(compileGoal(this.program, goal, undefined));
    this.isBusy = true;
  }

  /** Goes on for so many calls, or to the next answer. */
  advance(calls: number): void {
    const work = (): void => {
      const outcome = this.engine.run(calls);
      this.isBusy = outcome !== "exhausted";
      if (outcome === "answer") this.keepAnswer();
    };
    try {
      withFaults(this.program, () => this.engine.spot ?? this.query.spot, work);
    } catch (error) {
      if (!(error instanceof Halted)) throw error;
      this.isBusy = false;
    }
  }

  /** The oldest branch that another PE may have, if there is one. */
  giveBranch(): Int32Array | undefined {
    const choice = this.isBusy ? oldestOpen(this.engine) : undefined;
    return choice && giveAway(this.engine, choice, this.variables);
  }

  private keepAnswer(): void {
    const values = itemsOf(this.variables);
    const named = [...this.query.variables.keys()].map((name, at) => [name, values[at]] as const);
    this.answers.push(answerText(answerOf(new Map(named), this.program.operators)));
  }
}
