// Runs a program to any cycle. To go back, to answer a question or to change the partition, it runs
// the program again from its start, which also brings back the output and every count.
import { atOnce, eventLoopTurn } from "../../ops5/run/waiting.js";
import { explanation } from "../../ops5/tools/why/why.js";
import type { Work } from "../work.js";
import { Attempt, type Drawn, type Setting } from "./attempt.js";
import { type NetworkView, networkView, type Shown } from "./network-view.js";
import { prepareWork } from "./open-work.js";
import {
  type MemoryView,
  memoryView,
  type Progress,
  progressOf,
  type RunView,
  runView,
} from "./run-view.js";

const REPORT_MILLISECONDS = 200;

/** A command gives nothing if a later one has taken over from it. */
type Outcome = Promise<RunView | undefined>;

export class Runner {
  private attempt: Attempt | undefined = undefined;
  private partition: Drawn | undefined = undefined;
  /** Where a stop returns to, while the run is on its way back. */
  private beforeBack: Attempt | undefined = undefined;
  private goal = 0;
  private commands = 0;
  private onProgress: (progress: Progress) => void = () => {};

  /** Carries out all that comes before the first firing. */
  async load(
    work: Work,
    partition: Drawn | undefined,
    onProgress: (progress: Progress) => void,
  ): Outcome {
    const command = ++this.commands;
    this.onProgress = onProgress;
    this.attempt = undefined;
    this.partition = partition;
    const prepared = await prepareWork(work);
    if (command !== this.commands) return undefined;
    this.attempt = new Attempt({ work, prepared, answers: [], partition, isLazy: false });
    return this.goOn(0);
  }

  run(): Outcome {
    return this.goOn(Number.POSITIVE_INFINITY);
  }

  step(): Outcome {
    return this.goOn(this.cycles + 1);
  }

  stop(): RunView | undefined {
    this.commands++;
    this.attempt = this.beforeBack ?? this.attempt;
    this.beforeBack = undefined;
    return this.attempt && runView(this.attempt);
  }

  /** The answers that are taken back are asked for again. */
  async back(): Outcome {
    this.beforeBack = this.attempt;
    const view = await this.again({}, Math.max(0, this.cycles - 1));
    this.beforeBack = undefined;
    const { attempt } = this;
    if (view && attempt)
      attempt.setting.answers = attempt.setting.answers.slice(0, attempt.answersRead);
    return view;
  }

  /** Null ends the input. */
  answer(line: string | null): Outcome {
    return this.again({ answers: [...(this.attempt?.setting.answers ?? []), line] }, this.goal);
  }

  repartition(partition: Drawn | undefined): Outcome {
    this.partition = partition;
    return this.again({}, this.attempt?.stage === "held" ? this.cycles : this.goal);
  }

  memory(filter: string, most: number): MemoryView | undefined {
    return this.attempt && memoryView(this.attempt, filter, most);
  }

  network(shown: Shown): NetworkView | undefined {
    return this.attempt && networkView(this.attempt, shown);
  }

  why(name: string): string | undefined {
    const active = this.attempt?.engine.runtime.rules.find(name);
    return this.attempt && active && atOnce(explanation(this.attempt.log, active)).join("\n");
  }

  private get cycles(): number {
    return this.attempt?.engine.cycles ?? 0;
  }

  private async again(changes: Partial<Setting>, goal: number): Outcome {
    if (!this.attempt) return undefined;
    this.attempt = new Attempt({ ...this.attempt.setting, partition: this.partition, ...changes });
    return this.goOn(goal);
  }

  private async goOn(goal: number): Outcome {
    const { attempt } = this;
    if (attempt?.stage !== "held") return attempt && runView(attempt);
    const command = ++this.commands;
    this.goal = goal;
    let reportAt = Date.now() + REPORT_MILLISECONDS;
    while (attempt.advance(goal)) {
      if (Date.now() >= reportAt) {
        this.onProgress({ ...progressOf(attempt), backTo: this.beforeBack && goal });
        reportAt = Date.now() + REPORT_MILLISECONDS;
      }
      await eventLoopTurn();
      if (command !== this.commands) return undefined;
    }
    if (attempt.engine.isBroken && attempt.survey) return this.again({ isLazy: true }, goal);
    return runView(attempt);
  }
}
