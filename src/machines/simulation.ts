import { UsageError } from "../support/errors.js";
import { counted } from "../support/phrases.js";
import { INTERCONNECTS } from "./interconnects/kinds.js";
import { MAX_PES, type Machine, type Shape, squarestShape } from "./machine.js";
import type { Processor, Run } from "./port.js";
import { EventScheduler } from "./simulator/event-scheduler.js";
import { LockStepScheduler } from "./simulator/lock-step-scheduler.js";
import type { Scheduler } from "./simulator/scheduler.js";
import { SpanRecorder, sumOfTimes, type TimeReport, timeSpent } from "./timeline.js";

export type { TimeSpent } from "./timeline.js";

interface SimulationOptions {
  /** Whether to record what each PE does when. */
  readonly timeline?: boolean;
  /** The grid of a torus or a mesh. The squarest one unless given. */
  readonly shape?: Shape;
}

/** Plain data. At a pause, work that other PEs have begun is counted to its end. */
export interface SimulationReport<Result> extends TimeReport {
  /** A broadcast counts once, here and in `values`. */
  readonly messages: number;
  readonly values: number;
  /**
   * A step moves one value. On a bus these are all the values carried. Elsewhere every PE can send
   * one value over one link in the same step, and these are the steps of the longest chain.
   */
  readonly steps: number;
  /** By rank. Undefined for a processor that has not returned. */
  readonly results: readonly Result[];
}

/** Runs one program on every PE of a modelled machine. The same input gives the same times. */
export class Simulation<Result> implements Run {
  private readonly scheduler: Scheduler;
  private failure: { error: unknown } | undefined;
  private closed = false;

  constructor(
    machine: Machine,
    pes: number,
    processor: Processor<Result>,
    { timeline = false, shape }: SimulationOptions = {},
  ) {
    if (!Number.isInteger(pes) || pes < 1 || pes > MAX_PES) {
      throw new UsageError(`A simulation takes from 1 to ${MAX_PES} PEs, not ${pes}.`);
    }
    if (shape && shape.rows * shape.columns !== pes) {
      throw new UsageError(`A grid of ${shape.rows} × ${shape.columns} does not have ${pes} PEs.`);
    }
    const kind = INTERCONNECTS[machine.network];
    const grid = shape ?? squarestShape(pes);
    const recorder = timeline ? new SpanRecorder(pes) : undefined;
    this.scheduler = kind.lockStep
      ? new LockStepScheduler(new kind.Model(machine, grid), machine, grid, processor, recorder)
      : new EventScheduler(kind.Model, machine, grid, processor, recorder);
  }

  /** As each PE's port says, for a program that prepares its work outside them. */
  get wantsShapes(): boolean {
    return this.scheduler.pes[0].wantsShapes;
  }

  advance(): "paused" | "done" {
    if (this.failure) throw this.failure.error;
    try {
      return this.closed ? "done" : this.scheduler.advance();
    } catch (error) {
      this.failure = { error };
      throw error;
    }
  }

  async close(): Promise<void> {
    this.closed = true;
  }

  report(): SimulationReport<Result> {
    const { machine, messages, values, pes, recorder, size } = this.scheduler;
    const { byTag, sending, interrupts } = this.scheduler;
    const elapsed = this.scheduler.elapsed();
    const spent = pes.map(({ ledger }) => {
      const time = timeSpent((_, index) => ledger.seconds[index]);
      time.idle += elapsed - ledger.clock;
      return time;
    });
    return {
      elapsed,
      pes: spent,
      total: sumOfTimes(spent),
      messages,
      values,
      traffic: { byTag: new Map(byTag), sending, interrupts },
      counters: { ...this.scheduler.counters },
      steps: machine.medium === "shared-bus" ? values : Math.max(...pes.map((pe) => pe.steps)),
      results: pes.map((pe) => pe.result as Result),
      timeline: recorder && {
        title: `${machine.name}, ${counted(size, "PE")}, simulated`,
        tracks: recorder.tracks.map((spans) => spans.slice()),
        truncated: recorder.truncated,
      },
    };
  }
}

/** Simulates a program to its end, passing over any pauses. */
export function simulate<Result>(
  machine: Machine,
  pes: number,
  processor: Processor<Result>,
  options?: SimulationOptions,
): SimulationReport<Result> {
  const simulation = new Simulation(machine, pes, processor, options);
  while (simulation.advance() !== "done");
  return simulation.report();
}
