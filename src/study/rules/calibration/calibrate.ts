// `twinlab machines calibrate`: a model of this computer, fitted to timed runs of the probes.
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir, totalmem } from "node:os";
import { join } from "node:path";
import { type SharedMemoryCosts, writeSharedMemoryMachine } from "../../../machines/host-file.js";
import { loadMachine } from "../../../machines/load.js";
import { MAX_THREADS, type Machine } from "../../../machines/machine.js";
import { type PreparedProgram, prepareProgram } from "../../../ops5/program.js";
import { ElementStore } from "../../../rete/elements.js";
import { Network } from "../../../rete/network/network.js";
import { MATCH_OPERATIONS } from "../../../rete/network/work.js";
import type { Memories } from "../../../rete/sequential.js";
import { InputError } from "../../../support/errors.js";
import { NO_PROGRESS, type ReportProgress } from "../../../support/progress.js";
import { median } from "../../../support/statistics.js";
import { Timer, timeAlone } from "../measured-run.js";
import { type Experiment, startRun } from "../runs.js";
import { simulateRun } from "../simulated-run.js";
import { errorsOf, fitCosts, type Observation } from "./fit.js";
import { PROBES, type Probe, programOf } from "./probes.js";

const OPERATIONS = [...MATCH_OPERATIONS, "ranking", "action"] as const;
const RUN_SECONDS = 0.03;
const ROUNDS = 12;
/** A probe's cycles are all alike, so a few tell what a simulated one costs. */
const SIMULATED_CYCLES = 50;
const TWO_THREADS = { scheme: "twin", pes: 2, copies: 2 };
/** A busy computer may take a tenth of a millisecond for each. */
const MOST_THREAD_CYCLES = 10_000;
/** Sizes at which to find each one's effect, in the order that `sharingCosts` takes. */
const TRIAL_COSTS = [300e-9, 5e-9, 300e-9, 0.25];
const NO_COSTS = TRIAL_COSTS.map(() => 0);

type SharingCosts = Pick<SharedMemoryCosts, "send" | "receive" | "latency" | "crowding">;

interface Calibration {
  costs: SharedMemoryCosts;
  /** How far the model is from each timed run, relative to it. */
  errors: number[];
}

interface Sample {
  probe: Probe;
  prepared: PreparedProgram;
  cycles: number;
  /** Of whole runs on one thread. */
  seconds: number[];
  /** Of runs on two, which may be shorter. */
  threadSeconds: number[];
}

/** The median of the faster half, since compiling and other programs can only slow a run down. */
function typical(times: readonly number[]): number {
  return median(times.toSorted((a, b) => a - b).slice(0, times.length >> 1));
}

const threadCycles = ({ cycles }: Sample): number => Math.min(cycles, MOST_THREAD_CYCLES);

function experimentOf({ probe, prepared }: Sample, maxCycles: number): Experiment {
  return {
    prepared: { ...prepared, program: { ...prepared.program, maxCycles } },
    input: { lines: [], files: [] },
    network: { memories: probe.memories, eager: true },
  };
}

/** Lengthens the probe until it can be timed, which also has its code compiled. */
async function sampleOf(probe: Probe): Promise<Sample> {
  const prepared = await prepareProgram(programOf(probe));
  const sample: Sample = { probe, prepared, cycles: 100, seconds: [], threadSeconds: [] };
  for (let tries = 0; tries < 5; tries++) {
    const { seconds } = await timeAlone(experimentOf(sample, sample.cycles));
    const longer = Math.ceil(sample.cycles * Math.max(1, Math.min(10, RUN_SECONDS / seconds)));
    sample.cycles = Math.min(longer, probe.mostCycles ?? longer);
  }
  return sample;
}

async function observeOperations(sample: Sample): Promise<Observation> {
  const experiment = experimentOf(sample, sample.cycles);
  const store = new ElementStore();
  const network = new Network(store, experiment.network);
  const { engine } = startRun(experiment, store, network);
  let action = 0;
  engine.onFiring((_, { pattern }) => {
    action += pattern.actions;
  });
  await engine.finish();
  const counts = { ...network.work, action };
  counts.test += network.passedTests();
  const seconds = typical(sample.seconds);
  return { amounts: OPERATIONS.map((operation) => counts[operation]), seconds, scale: seconds };
}

/** A round trip cannot tell the two ends of a message apart, so they cost the same. */
function sharingCosts([message, word, latency, slowing]: readonly number[]): SharingCosts {
  return { send: { message, word }, receive: { message, word }, latency, crowding: 1 + slowing };
}

function machineOf(costs: SharedMemoryCosts): Machine {
  const folder = mkdtempSync(join(tmpdir(), "twinlab-"));
  try {
    writeSharedMemoryMachine(join(folder, "host.json"), costs);
    return loadMachine(join(folder, "host.json"));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** What two threads take beyond a simulation in which sharing is free, and what each cost adds. */
async function observeSharing(sample: Sample, free: SharedMemoryCosts): Promise<Observation> {
  const simulated = async (costs: readonly number[]): Promise<number> => {
    const machine = machineOf({ ...free, ...sharingCosts(costs) });
    const upTo = async (cycles: number): Promise<number> =>
      (await simulateRun(experimentOf(sample, cycles), machine, TWO_THREADS)).report.elapsed;
    const short = await upTo(SIMULATED_CYCLES);
    const perCycle = ((await upTo(2 * SIMULATED_CYCLES)) - short) / SIMULATED_CYCLES;
    return short + perCycle * (threadCycles(sample) - SIMULATED_CYCLES);
  };
  const ideal = await simulated(NO_COSTS);
  const amounts: number[] = [];
  for (const [at, size] of TRIAL_COSTS.entries()) {
    amounts.push(((await simulated(NO_COSTS.with(at, size))) - ideal) / size);
  }
  const seconds = typical(sample.threadSeconds);
  return { amounts, seconds: seconds - ideal, scale: seconds };
}

/** The probes take turns, so that a change in the computer's pace hits them all. */
async function timeProbes(report: ReportProgress): Promise<Sample[]> {
  const samples: Sample[] = [];
  report(0, ROUNDS, "warming up");
  for (const probe of PROBES) samples.push(await sampleOf(probe));
  const timerWith = (memories: Memories): Timer =>
    new Timer({ ...TWO_THREADS, threads: 2, memories, eager: true });
  const timers = { list: timerWith("list"), hashed: timerWith("hashed") };
  try {
    for (let round = 0; round < ROUNDS; round++) {
      report(round, ROUNDS, "timing the probes");
      for (const sample of samples) {
        sample.seconds.push((await timeAlone(experimentOf(sample, sample.cycles))).seconds);
        if (!sample.probe.shared) continue;
        const experiment = experimentOf(sample, threadCycles(sample));
        sample.threadSeconds.push((await timers[sample.probe.memories].run(experiment)).seconds);
      }
    }
  } finally {
    await Promise.all([timers.list.close(), timers.hashed.close()]);
  }
  return samples;
}

export async function calibrate(report: ReportProgress = NO_PROGRESS): Promise<Calibration> {
  const cores = availableParallelism();
  if (cores < 2) {
    throw new InputError("This computer has one core, so it has no messages to measure.");
  }
  const samples = await timeProbes(report);
  const alone: Observation[] = [];
  for (const sample of samples) alone.push(await observeOperations(sample));
  const prices = fitCosts(alone);
  const today = new Date().toISOString().slice(0, 10);
  const free: SharedMemoryCosts = {
    description: `This computer: ${cpus()[0]?.model.trim() ?? "unknown processor"}`,
    method: `least squares over timed probes, Node ${process.versions.node}, ${today}`,
    pes: Math.min(cores, MAX_THREADS),
    memoryBytes: totalmem(),
    operations: Object.fromEntries(OPERATIONS.map((operation, at) => [operation, prices[at]])),
    ...sharingCosts(NO_COSTS),
  };
  const together: Observation[] = [];
  for (const sample of samples.filter(({ probe }) => probe.shared)) {
    together.push(await observeSharing(sample, free));
  }
  const sharing = fitCosts(together);
  return {
    costs: { ...free, ...sharingCosts(sharing) },
    errors: [...errorsOf(alone, prices), ...errorsOf(together, sharing)],
  };
}
