// `twinlab speedup backprop:N`: three layers of N units, or the layers of a user's own net.
//
// A simulation learns two samples. Every point must give the one-processor weights, within
// rounding.

import type { Machine, Shape } from "../../machines/machine.js";
import { hasIntegersOnly } from "../../machines/parts.js";
import { reportSince } from "../../machines/report-since.js";
import type { Runtime } from "../../machines/runtime.js";
import { generatedJob } from "../../neural/generated.js";
import { bestLayout, type Layout, pesOf, UNPARTITIONED } from "../../neural/layout.js";
import { SCHEMES, type Scheme, schemeNames } from "../../neural/schemes.js";
import { simulateTraining } from "../../neural/simulated.js";
import { startTrainer } from "../../neural/start-trainer.js";
import type { Trainer, TrainingJob } from "../../neural/trainer.js";
import type { Connection } from "../../neural/weights.js";
import { secondsSince } from "../../support/clock.js";
import { clip, UsageError } from "../../support/errors.js";
import type { ExtraFigure, Extras, Note } from "../../support/figures.js";
import { sumOf } from "../../support/statistics.js";
import { type Pace, paceOf } from "../pace.js";
import type {
  Description,
  Estimate,
  Partition,
  Platform,
  Scheme as StudyScheme,
  Subject,
  SubjectRequest,
  SubjectRun,
  Watch,
} from "../subject.js";
import { describeChange, isSameChange } from "./answer.js";
import { estimateBackprop, isSquare } from "./estimate.js";
import { fixedPointNote } from "./integers.js";
import { type NamedNet, netNamed } from "./net-name.js";
import { countSteps } from "./steps.js";

/** Every sample costs the same. The second shows that the first one's update arrived. */
const SIMULATED_SAMPLES = 2;
/** Weights times samples in a measured run: about a fifth of a second. */
const MEASURED_WORK = 1e9;
const MOST_MEASURED_SAMPLES = 20_000;
const WARM_UP_MILLISECONDS = 600;

const STEPS = "communication steps of one layer, forward and backward";
const LAYER_FIGURES: readonly ExtraFigure[] = [
  { key: "stepsFormula", label: "steps", kind: "formula", meaning: STEPS, unit: "count" },
  {
    key: "stepsCounted",
    label: "steps",
    kind: "simulated",
    meaning: `${STEPS}, counted from the messages`,
    unit: "count",
  },
  {
    key: "stepsBound",
    label: "bound",
    kind: "formula",
    meaning: "the fewest such steps on any network",
    unit: "count",
  },
];

const OF_A_SAMPLE = "communication steps of one sample";
const SAMPLE_FIGURES: readonly ExtraFigure[] = [
  {
    key: "sampleStepsFormula",
    label: "steps",
    kind: "formula",
    meaning: OF_A_SAMPLE,
    unit: "count",
  },
  {
    key: "sampleStepsCounted",
    label: "steps",
    kind: "simulated",
    meaning: `${OF_A_SAMPLE}, counted from the messages`,
    unit: "count",
  },
];

interface Backprop extends NamedNet {
  seed: number;
  grid?: Shape;
}

function parseGrid(text: string): Shape {
  const [, rows, columns] = /^([1-9]\d{0,3})[x×]([1-9]\d{0,3})$/i.exec(text.trim()) ?? [];
  if (rows) return { rows: Number(rows), columns: Number(columns) };
  throw new UsageError(`--grid takes rows and columns, such as 4x16, not ${clip(text)}.`);
}

export async function prepare({
  names: [name],
  seed,
  options,
  text,
}: SubjectRequest): Promise<Backprop> {
  const grid = options.grid === undefined ? undefined : parseGrid(String(options.grid));
  return { ...(await netNamed(name, text)), seed, grid };
}

export function open(backprop: Backprop, runtime?: Runtime): Subject {
  return new BackpropSubject(backprop, runtime);
}

class BackpropSubject implements Subject {
  readonly description: Description;
  readonly fingerprint: string;
  readonly schemes: StudyScheme[] = schemeNames().map((name) => ({
    name,
    refusal: (_: Platform, pes: number): string | undefined => this.refusal(name, pes),
    baseline: (): string => UNPARTITIONED.scheme,
  }));
  readonly sameAnswer = isSameChange;
  private readonly measuredSamples: number;
  private startingWeights?: readonly Connection[];
  private inFixedPoint?: Note;

  constructor(
    private readonly backprop: Backprop,
    private readonly runtime?: Runtime,
  ) {
    const { title, layers, seed, grid } = backprop;
    const weights = sumOf(layers.slice(1), (units, below) => units * layers[below]);
    const samples = Math.ceil(MEASURED_WORK / weights);
    this.measuredSamples = Math.min(MOST_MEASURED_SAMPLES, samples);
    const settings = {
      layers: layers.join("-"),
      seed,
      "simulated samples": SIMULATED_SAMPLES,
      "measured samples": this.measuredSamples,
      ...(grid && { grid: `${grid.rows}x${grid.columns}` }),
    };
    this.description = {
      title,
      baseline: "the whole net on one PE, with the same kernel",
      settings,
      extraFigures: isSquare(layers) ? LAYER_FIGURES : SAMPLE_FIGURES,
    };
    this.fingerprint = JSON.stringify(settings);
  }

  defaultScheme({ model }: Platform): string {
    return model?.schemes.neural ?? "blocks";
  }

  /** A measured run has more samples than a simulated one. */
  pace(whole: number, { seconds }: SubjectRun): Pace {
    return paceOf({ whole }, { whole: (seconds * this.measuredSamples) / SIMULATED_SAMPLES });
  }

  private refusal(scheme: Scheme, pes: number): string | undefined {
    const { grid } = this.backprop;
    const { mostPes = pes, takesGrid } = SCHEMES[scheme];
    if (pes > mostPes) {
      const others = schemeNames().filter((other) => pes <= (SCHEMES[other].mostPes ?? pes));
      return `${scheme} runs on up to ${mostPes} PEs. Use ${others.join(" or ")} for more.`;
    }
    if (!grid || !takesGrid || pes === 1 || pes === grid.rows * grid.columns) return undefined;
    return `A grid of ${grid.rows} × ${grid.columns} needs --pes ${grid.rows * grid.columns}.`;
  }

  formula(machine: Machine, partition: Partition): Estimate {
    return estimateBackprop(machine, this.backprop.layers, this.layoutOf(partition));
  }

  simulate(machine: Machine, partition: Partition, watch: Watch): SubjectRun {
    const layout = this.layoutOf(partition);
    const job = this.job(SIMULATED_SAMPLES);
    const report = simulateTraining(machine, layout, job, watch.timeline);
    return {
      seconds: report.elapsed,
      answer: this.answerOf(job),
      perPe: report.pes,
      counters: report.counters,
      timeline: report.timeline,
      bytesPerPe: Math.max(...report.results),
      extras: this.stepsCounted(machine, layout, report.steps / SIMULATED_SAMPLES),
      notes: this.notesOn(machine),
    };
  }

  async measure(partition: Partition, watch: Watch): Promise<SubjectRun> {
    const job = this.job(this.measuredSamples);
    const trainer = await startTrainer(
      job,
      this.layoutOf(partition),
      watch.breakdown || watch.timeline,
      this.runtime,
    );
    try {
      await warm(trainer, this.measuredSamples, partition.pes);
      const warmUp = trainer.report?.();
      const started = performance.now();
      await trainer.learn(0, this.measuredSamples);
      const seconds = secondsSince(started);
      const whole = trainer.report?.();
      const report = whole && warmUp && reportSince(whole, warmUp);
      await trainer.store();
      const timeline = watch.timeline ? report?.timeline : undefined;
      return { seconds, answer: this.answerOf(job), perPe: report?.pes, timeline };
    } finally {
      await trainer.close();
    }
  }

  private stepsCounted(machine: Machine, layout: Layout, ofSample: number): Extras {
    const { layers } = this.backprop;
    if (!isSquare(layers)) return { sampleStepsCounted: ofSample };
    const firstLayer = pesOf(layout) > 1 ? countSteps(machine, layout, layers.slice(1)) : 0;
    return { stepsCounted: ofSample - firstLayer };
  }

  private notesOn(machine: Machine): Note[] | undefined {
    if (!hasIntegersOnly(machine)) return undefined;
    this.inFixedPoint ??= fixedPointNote(this.job(SIMULATED_SAMPLES));
    return [this.inFixedPoint];
  }

  private layoutOf({ scheme: name, pes }: Partition): Layout {
    const scheme = name as Scheme;
    const { grid } = this.backprop;
    return grid && SCHEMES[scheme].takesGrid && pes > 1
      ? { scheme, grid }
      : bestLayout(scheme, pes);
  }

  private job(samples: number): TrainingJob {
    const { layers, seed } = this.backprop;
    return generatedJob(layers, samples, seed);
  }

  private answerOf({ connections }: TrainingJob): string {
    this.startingWeights ??= this.job(1).connections;
    return describeChange(this.startingWeights, connections);
  }
}

/** New workers are slow until their code is compiled. At rate 0 the weights stay as they are. */
async function warm(trainer: Trainer, samples: number, threads: number): Promise<void> {
  const until = performance.now() + (threads > 1 ? WARM_UP_MILLISECONDS : 0);
  do await trainer.learn(0, Math.ceil(samples / 20), 0);
  while (performance.now() < until);
}
