// The one sequential run of a Fleng program, and the formulas that it feeds.
import { Recorder } from "../../logic/fleng/recorder.js";
import { runFleng } from "../../logic/fleng/run.js";
import type { Source } from "../../logic/syntax/source.js";
import { type Costs, unlimited } from "../../machines/unired/costs.js";
import type { Recording } from "../../machines/unired/recording.js";
import { replay } from "../../machines/unired/replay.js";

/** Plain data. */
export interface RecordedRun {
  readonly recording: Recording;
  readonly reductions: number;
  /** Vishnyakov's k: the mean of the goals, built in or not, in the bodies that ran and had any. */
  readonly goalsPerBody: number;
  /** His n: the chains of calls. */
  readonly chains: number;
}

/** What the program writes is not shown. */
export function recordRun(program: Source, goal: Source): RecordedRun {
  const recorder = new Recorder();
  const { reductions } = runFleng(program, goal, { write: (): void => {}, recorder });
  const { bodies, bodyGoals, chains } = recorder;
  const goalsPerBody = bodies > 0 ? bodyGoals / bodies : 1;
  return { recording: recorder.recording(), reductions, goalsPerBody, chains };
}

export function bodyBound({ goalsPerBody, chains }: RecordedRun): number {
  return Math.min(goalsPerBody, chains);
}

/**
 * The span is the time with a pipeline for every goal. The work is the least time on one unit, whose
 * contexts fill each other's delays if there are enough of them.
 */
export function workOverSpan({ recording }: RecordedRun, costs: Costs): number {
  const { instructions, delays, clocks: span } = replay(recording, unlimited(costs), 1);
  return Math.max(instructions, (instructions + delays) / costs.contexts, span) / span;
}
