import type { Machine } from "../../machines/machine.js";
import type { Search } from "../../machines/port.js";
import type { Runtime } from "../../machines/runtime.js";
import type { Program } from "../../ops5/start.js";
import { bestCopies } from "../../rete/formula/from-run.js";
import { bytesOnFullestPe } from "../../rete/formula/memory.js";
import type { NetworkOptions } from "../../rete/network/network.js";
import { RULE_SEARCHES, SCHEMES, schemeRefusal } from "../../rete/schemes.js";
import { InputError } from "../../support/errors.js";
import type { ExtraFigure, Extras, Note } from "../../support/figures.js";
import { counted } from "../../support/phrases.js";
import { maxOf } from "../../support/statistics.js";
import { medianSeconds } from "../measure.js";
import { type Pace, paceOf } from "../pace.js";
import type {
  Description,
  Estimate,
  Paper,
  Partition,
  Platform,
  PublishedFigure,
  Rival,
  Scheme,
  Subject,
  SubjectRun,
  Watch,
} from "../subject.js";
import { ESTIMATE_FIGURES, estimateRules } from "./estimate.js";
import { copiesOption, keyedPlan } from "./keyed-trial.js";
import { Timer, timeAlone } from "./measured-run.js";
import { recordAnswers, timeEngine } from "./playback.js";
import { publishedPoint } from "./published-points.js";
import type { Experiment } from "./runs.js";
import type { SequentialRun } from "./sequential-run.js";
import { baselinePartition, simulateRun, simulateTimeline } from "./simulated-run.js";

const MATCH = "speed-up of the match phase alone, with all messages";
const EXTRA_FIGURES: readonly ExtraFigure[] = [
  { key: "matchFormula", label: "match", kind: "formula", meaning: MATCH },
  { key: "matchSimulated", label: "match", kind: "simulated", meaning: MATCH },
  ...ESTIMATE_FIGURES,
  {
    key: "busiestMatchSeconds",
    label: "busiest",
    kind: "simulated",
    meaning: "the time that the busiest PE spends matching",
    unit: "seconds",
  },
];

const BY_TRIAL =
  "has no formula, and its copies are a limit: a short sequential run decides each subnet's.";
const REPLAYED = "Simulated by replaying the activations of a sequential run.";
const STAYED_ALONE = "kept to one thread: its trial showed too little matching to share.";
const LAZY = "Threads put off joins that the formulas count. --eager makes them alike.";

/** Threads are not warmed up for a run that takes longer than this on one. */
const LONG_RUN_SECONDS = 1.5;
const ACTING_RUNS = 3;

export interface RuleStudy {
  title: string;
  fingerprint: string;
  program: Program;
  network: NetworkOptions;
  /** Given if the program is a bundled one, with nothing added. */
  bundled?: { name: string; seed: number };
  sequential: SequentialRun;
}

const remark = (text: string): Note[] => [{ kind: "remark", text }];

export class RuleSubject implements Subject {
  readonly description: Description;
  readonly fingerprint: string;
  readonly schemes: Scheme[] = Object.keys(SCHEMES).map((name) => this.schemeNamed(name));
  readonly searches: readonly Search[] = RULE_SEARCHES;
  readonly rivals: readonly Rival[];
  readonly paper: Paper = {
    timed: ({ name }: Machine): boolean =>
      name === "presto" && this.study.network.memories === "list",
    figure: (machine: Machine, partition: Partition): PublishedFigure | undefined => {
      const { bundled } = this.study;
      return bundled && this.paper.timed(machine)
        ? publishedPoint(bundled.name, partition)
        : undefined;
    },
  };
  private timing: { key: string; timer: Timer } | undefined;
  private baselineSeconds = 0;

  constructor(
    private readonly study: RuleStudy,
    private readonly experiment: Experiment,
    private readonly runtime?: Runtime,
  ) {
    const { title, network, bundled, sequential } = study;
    this.fingerprint = study.fingerprint;
    this.rivals = [this.rivalWith(network.memories === "list" ? "hashed" : "list")];
    this.description = {
      title,
      baseline: `the unpartitioned program on one PE, with the same ${network.memories} memories and shortcuts`,
      settings: {
        memories: network.memories,
        ...(network.memories === "hashed" && { eager: network.eager === true }),
        ...(bundled && { seed: bundled.seed }),
        firings: sequential.firings,
      },
      extraFigures: EXTRA_FIGURES,
    };
  }

  defaultScheme({ real, model }: Platform): string {
    if (real) return this.study.network.memories === "hashed" ? "keyed" : "twin";
    return model?.schemes.rules ?? (model?.lockStep ? "join-slice" : "twin");
  }

  formula(machine: Machine, partition: Partition): Estimate | undefined {
    return estimateRules(this.study.sequential.profile, machine, partition);
  }

  async simulate(machine: Machine, partition: Partition, watch?: Watch): Promise<SubjectRun> {
    const { experiment } = this;
    const { report, answer, match, changes } = await simulateRun(experiment, machine, partition);
    const busiestMatchSeconds = maxOf(report.pes, (pe) => pe.match);
    const { planner, plansByTrial } = SCHEMES[partition.scheme];
    const notes = plansByTrial ? remark(`${partition.scheme} ${BY_TRIAL}`) : [];
    if (!planner) notes.push(...remark(REPLAYED));
    return {
      seconds: report.elapsed,
      answer: this.checked(answer, partition, machine.name),
      perPe: report.pes,
      counters: report.counters,
      bytesPerPe: bytesOnFullestPe(this.study.sequential.profile, partition),
      timeline: watch?.timeline
        ? await simulateTimeline(experiment, machine, partition)
        : undefined,
      extras: {
        busiestMatchSeconds,
        matchSeconds: match,
        intakeSeconds: changes * machine.seconds.change,
      },
      notes,
    };
  }

  compare(run: SubjectRun, baseline: SubjectRun): Extras {
    const [alone, shared] = [baseline, run].map(({ extras }) => extras?.matchSeconds ?? 0);
    return { matchSimulated: alone / shared };
  }

  async measure(partition: Partition, watch: Watch): Promise<SubjectRun> {
    const timer = partition.pes > 1 ? await this.timerFor(partition, watch) : undefined;
    const { seconds, answer, report, shared } = await (timer?.run(this.experiment) ??
      timeAlone(this.experiment));
    if (!timer) this.baselineSeconds = seconds;
    const { memories, eager } = this.study.network;
    return {
      seconds,
      answer: this.checked(answer, partition, "a real machine"),
      perPe: report?.pes,
      timeline: watch.timeline ? report?.timeline : undefined,
      notes: [
        ...(partition.pes > 1 && !shared ? remark(`${partition.scheme} ${STAYED_ALONE}`) : []),
        ...(memories === "hashed" && !eager ? remark(LAZY) : []),
      ],
    };
  }

  /** Right sides are timed apart from matching, since a user's functions may cost anything. */
  async pace(whole: number, { seconds, perPe, extras }: SubjectRun): Promise<Pace> {
    const { experiment } = this;
    const answers = await recordAnswers(experiment);
    const act = await medianSeconds(() => timeEngine(experiment, answers), ACTING_RUNS);
    return paceOf(
      { whole, act },
      { whole: seconds, act: perPe?.[0].act, intake: extras?.intakeSeconds },
    );
  }

  async endMeasuring(): Promise<void> {
    await this.timing?.timer.close();
    this.timing = undefined;
  }

  private rivalWith(memories: NetworkOptions["memories"]): Rival {
    const experiment = { ...this.experiment, network: { ...this.experiment.network, memories } };
    return {
      name: memories,
      phrase: `with ${memories} memories`,
      seconds: async (machine: Machine, partition: Partition): Promise<number> => {
        const { report, answer } = await simulateRun(experiment, machine, partition);
        this.checked(answer, partition, machine.name);
        return report.elapsed;
      },
    };
  }

  private schemeNamed(name: string): Scheme {
    const { hasCopies, plansByTrial } = SCHEMES[name];
    const copies = ({ model }: Platform, pes: number, asked?: number): number =>
      asked !== undefined || plansByTrial
        ? Math.min(asked ?? pes, pes)
        : bestCopies(this.study.sequential.profile, name, pes, model);
    return {
      name,
      refusal: ({ real, model }: Platform): string | undefined =>
        schemeRefusal(name, real ? undefined : model),
      copies: hasCopies ? copies : undefined,
      baseline: ({ model }: Platform): string =>
        model ? baselinePartition(model).scheme : "top-node",
    };
  }

  /** A point's runs share their threads, but for the one that watches where the time goes. */
  private async timerFor(partition: Partition, { breakdown, timeline }: Watch): Promise<Timer> {
    const key = JSON.stringify([partition, breakdown, timeline]);
    if (this.timing?.key === key) return this.timing.timer;
    await this.endMeasuring();
    const { experiment } = this;
    const { scheme, pes } = partition;
    const plan = await keyedPlan(experiment, partition, experiment.network.eager);
    const where = {
      threads: pes,
      runtime: this.runtime,
      scheme,
      copies: copiesOption(partition),
      plan,
    };
    const timer = new Timer({ ...experiment.network, ...where, timeline: breakdown || timeline });
    this.timing = { key, timer };
    // Warm-ups would fill a timeline.
    if (this.baselineSeconds < LONG_RUN_SECONDS && !timeline) await timer.warmUp(experiment);
    return timer;
  }

  private checked(answer: string, { pes }: Pick<Partition, "pes">, machine: string): string {
    if (answer === this.study.sequential.answer) return answer;
    throw new InputError(
      `${this.study.title} fires differently on ${counted(pes, "PE")} of ${machine} than in the sequential run, so it has no speed-up. ` +
        "A program must do the same on every run: do its external functions use the clock, chance or earlier calls?",
    );
  }
}
