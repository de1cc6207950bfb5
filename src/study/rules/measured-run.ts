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

/**
 * Timed runs on this computer, all on the same threads. There is one, unless threads are to warm
 * up: then the last is the one to trust.
 */
export async function measureRuns(
  experiment: Experiment,
  options: Omit<MatcherOptions, "memories"> = {},
  warmUp: boolean = false,
): Promise<MeasuredRun[]> {
  const first = new ElementStore();
  const open = await openMatcher(first, { ...experiment.network, ...options });
  try {
    const runs = [await timeRun(experiment, first, open.matcher, open)];
    let warmedFor = 0;
    while (warmUp && open.anew && warmedFor < WARM_UP_SECONDS && runs.length <= MOST_WARM_UPS) {
      warmedFor += runs[runs.length - 1].seconds;
      const store = new ElementStore();
      runs.push(await timeRun(experiment, store, open.anew(store), open));
    }
    return runs;
  } finally {
    await open.close();
  }
}
