// `twinlab speedup FILE.pl --goal G`: a search for all answers.
import { createHash } from "node:crypto";
import { readProgram } from "../../logic/bundled.js";
import { TESTS } from "../../logic/costs.js";
import { searchTogether } from "../../logic/or/processor.js";
import { SideEffect, type Trial, trySearch } from "../../logic/or/trial.js";
import { Halted } from "../../logic/prolog/builtins/control.js";
import { loadProgram } from "../../logic/prolog/load.js";
import type { Program } from "../../logic/prolog/program.js";
import type { Source } from "../../logic/syntax/source.js";
import type { Machine } from "../../machines/machine.js";
import type { Port, Processor, Wait } from "../../machines/port.js";
import type { Runtime } from "../../machines/runtime.js";
import { simulate } from "../../machines/simulation.js";
import { InputError, UsageError } from "../../support/errors.js";
import type { ExtraFigure, Note } from "../../support/figures.js";
import { builtModule } from "../../support/package.js";
import { counted } from "../../support/phrases.js";
import type {
  Estimate,
  Partition,
  Platform,
  Subject,
  SubjectRequest,
  SubjectRun,
  Watch,
} from "../subject.js";
import { runAgainAndAgain, Stopwatch, type Timed } from "../timed-ranks.js";
import { estimateSearch } from "./estimate.js";

const PARALLELISM: ExtraFigure = {
  key: "parallelism",
  label: "W/S",
  kind: "formula",
  meaning: "all the work over that of the longest chain of branches",
};
const PRICES = `${TESTS.inference} for an inference, ${TESTS.step} for a step of unification, ${TESTS.choiceMove} to save or restore a choice point`;

interface PrologStudy {
  source: Source;
  goal: Source;
  /** Missing if the search has a side effect. */
  trial?: Trial;
  refusal?: string;
}

export function prepare({ names: [name], options, text }: SubjectRequest): PrologStudy {
  const { source, goal: goalText } = readProgram(name, text, options.goal);
  if (goalText === undefined) throw new UsageError("Say what to prove, as in --goal 'solve(X)'.");
  const goal = { name: "--goal", text: goalText };
  try {
    const trial = trySearch(loadProgram(source, { onWarning: text?.onWarning }).program, goal);
    return { source, goal, trial, refusal: trial.refusal };
  } catch (error) {
    if (error instanceof SideEffect) return { source, goal, refusal: error.description };
    throw error instanceof Halted
      ? new InputError("a directive halts before the goal can run.", { file: name })
      : error;
  }
}

function processorOf({ source, goal }: PrologStudy): Processor<string[]> {
  let program: Program | undefined;
  return (port: Port): Wait<string[]> => {
    // Simulated PEs share it, which they may as none changes it. One that watches heads needs it interpreted.
    program ??= loadProgram(
      source,
      port.searches?.includes("unifications") ? { hotAfter: 0 } : {},
    ).program;
    return searchTogether(port, program, goal);
  };
}

/** What every real rank but 0 runs. */
export function follow(port: Port, study: PrologStudy): Wait<void> {
  return runAgainAndAgain(processorOf(study), port);
}

function refusalOn(
  { name, real, model }: Platform,
  pes: number,
  { refusal }: PrologStudy,
): string | undefined {
  if (model?.lockStep)
    return `or needs PEs that each follow their own branch, and those of ${name} run in lock-step.`;
  const isAlone = pes === 1 && !real && model?.pes === 1;
  if (!refusal || isAlone) return undefined;
  return `Sharing this search out could change its answers: ${refusal}. Give a --goal for the search alone, without what prints, stores or collects its answers.`;
}

export function open(study: PrologStudy, runtime: Runtime): Subject {
  const { source, goal, trial } = study;
  const worker = { module: builtModule("study/prolog/subject.js"), export: "follow", input: study };
  const stopwatch = new Stopwatch(runtime, { worker, processor: processorOf(study) });
  const remark = trial?.hindrance
    ? `Most of this search cannot be shared: ${trial.hindrance}.`
    : trial?.branches === 1 && "The goal leaves no choice open for long enough to share it.";
  const notes: Note[] = remark ? [{ kind: "remark", text: remark }] : [];

  function runOf({ seconds, answer, report }: Timed, pes: number, timeline: boolean): SubjectRun {
    const answers = (answer as string[]).toSorted();
    return {
      seconds,
      answer: createHash("sha256").update(answers.join("\n")).digest("hex"),
      shownAnswer: counted(answers.length, "answer"),
      perPe: report?.pes,
      counters: report?.counters,
      timeline: timeline ? report?.timeline : undefined,
      notes: pes > 1 ? notes : [],
    };
  }

  const counts = trial && { answers: trial.answers };
  return {
    description: {
      title: source.name,
      baseline: "the same search for all answers on one PE",
      settings: { goal: goal.text, ...counts, "assumed tests on a plain processor": PRICES },
      extraFigures: [PARALLELISM],
    },
    fingerprint: createHash("sha256")
      .update(JSON.stringify([source, goal]))
      .digest("hex"),
    searches: ["inferences"],
    schemes: [
      {
        name: "or",
        refusal: (platform: Platform, pes: number): string | undefined =>
          refusalOn(platform, pes, study),
      },
    ],
    formula: (machine: Machine, { pes }: Partition): Estimate | undefined =>
      trial && estimateSearch(trial, machine, pes),
    simulate(machine: Machine, { pes }: Partition, { timeline }: Watch): SubjectRun {
      const report = simulate(machine, pes, processorOf(study), { timeline });
      return runOf({ seconds: report.elapsed, answer: report.results[0], report }, pes, timeline);
    },
    measure: async ({ pes }: Partition, { breakdown, timeline }: Watch): Promise<SubjectRun> =>
      runOf(await stopwatch.time(pes, breakdown || timeline), pes, timeline),
    endMeasuring: (): Promise<void> => stopwatch.close(),
  };
}
