// Times the small rule bases, and fits the prices of matching and the costs of sharing it.
import { machineWith, type SharedMemoryCosts } from "../../machines/host-file.js";
import type { Machine } from "../../machines/machine.js";
import type { Runtime } from "../../machines/runtime.js";
import { prepareProgram } from "../../ops5/program.js";
import type { PreparedProgram } from "../../ops5/start.js";
import { ElementStore } from "../../rete/elements.js";
import { Network } from "../../rete/network/network.js";
import { MATCH_OPERATIONS } from "../../rete/network/work.js";
import { median, sumOf } from "../../support/statistics.js";
import { atPace, paceOf } from "../pace.js";
import { Timer, timeAlone } from "../rules/measured-run.js";
import { type Answers, recordAnswers, timeEngine } from "../rules/playback.js";
import { type Experiment, startRun } from "../rules/runs.js";
import { simulateRun } from "../rules/simulated-run.js";
import { errorsOf, fitCosts, type Observation } from "./fit.js";
import { PRICE_PROBES, type Probe, programOf, SHARING_PROBES } from "./rule-probes.js";
import { lengthened, rounds, typical } from "./timing.js";

const OPERATIONS = [...MATCH_OPERATIONS, "ranking"] as const;
const TWO_THREADS = { scheme: "twin", pes: 2, copies: 2 };
/** How long a probe runs on one thread. Those on two must outlast some collections of garbage. */
const PRICE_SECONDS = 0.004;
const SHARING_SECONDS = 0.01;
const WARM_UP_ROUNDS = 3;
const MOST_CYCLES = 4000;

interface Sample {
  probe: Probe;
  experiment: Experiment;
  answers: Answers;
  /** The seconds of whole runs on one thread, of their right sides, and of runs on two. */
  alone: number[];
  acting: number[];
  together: number[];
}

function experimentOf(probe: Probe, prepared: PreparedProgram, maxCycles: number): Experiment {
  return {
    prepared: { ...prepared, program: { ...prepared.program, maxCycles } },
    input: { lines: [], files: [] },
    network: { memories: probe.memories, eager: true },
  };
}

/** Lengthens the probe until it can be timed, which also has its code compiled. */
async function sampleOf(probe: Probe, wanted: number): Promise<Sample> {
  const prepared = await prepareProgram(programOf(probe));
  let cycles = 100;
  for (let tries = 0; tries < 3; tries++) {
    const { seconds } = await timeAlone(experimentOf(probe, prepared, cycles));
    cycles = Math.min(MOST_CYCLES, Math.max(cycles, lengthened(cycles, seconds, wanted)));
  }
  const experiment = experimentOf(probe, prepared, cycles);
  const answers = await recordAnswers(experiment);
  return { probe, experiment, answers, alone: [], acting: [], together: [] };
}

/** The probes take turns, so that a change in the computer's pace hits them all. */
async function timeProbes(runtime: Runtime, hasTwo: boolean, tick: () => void): Promise<Sample[]> {
  const samples: Sample[] = [];
  for (const probe of PRICE_PROBES) samples.push(await sampleOf(probe, PRICE_SECONDS));
  for (const probe of hasTwo ? SHARING_PROBES : []) {
    samples.push(await sampleOf(probe, SHARING_SECONDS));
  }
  const threads = new Timer({ ...TWO_THREADS, threads: 2, runtime, memories: "list" });
  try {
    for (const _ of rounds()) {
      for (const { probe, experiment, answers, alone, acting, together } of samples) {
        alone.push((await timeAlone(experiment)).seconds);
        acting.push(await timeEngine(experiment, answers));
        if (SHARING_PROBES.includes(probe)) together.push((await threads.run(experiment)).seconds);
      }
      tick();
    }
  } finally {
    await threads.close();
  }
  return samples;
}

interface Counts {
  matching: number[];
  actions: number;
  cycles: number;
  changes: number;
}

async function countsOf({ experiment }: Sample): Promise<Counts> {
  const store = new ElementStore();
  const network = new Network(store, experiment.network);
  const { engine } = startRun(experiment, store, network);
  let actions = 0;
  engine.onFiring((_, { pattern }) => {
    actions += pattern.actions;
  });
  await engine.finish();
  const { work } = network;
  work.test += network.passedTests();
  const matching = OPERATIONS.map((operation) => work[operation]);
  return { matching, actions, cycles: engine.cycles, changes: work.change };
}

/** What two threads take beyond a simulation in which rounds and packing are free. */
async function observeSharing(sample: Sample, counts: Counts, free: Machine): Promise<Observation> {
  const act = counts.actions * free.seconds.action;
  const whole = act + sumOf(OPERATIONS.map((one, at) => free.seconds[one] * counts.matching[at]));
  const intake = counts.changes * free.seconds.change;
  const timed = { whole: typical(sample.alone), act: typical(sample.acting) };
  const machine = atPace(free, paceOf(timed, { whole, act, intake }));
  const { report } = await simulateRun(sample.experiment, machine, TWO_THREADS);
  // The median, as in a study: collecting garbage is part of what a round costs.
  const seconds = median(sample.together.slice(WARM_UP_ROUNDS));
  const amounts = [counts.cycles, counts.changes];
  return { amounts, seconds: seconds - report.elapsed, scale: seconds };
}

interface RuleCosts extends SharedMemoryCosts {
  errors: number[];
}

/** Without `messages` there is one core, and nothing is shared. */
export async function fitRuleCosts(
  runtime: Runtime,
  { messages, crowding }: SharedMemoryCosts,
  tick: () => void,
): Promise<RuleCosts> {
  const samples = await timeProbes(runtime, messages !== undefined, tick);
  const counts: Counts[] = [];
  for (const sample of samples) counts.push(await countsOf(sample));
  const matching = samples.map(({ alone, acting }, at): Observation => {
    const scale = typical(alone);
    return { amounts: counts[at].matching, seconds: scale - typical(acting), scale };
  });
  const prices = fitCosts(matching);
  const [action] = fitCosts(
    samples.map(({ alone, acting }, at) => ({
      amounts: [counts[at].actions],
      seconds: typical(acting),
      scale: typical(alone),
    })),
  );
  const operations = {
    ...Object.fromEntries(OPERATIONS.map((operation, at) => [operation, prices[at]])),
    action,
  };
  const errors = errorsOf(matching, prices);
  if (!messages) return { operations, errors };

  const free = machineWith({ operations, messages, crowding });
  const sharing: Observation[] = [];
  for (const [at, sample] of samples.entries()) {
    if (sample.together.length > 0) sharing.push(await observeSharing(sample, counts[at], free));
  }
  const costs = fitCosts(sharing);
  const [round, packing] = costs;
  return {
    operations: { ...operations, round, packing },
    errors: [...errors, ...errorsOf(sharing, costs)],
  };
}
