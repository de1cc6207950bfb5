import { reportSince } from "../../machines/report-since.js";
import type { TimeReport } from "../../machines/timeline.js";
import { ElementStore } from "../../rete/elements.js";
import type { Matcher } from "../../rete/matcher.js";
import { openMatcher } from "../../rete/open.js";
import type { MatcherOptions, OpenMatcher } from "../../rete/open-matcher.js";
import { secondsSince } from "../../support/clock.js";
import { backgroundWork } from "../other-programs.js";
import { catchUp, type Experiment, startRun } from "./runs.js";

interface MeasuredRun {
  seconds: number;
  answer: string;
  /** Only with `timeline`, and not on one thread. */
  report?: TimeReport;
  /** Whether it ran on more than one thread. */
  shared: boolean;
}

// New threads are slow for several runs, since the compiler must find a core beside them.
const LEAST_WARM_UP = { runs: 4, seconds: 0.6 };
const MOST_WARM_UP = { runs: 20, seconds: 2 };

async function timeRun(
  experiment: Experiment,
  store: ElementStore,
  matcher: Matcher,
  open: OpenMatcher,
): Promise<MeasuredRun> {
  const { engine, finish, answer } = startRun(experiment, store, matcher);
  // Threads build their networks at the first question. That is loading, which is not timed.
  await catchUp(engine, matcher);
  if (open.anew) await backgroundWork();
  const earlier = open.report();
  const start = performance.now();
  await finish();
  const seconds = secondsSince(start);
  const whole = open.report();
  const report = whole && earlier && reportSince(whole, earlier);
  return { seconds, answer: answer(), report, shared: open.anew !== undefined };
}

/** Timed runs on this computer. Threads are kept from run to run, so always `close` it. */
export class Timer {
  private threads: OpenMatcher | undefined;

  constructor(private readonly options: MatcherOptions) {}

  async run(experiment: Experiment): Promise<MeasuredRun> {
    const store = new ElementStore();
    const open = this.threads ?? (await openMatcher(store, { ...this.options, mustShare: true }));
    const matcher = this.threads?.anew?.(store) ?? open.matcher;
    if (open.anew) this.threads = open;
    return timeRun(experiment, store, matcher, open);
  }

  /** Runs the program until the threads' code is compiled, as the calling thread's is by then. */
  async warmUp(experiment: Experiment): Promise<void> {
    let seconds = 0;
    for (let runs = 1; runs <= MOST_WARM_UP.runs && seconds < MOST_WARM_UP.seconds; runs++) {
      seconds += (await this.run(experiment)).seconds;
      if (!this.threads || (runs >= LEAST_WARM_UP.runs && seconds >= LEAST_WARM_UP.seconds)) return;
    }
  }

  async close(): Promise<void> {
    await this.threads?.close();
    this.threads = undefined;
  }
}

/** The unpartitioned program on the calling thread. */
export function timeAlone(experiment: Experiment): Promise<MeasuredRun> {
  return new Timer(experiment.network).run(experiment);
}
