// Times a point and its baseline by the clock.
import type { Placement, Runtime } from "../machines/runtime.js";
import { secondsSince } from "../support/clock.js";
import { InputError } from "../support/errors.js";
import { median } from "../support/statistics.js";
import { watchOtherPrograms } from "./other-programs.js";
import { type Pace, paceOf } from "./pace.js";
import { type Partition, type Subject, type SubjectRun, UNWATCHED } from "./subject.js";

const USUAL_RUNS = 5;
const BUDGET_SECONDS = 5;
/** Short runs vary most, so they are repeated further while they take less than this in all. */
const SHORT_BUDGET_SECONDS = 1.5;
const MOST_RUNS = 15;
/** Short runs are repeated untimed for this long first, so that the compiler has done its work. */
const WARM_UP_SECONDS = 0.4;
const MOST_WARM_UPS = 10;
/** A run of this length dwarfs its own warming up, and is too dear to throw away. */
const LONG_RUN_SECONDS = 1.5;

export interface Measurement {
  seconds: number[];
  baselineSeconds: number[];
  /** A further run that recorded where its time went; or a timed one, if that would be too dear. */
  watched: SubjectRun;
  date: string;
  /** The cores that other programs left free meanwhile, on average, where the system tells. */
  freeCores?: number;
  placement?: Placement;
}

export function checkAnswer(
  subject: Subject,
  run: SubjectRun,
  baseline: SubjectRun,
  where: string,
): void {
  if (subject.sameAnswer?.(run.answer, baseline.answer) ?? run.answer === baseline.answer) return;
  const answers = run.shownAnswer
    ? `\n  it is   ${run.shownAnswer}\n  against ${baseline.shownAnswer}`
    : "";
  throw new InputError(
    `${subject.description.title}: the answer of ${where} differs from the one-processor answer, so it has no speed-up. A program must give the same answer on every run, and on any number of PEs.${answers}`,
  );
}

/** Repeats one run until it has been timed often enough. */
class Sampler {
  readonly seconds: number[] = [];
  private warmUps = 0;
  private warmedFor = 0;
  /** By the wall clock, so with each run's set-up. */
  spent = 0;

  constructor(
    private readonly run: () => Promise<SubjectRun>,
    private readonly repeat: number | undefined,
  ) {}

  wantsMore(): boolean {
    const runs = this.seconds.length;
    if (this.repeat !== undefined || runs === 0) return runs < (this.repeat ?? 1);
    const budget = runs < USUAL_RUNS ? BUDGET_SECONDS : SHORT_BUDGET_SECONDS;
    return runs < MOST_RUNS && this.spent + this.spent / runs <= budget;
  }

  async sample(): Promise<SubjectRun> {
    const start = performance.now();
    const run = await this.run();
    const took = secondsSince(start);
    const warm = this.warmedFor >= WARM_UP_SECONDS || this.warmUps >= MOST_WARM_UPS;
    if (warm || this.seconds.length > 0 || run.seconds >= LONG_RUN_SECONDS) {
      this.seconds.push(run.seconds);
      this.spent += took;
    } else {
      this.warmUps++;
      this.warmedFor += took;
    }
    return run;
  }
}

/** The median of some timed runs, after any that warm up. */
export async function medianSeconds(run: () => Promise<number>, repeat?: number): Promise<number> {
  const sampler = new Sampler(async () => ({ seconds: await run(), answer: "" }), repeat);
  do await sampler.sample();
  while (sampler.wantsMore() && sampler.spent < BUDGET_SECONDS);
  return median(sampler.seconds);
}

/** A partition to time, and the one that it is compared with. */
export interface TimedPoint {
  partition: Partition;
  baseline: Partition;
  timeline: boolean;
}

export interface PaceRequest {
  baseline: Partition;
  simulated: SubjectRun;
  /** Its timed runs so far. Without any, it is timed now. */
  seconds: readonly number[];
}

export class PointTimer {
  /** Baselines too slow to time again for each point. */
  private readonly slowBaselines: Map<string, { sampler: Sampler; run: SubjectRun }> = new Map();

  constructor(
    private readonly subject: Subject,
    private readonly runtime: Runtime,
    private readonly repeat: number | undefined,
  ) {}

  measure(timed: TimedPoint, where: string): Promise<Measurement> {
    return this.takeTurns(timed, where).finally(() => this.subject.endMeasuring?.());
  }

  /** The factors that make a model's prices give the baseline's real time. */
  async fitPace({ baseline, simulated, seconds }: PaceRequest): Promise<Pace> {
    const { subject, repeat } = this;
    const time = async (): Promise<number> => (await subject.measure(baseline, UNWATCHED)).seconds;
    try {
      const whole = seconds.length > 0 ? median(seconds) : await medianSeconds(time, repeat);
      return (
        (await subject.pace?.(whole, simulated)) ?? paceOf({ whole }, { whole: simulated.seconds })
      );
    } finally {
      await subject.endMeasuring?.();
    }
  }

  /** The point and its baseline take turns, so that a change in the computer's pace hits both. */
  private async takeTurns(timed: TimedPoint, where: string): Promise<Measurement> {
    const { partition, timeline } = timed;
    const { subject, repeat } = this;
    const freeCoresSince = watchOtherPrograms(this.runtime);
    const key = timed.baseline.scheme;
    const known = this.slowBaselines.get(key);
    const baseline =
      known?.sampler ?? new Sampler(() => subject.measure(timed.baseline, UNWATCHED), repeat);
    const expected = known?.run ?? (await baseline.sample());
    const checked = async (running: Promise<SubjectRun>): Promise<SubjectRun> => {
      const run = await running;
      checkAnswer(subject, run, expected, where);
      return run;
    };
    const point = new Sampler(() => subject.measure(partition, UNWATCHED), repeat);
    let watched = await checked(point.sample());
    while (point.wantsMore() || baseline.wantsMore()) {
      if (baseline.wantsMore()) await checked(baseline.sample());
      if (point.wantsMore()) await checked(point.sample());
    }
    if (baseline.spent > BUDGET_SECONDS / 2) {
      this.slowBaselines.set(key, { sampler: baseline, run: expected });
    }
    if (timeline || (partition.pes > 1 && median(point.seconds) < BUDGET_SECONDS)) {
      watched = await checked(subject.measure(partition, { breakdown: true, timeline }));
    }
    const date = new Date().toISOString();
    return {
      seconds: point.seconds,
      baselineSeconds: [...baseline.seconds],
      watched,
      date,
      freeCores: freeCoresSince(),
      placement: this.runtime.placement,
    };
  }
}
