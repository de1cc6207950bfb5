import { reportSince } from "../../machines/report-since.js";
import type { TimeReport } from "../../machines/timeline.js";
import { eventLoopTurn } from "../../ops5/run/waiting.js";
import { ElementStore } from "../../rete/elements.js";
import { type Matcher, PENDING } from "../../rete/matcher.js";
import { type MatcherOptions, type OpenMatcher, openMatcher } from "../../rete/open.js";
import { type Experiment, startRun } from "./runs.js";

export interface MeasuredRun {
  seconds: number;
  answer: string;
  /** Only with `timeline`, and not on one thread. */
  report?: TimeReport;
  /** Whether it ran on more than one thread. */
  shared: boolean;
}

/** New threads run the program untimed for this long, so that their code is compiled too. */
const WARM_UP_SECONDS = 0.25;
const MOST_WARM_UPS = 20;

async function timeRun(
  experiment: Experiment,
  store: ElementStore,
  matcher: Matcher,
  open: OpenMatcher,
): Promise<MeasuredRun> {
  const { engine, answer } = startRun(experiment, store, matcher);
  // Threads build their networks at the first question. That is loading, which is not timed.
  while (matcher.best() === PENDING) await eventLoopTurn();
  const earlier = open.report();
  const start = performance.now();
  await engine.finish();
  const seconds = (performance.now() - start) / 1000;
  const whole = open.report();
  const report = whole && earlier && reportSince(whole, earlier);
  return { seconds, answer: answer(), report, shared: open.anew !== undefined };
}

/** One timed run on this computer. Leave out `warmUp` for a run that dwarfs its compiling. */
export async function measureRun(
  experiment: Experiment,
  options: Omit<MatcherOptions, "memories"> = {},
  warmUp: boolean = false,
): Promise<MeasuredRun> {
  const first = new ElementStore();
  const open = await openMatcher(first, { ...experiment.network, ...options });
  try {
    let run = await timeRun(experiment, first, open.matcher, open);
    let warmedFor = 0;
    for (let runs = 0; warmUp && open.anew && runs < MOST_WARM_UPS; runs++) {
      if (warmedFor >= WARM_UP_SECONDS) break;
      warmedFor += run.seconds;
      const store = new ElementStore();
      run = await timeRun(experiment, store, open.anew(store), open);
    }
    return run;
  } finally {
    await open.close();
  }
}
