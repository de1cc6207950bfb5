// A Fleng program as the subject of `twinlab speedup`.
import { createHash } from "node:crypto";
import { readProgram } from "../../logic/bundled.js";
import { BUNDLED_MACHINES, loadMachine } from "../../machines/load.js";
import type { Machine } from "../../machines/machine.js";
import { runsGoals } from "../../machines/parts.js";
import { costsOf } from "../../machines/unired/costs.js";
import { replay } from "../../machines/unired/replay.js";
import { clip, UsageError } from "../../support/errors.js";
import { type ExtraFigure, formatFigure, type Note } from "../../support/figures.js";
import type {
  Estimate,
  Partition,
  Platform,
  Subject,
  SubjectRequest,
  SubjectRun,
  Watch,
} from "../subject.js";
import { bodyBound, type RecordedRun, recordRun, workOverSpan } from "./recorded-run.js";

const EXTRA_FIGURES: readonly ExtraFigure[] = [
  {
    key: "bodyBound",
    label: "min(k, n)",
    kind: "formula",
    meaning: "Vishnyakov's speed-up, for k goals in a mean body and n chains of calls",
  },
  {
    key: "suspensions",
    label: "suspensions",
    kind: "simulated",
    meaning: "times that a goal had to wait for a variable",
    unit: "count",
  },
  {
    key: "remoteReferences",
    label: "remote",
    kind: "simulated",
    meaning: "reads and bindings of terms on other units",
    unit: "count",
  },
];

const REPLAYED: Note = {
  kind: "remark",
  text: "A replay of one recorded run, with assumed counts of instructions for each clause.",
};

interface FlengStudy {
  title: string;
  goal: string;
  fingerprint: string;
  run: RecordedRun;
}

export function prepare({ names: [title], options, text }: SubjectRequest): FlengStudy {
  const { source, goal } = readProgram(title, text, options.goal);
  if (goal === undefined) throw new UsageError(`Give ${clip(title)} a goal, as in --goal main.`);
  const fingerprint = createHash("sha256")
    .update(JSON.stringify([source, goal]))
    .digest("hex");
  return { title, goal, fingerprint, run: recordRun(source, { name: "goal", text: goal }) };
}

function ableMachines(): string {
  const names = BUNDLED_MACHINES.filter((name) => runsGoals(loadMachine(name)));
  return `Fleng's goals need an inference processor: use --machine ${names.join(" or ")}.`;
}

export function open({ title, goal, fingerprint, run }: FlengStudy): Subject {
  let refusal: string | undefined;
  const parallelisms = new Map<string, number>();
  function parallelismOn(machine: Machine): number {
    const costs = costsOf(machine);
    const key = JSON.stringify(costs);
    const parallelism = parallelisms.get(key) ?? workOverSpan(run, costs);
    parallelisms.set(key, parallelism);
    return parallelism;
  }
  return {
    description: {
      title,
      baseline: "the same goals on one unit, with all its contexts",
      settings: { goal: clip(goal, 60), reductions: run.reductions },
      extraFigures: EXTRA_FIGURES,
    },
    fingerprint,
    schemes: [{ name: "and" }],
    platformRefusal({ real, model }: Platform): string | undefined {
      if (!real && model && runsGoals(model)) return undefined;
      refusal ??= ableMachines();
      return refusal;
    },
    formula(machine: Machine, { pes }: Partition): Estimate {
      const parallelism = parallelismOn(machine);
      return {
        speedup: Math.min(pes, parallelism),
        extras: { bodyBound: bodyBound(run) },
        limit: `The work is ${formatFigure(parallelism)} times the span.`,
      };
    },
    simulate(machine: Machine, { pes }: Partition, { timeline }: Watch): SubjectRun {
      const report = replay(run.recording, costsOf(machine), pes, { timeline });
      const { seconds, suspensions, remoteReferences } = report;
      return {
        seconds,
        // A replay computes no terms, so all that can be compared is that it ran every goal.
        answer: `${report.goals} goals`,
        perPe: report.perUnit,
        timeline: report.timeline,
        extras: { suspensions, remoteReferences },
        notes: [REPLAYED],
      };
    },
    measure: (): Promise<SubjectRun> => Promise.reject(new UsageError(ableMachines())),
  };
}
