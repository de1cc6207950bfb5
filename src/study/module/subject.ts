// `twinlab speedup FILE.mjs`: a user's own parallel program.
import { loadMachine } from "../../machines/load.js";
import { type Machine, secondsWith } from "../../machines/machine.js";
import {
  broadcastSeconds,
  messageSeconds,
  reductionSeconds,
} from "../../machines/message-times.js";
import type { Operation, Port, Processor, Wait } from "../../machines/port.js";
import { Deadlock } from "../../machines/port-rules.js";
import type { Runtime } from "../../machines/runtime.js";
import { type SimulationReport, simulate } from "../../machines/simulation.js";
import type { TimeReport } from "../../machines/timeline.js";
import { clip, InputError, messageOf } from "../../support/errors.js";
import type { Note } from "../../support/figures.js";
import { builtModule } from "../../support/package.js";
import { counted } from "../../support/phrases.js";
import type {
  Description,
  Estimate,
  Partition,
  Scheme,
  Subject,
  SubjectRequest,
  SubjectRun,
  Watch,
} from "../subject.js";
import { runAgainAndAgain, Stopwatch } from "../timed-ranks.js";
import { isSameAnswer, showAnswer, summarise } from "./answer.js";
import { CheckedPort } from "./checked-port.js";
import { loadModule, type ModuleSource, readModule } from "./load.js";
import { thrownBy } from "./places.js";
import { deadlockOf, runRank, type UserProgram } from "./rank.js";
import type { Costs } from "./workload.js";

/** Any would do: a trial only looks for mistakes. */
const TRIAL_MACHINE = "pie64";
const BYTES_PER_WORD = 4;
const NO_WORK: Note = {
  kind: "remark",
  text: "The program reports no work with port.work, so a simulation has only its messages to price.",
};

interface ModuleStudy {
  source: ModuleSource;
  seed: number;
  /** Of the run on one PE: its answer and its work show a change in any file that it reads. */
  trial: string;
}

function simulateProgram(
  program: UserProgram,
  machine: Machine,
  pes: number,
  timeline: boolean = false,
): SimulationReport<unknown> {
  const ports: CheckedPort[] = [];
  const processor = (port: Port): Wait<unknown> => {
    ports[port.rank] = new CheckedPort(port, true);
    return runRank(program, ports[port.rank]);
  };
  try {
    return simulate(machine, pes, processor, { timeline });
  } catch (error) {
    throw error instanceof Deadlock ? deadlockOf(ports, program.file) : error;
  }
}

function answerOf(
  { workload, file }: UserProgram,
  answer: unknown,
): Pick<SubjectRun, "answer" | "shownAnswer"> {
  try {
    return { answer: summarise(answer, workload.tolerance), shownAnswer: showAnswer(answer) };
  } catch (error) {
    throw new InputError(`its answer cannot be compared: ${messageOf(error)}.`, { file });
  }
}

function costsOf(machine: Machine, pes: number): Costs {
  const words = (bytes: number): number => Math.ceil(bytes / BYTES_PER_WORD);
  return {
    work: (operation: Operation, count: number): number =>
      secondsWith(machine, 1)[operation] * count,
    message: (bytes: number): number => (pes > 1 ? messageSeconds(machine, words(bytes)) : 0),
    broadcast: (bytes: number): number => broadcastSeconds(machine, words(bytes), pes),
    reduce: (): number => reductionSeconds(machine, pes),
  };
}

export async function prepare({ names: [file], seed }: SubjectRequest): Promise<ModuleStudy> {
  const source = readModule(file);
  const program = { workload: await loadModule(source), file, seed };
  const { results, elapsed } = simulateProgram(program, loadMachine(TRIAL_MACHINE), 1);
  return { source, seed, trial: `${elapsed} ${answerOf(program, results[0]).answer}` };
}

export async function open(study: ModuleStudy, runtime: Runtime): Promise<Subject> {
  const { source, seed } = study;
  return new ModuleSubject(
    study,
    { workload: await loadModule(source), file: source.file, seed },
    runtime,
  );
}

function onRealRank(program: UserProgram): Processor<unknown> {
  return (port: Port): Wait<unknown> => runRank(program, new CheckedPort(port, false));
}

/** What every real rank but 0 runs. */
export async function follow(port: Port, { source, seed }: ModuleStudy): Promise<Wait<void>> {
  const workload = await loadModule(source);
  return runAgainAndAgain(onRealRank({ workload, file: source.file, seed }), port);
}

class ModuleSubject implements Subject {
  readonly description: Description;
  readonly fingerprint: string;
  readonly schemes: Scheme[] = [{ name: "as-written" }];
  readonly sameAnswer = isSameAnswer;
  private readonly stopwatch: Stopwatch;
  private readonly tried = new Set<number>([1]);

  constructor(
    study: ModuleStudy,
    private readonly program: UserProgram,
    runtime: Runtime,
  ) {
    const { workload, file, seed } = program;
    this.description = {
      title: workload.title ?? file,
      baseline: "the same program on one PE",
      settings: { file, seed },
    };
    this.fingerprint = JSON.stringify(study);
    const worker = {
      module: builtModule("study/module/subject.js"),
      export: "follow",
      input: study,
    };
    this.stopwatch = new Stopwatch(runtime, { worker, processor: onRealRank(program) });
  }

  formula(machine: Machine, { pes }: Partition): Estimate | undefined {
    const { workload, file } = this.program;
    if (!workload.formula) return undefined;
    let speedup: unknown;
    try {
      speedup = workload.formula(pes, costsOf(machine, pes));
    } catch (error) {
      throw thrownBy(`its formula for ${counted(pes, "PE")}`, error, file);
    }
    if (typeof speedup === "number" && Number.isFinite(speedup) && speedup > 0) return { speedup };
    throw new InputError(
      `its formula gives ${clip(String(speedup))} for ${counted(pes, "PE")}, which is no speed-up.`,
      { file },
    );
  }

  simulate(machine: Machine, { pes }: Partition, { timeline }: Watch): SubjectRun {
    const report = simulateProgram(this.program, machine, pes, timeline);
    const { idle, communicating, ...phases } = report.total;
    const notes = Object.values(phases).some((seconds) => seconds > 0) ? [] : [NO_WORK];
    return { ...this.runOf(report.elapsed, report.results[0], report, timeline), notes };
  }

  async measure({ pes }: Partition, { breakdown, timeline }: Watch): Promise<SubjectRun> {
    const { program, tried } = this;
    // A simulation names the line of a deadlock, where real processors could only hang or stop.
    if (!tried.has(pes)) simulateProgram(program, loadMachine(TRIAL_MACHINE), pes);
    tried.add(pes);
    const { seconds, answer, report } = await this.stopwatch.time(pes, breakdown || timeline);
    return this.runOf(seconds, answer, report, timeline);
  }

  endMeasuring(): Promise<void> {
    return this.stopwatch.close();
  }

  private runOf(
    seconds: number,
    answer: unknown,
    report: TimeReport | undefined,
    timeline: boolean,
  ): SubjectRun {
    return {
      seconds,
      ...answerOf(this.program, answer),
      perPe: report?.pes,
      counters: report?.counters,
      timeline: timeline ? report?.timeline : undefined,
    };
  }
}
