// Runs a plan: the simulations side by side; then, with nothing else running, the measurements; and
// last the simulations of real machines, whose prices depend on the baseline's time.
import { cpus } from "node:os";
import type { Machine } from "../machines/machine.js";
import { formatOverrides } from "../machines/overrides.js";
import type { RealMachine } from "../machines/real-machines.js";
import { THREADS } from "../machines/threads.js";
import type { Timeline } from "../machines/timeline.js";
import { InputError } from "../support/errors.js";
import { usesWebAssembly } from "../support/kernels.js";
import { listed } from "../support/phrases.js";
import { NO_PROGRESS, type ReportProgress } from "../support/progress.js";
import { JobQueue } from "./job-queue.js";
import { Journal } from "./journal.js";
import { checkAnswer, type Measurement } from "./measure.js";
import { atPace, type Pace, paceNote } from "./pace.js";
import { describePoint, isMeasured, type Plan, type PlannedPoint } from "./plan.js";
import { assemblePoint, type Measured, type Modelled, studyResult } from "./point.js";
import type { Refusal, StudyResult } from "./result.js";
import type { Partition, Subject, SubjectModule, SubjectRequest, SubjectRun } from "./subject.js";
import { type Timing, timingOn } from "./timing.js";
import type { SubjectSource } from "./worker.js";

interface OpenSubject {
  subject: Subject;
  source: SubjectSource;
}

interface SweepOptions {
  repeat?: number;
  report?: ReportProgress;
  /** Told, before the work starts, how many points were kept from a sweep that was stopped. */
  onResume?(kept: number): void;
}

export interface SweepOutcome {
  result: StudyResult;
  timelines: Timeline[];
}

/** `module` is the URL of a `SubjectModule`. */
export async function openSubject(
  module: string,
  request: SubjectRequest,
  report: ReportProgress = NO_PROGRESS,
): Promise<OpenSubject> {
  const { prepare, open } = (await import(module)) as SubjectModule;
  const data = await prepare(request, report);
  const subject = await open(data, THREADS);
  return { subject, source: { module, data, fingerprint: `${module} ${subject.fingerprint}` } };
}

class SweepRun {
  private readonly journal: Journal;
  private queue: JobQueue = new JobQueue();
  private readonly timings: Map<RealMachine, Timing> = new Map();
  /** Points that differ only in what was asked for, and baselines, are simulated once. */
  private readonly jobs: Map<string, unknown> = new Map();
  private readonly steps: number;
  private done = 0;
  /** Of the points that the sweep can do without. */
  readonly failures: Map<PlannedPoint, InputError> = new Map();

  constructor(
    private readonly opened: OpenSubject,
    private readonly points: readonly PlannedPoint[],
    private readonly options: SweepOptions,
  ) {
    this.journal = new Journal(opened.source.fingerprint);
    this.steps = points.filter(({ site }) => site.model).length + points.filter(isMeasured).length;
  }

  async run(): Promise<{ modelled: (Modelled | undefined)[]; measured: (Measured | undefined)[] }> {
    const kept = this.points.filter((point) => this.wasKept(point)).length;
    if (kept > 0) this.options.onResume?.(kept);
    this.tell("simulating");
    const { points } = this;
    const modelled = await this.inPool(
      points.map(async (point) => {
        const { real, model, unchanged = model } = point.site;
        if (!real)
          return model && this.simulate(point, model).catch((error) => this.fail(point, error));
        if (unchanged) await this.simulateBaseline(unchanged, point.baseline);
        return undefined;
      }),
    );
    const measured = await this.measureAll();
    const paces: (Pace | undefined)[] = [];
    for (const point of points) paces.push(await this.paceFor(point, measured));
    const paced = await this.inPool(
      points.map((point, at) => paces[at] && this.simulateAtPace(point, paces[at])),
    );
    this.journal.close();
    return { modelled: modelled.map((one, at) => one ?? paced[at]), measured };
  }

  private fail(point: PlannedPoint, error: unknown): undefined {
    if (!point.site.isOptional || !(error instanceof InputError)) throw error;
    this.failures.set(point, error);
    if (this.failures.size === this.points.length) throw error;
    return undefined;
  }

  /** Waits for some simulations, and then stops the workers. */
  private async inPool<Outcome>(jobs: Outcome[]): Promise<Awaited<Outcome>[]> {
    try {
      return await Promise.all(jobs);
    } finally {
      await this.queue.close();
      this.queue = new JobQueue();
    }
  }

  private async paceFor(
    { site, baseline }: PlannedPoint,
    measured: readonly (Measured | undefined)[],
  ): Promise<Pace | undefined> {
    const { real, model, unchanged: machine = model } = site;
    if (!real || !machine) return undefined;
    const simulated = await this.simulateBaseline(machine, baseline);
    return this.once({ paced: baseline, machine, repeat: this.options.repeat }, () => {
      this.tell("timing the baseline");
      const seconds = this.points.flatMap((point, at) =>
        point.site.real === real && point.baseline.scheme === baseline.scheme
          ? (measured[at]?.baselineSeconds ?? [])
          : [],
      );
      return this.timingOn(real).fitPace({ baseline, simulated, seconds });
    });
  }

  private timingOn(real: RealMachine): Timing {
    const { subject, source } = this.opened;
    const timing =
      this.timings.get(real) ?? timingOn(real, subject, { source, repeat: this.options.repeat });
    this.timings.set(real, timing);
    return timing;
  }

  private async simulateAtPace(point: PlannedPoint, pace: Pace): Promise<Modelled> {
    const modelled = await this.simulate(point, atPace(point.site.model as Machine, pace));
    const notes = [...(modelled.run.notes ?? []), paceNote(pace, point.site.real as RealMachine)];
    return { ...modelled, run: { ...modelled.run, notes } };
  }

  private simulateBaseline(machine: Machine, partition: Partition): Promise<SubjectRun> {
    const { source } = this.opened;
    return this.once({ machine, baseline: partition }, () =>
      this.queue.run("simulateBaseline", { source, machine, partition }),
    );
  }

  private tell(note: string): void {
    this.options.report?.(this.done, this.steps, `(${this.done} of ${this.steps}) ${note}`);
  }

  private wasKept(point: PlannedPoint): boolean {
    if (isMeasured(point)) return this.journal.has(this.measureWork(point));
    const { site, partition, timeline } = point;
    return this.journal.has({ machine: site.model, partition, timeline });
  }

  private measureWork({ site, partition, timeline }: PlannedPoint): object {
    const computer = [cpus()[0]?.model, process.version, usesWebAssembly()];
    return {
      computer,
      on: [site.name, site.real?.setUp?.()],
      partition,
      timeline,
      repeat: this.options.repeat,
    };
  }

  private once<Outcome extends object>(
    work: object,
    run: () => Promise<Outcome>,
  ): Promise<Outcome> {
    const runAndKeep = async (): Promise<Outcome> => {
      const outcome = await run();
      this.journal.keep(work, outcome);
      return outcome;
    };
    const id = this.journal.idOf(work);
    if (!this.jobs.has(id)) this.jobs.set(id, this.journal.recall(work) ?? runAndKeep());
    return Promise.resolve(this.jobs.get(id) as Outcome | Promise<Outcome>);
  }

  private async simulate(point: PlannedPoint, machine: Machine): Promise<Modelled> {
    const { subject, source } = this.opened;
    const { partition, timeline } = point;
    const work = { machine, partition, timeline };
    const [baseline, { estimate, run }] = await Promise.all([
      this.simulateBaseline(machine, point.baseline),
      this.once(work, () => this.queue.run("simulatePoint", { source, ...work })),
    ]);
    checkAnswer(subject, run, baseline, describePoint(point));
    this.done++;
    this.tell(`simulated ${describePoint(point)}`);
    return { estimate, run, baseline };
  }

  private async measureAll(): Promise<(Measured | undefined)[]> {
    const made = new Map<string, Measured>();
    for (const point of this.points.filter(isMeasured)) {
      this.tell(`measuring ${describePoint(point)}`);
      const work = this.measureWork(point);
      const id = this.journal.idOf(work);
      this.done++;
      if (made.has(id)) continue;
      const kept = this.journal.recall<Measurement>(work);
      const timing = this.timingOn(point.site.real as RealMachine);
      const measurement = kept ?? (await timing.measure(point, describePoint(point)));
      if (!kept) this.journal.keep(work, measurement);
      made.set(id, { ...measurement, resumed: kept !== undefined });
    }
    return this.points.map((point) =>
      isMeasured(point) ? made.get(this.journal.idOf(this.measureWork(point))) : undefined,
    );
  }
}

/** A machine's first failure stands for its others. */
function failedMachines(
  points: readonly PlannedPoint[],
  failures: SweepRun["failures"],
): Refusal[] {
  const failed = points.filter((point) => failures.has(point));
  return [...new Set(failed.map(({ site }) => site.name))].map((machine) => {
    const own = failed.filter(({ site }) => site.name === machine);
    const counts = listed([...new Set(own.map(({ partition }) => String(partition.pes)))]);
    const reason = `${machine} failed on ${counts} PEs: ${failures.get(own[0])?.message}`;
    return { machine, reason, failed: true };
  });
}

export async function runSweep(
  opened: OpenSubject,
  { points, machines, refused }: Plan,
  options: SweepOptions = {},
): Promise<SweepOutcome> {
  const { subject } = opened;
  const sweep = new SweepRun(opened, points, options);
  const { modelled, measured } = await sweep.run();
  const timelines = points.flatMap((point, at) => {
    const runs = { simulated: modelled[at]?.run, measured: measured[at]?.watched };
    const changes = point.site.set ? ` ${formatOverrides(point.site.set)}` : "";
    const copies = point.copiesAsked === undefined ? "" : `, --copies ${point.copiesAsked}`;
    return Object.entries(runs).flatMap(([kind, run]) => {
      const title = `${describePoint(point)}${changes}${copies}, ${kind}`;
      return point.timeline && run?.timeline ? [{ ...run.timeline, title }] : [];
    });
  });
  // The clock's figures depend on the form of the kernels, so the unusual one is stated.
  const isPlain = points.some(isMeasured) && !usesWebAssembly();
  const assembled = points.flatMap((point, at) =>
    sweep.failures.has(point) ? [] : assemblePoint(subject, point, modelled[at], measured[at]),
  );
  const whole = studyResult(subject, { points, machines }, assembled);
  const result: StudyResult = {
    ...whole,
    ...(isPlain && { settings: { ...whole.settings, kernels: "JavaScript" } }),
    ...(refused && { refused: [...refused, ...failedMachines(points, sweep.failures)] }),
  };
  return { result, timelines };
}
