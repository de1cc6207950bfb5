// Times the port's probes, and fits the prices of arithmetic and the costs of messages.
import type { UnitRows } from "../../concept/unit-rows.js";
import { machineWith, type SharedMemoryCosts } from "../../machines/host-file.js";
import type { Machine } from "../../machines/machine.js";
import type { Port, Wait } from "../../machines/port.js";
import type { Group, Runtime } from "../../machines/runtime.js";
import { simulate } from "../../machines/simulation.js";
import { advanceToPause } from "../../machines/threads.js";
import { builtModule } from "../../support/package.js";
import { mean, median, sumOf } from "../../support/statistics.js";
import { atPace, paceOf } from "../pace.js";
import { errorsOf, fitCosts, type Observation } from "./fit.js";
import {
  newRequest,
  PASSES,
  PORT_PROBES,
  PROBE,
  probeRows,
  SECONDS,
  serveProbes,
} from "./port-probes.js";
import { lengthened, rounds, typical } from "./timing.js";

type Operations = SharedMemoryCosts["operations"];
/** Of one probe: for each run, the seconds of one pass on each thread. */
type Runs = number[][];

/** What always comes together has one price: multiplying and adding, and loads and their indexes. */
const UNIT_PRICES: readonly Operations[] = [
  { floatAdd: 1, floatMultiply: 1, floatDivide: 0, load: 0, integer: 0 },
  { floatAdd: 0, floatMultiply: 0, floatDivide: 1, load: 0, integer: 0 },
  { floatAdd: 0, floatMultiply: 0, floatDivide: 0, load: 1, integer: 1 },
];
/** Sizes at which to find each one's effect, in the order that `messagesOf` takes. */
const TRIAL_COSTS = [200e-9, 1e-9, 300e-9];
const RUNS_PER_ROUND = 3;
const RUN_SECONDS = 0.003;
const SIMULATED_PASSES = 2;

/** For each number of threads, each probe's runs. */
async function timePasses(
  runtime: Runtime,
  rows: UnitRows,
  sizes: number[],
  tick: () => void,
): Promise<Runs[][]> {
  const request = newRequest();
  const worker = {
    module: builtModule("study/calibration/port-probes.js"),
    export: "serveProbes",
    input: rows,
  };
  const leader = (port: Port): Wait<void> => serveProbes(port, rows, request);
  const groups: Group<void>[] = [];
  const samples = sizes.map(() => PORT_PROBES.map(() => ({ passes: 1, runs: [] as Runs })));
  const timeEach = async (): Promise<void> => {
    for (const [group, size] of sizes.entries()) {
      for (const [probe, sample] of samples[group].entries()) {
        if (size === 1 && PORT_PROBES[probe].kind === "messages") continue;
        request[PROBE] = probe;
        request[PASSES] = sample.passes;
        await advanceToPause(groups[group]);
        const seconds = [...request.subarray(SECONDS, SECONDS + size)];
        sample.runs.push(seconds.map((own) => own / sample.passes));
        sample.passes = lengthened(sample.passes, Math.max(...seconds), RUN_SECONDS);
      }
    }
  };
  try {
    for (const size of sizes) {
      groups.push(await runtime.start({ size, worker, leader }));
    }
    for (const _ of rounds()) {
      for (let left = RUNS_PER_ROUND; left > 0; left--) await timeEach();
      tick();
    }
  } finally {
    await Promise.all(groups.map((group) => group.close()));
  }
  return samples.map((group) => group.map(({ runs }) => runs));
}

const secondsOf = (runs: Runs): number => typical(runs.map((run) => Math.max(...run)));

/**
 * How much slower the calling thread is beside another, times how much longer the slower of the two
 * takes than their mean. Each is a ratio of times taken together, since a core's pace drifts.
 */
function crowdingOf(alone: Runs, together: Runs): number {
  const slowing = median(together.map(([own], at) => own / alone[at][0]));
  const unevenness = median(together.map((run) => Math.max(...run) / mean(run)));
  return Math.max(1, slowing) * unevenness;
}

function simulatePass(probe: number, machine: Machine, pes: number, rows: UnitRows): number {
  function* processor(port: Port): Wait<void> {
    const pass = PORT_PROBES[probe].prepare(port, rows);
    for (let left = SIMULATED_PASSES; left > 0; left--) yield* pass();
  }
  return simulate(machine, pes, processor).elapsed / SIMULATED_PASSES;
}

/** A round trip cannot tell the two ends of a message apart, so they cost the same. */
function messagesOf([message, word, latency]: readonly number[]): SharedMemoryCosts["messages"] {
  return { message, word, latency };
}

interface PortCosts extends SharedMemoryCosts {
  errors: number[];
}

export async function fitPortCosts(
  runtime: Runtime,
  hasTwo: boolean,
  tick: () => void,
): Promise<PortCosts> {
  const rows = probeRows();
  const [alone, together] = await timePasses(runtime, rows, hasTwo ? [1, 2] : [1], tick);
  const priced = PORT_PROBES.map(({ kind }, probe): Observation | undefined => {
    if (kind !== "shared") return undefined;
    const amounts = UNIT_PRICES.map((operations) =>
      simulatePass(probe, machineWith({ operations }), 1, rows),
    );
    const seconds = secondsOf(alone[probe]);
    return { amounts, seconds, scale: seconds };
  });
  const computing = priced.filter((one) => one !== undefined);
  const prices = fitCosts(computing);
  const [flop, floatDivide, load] = prices;
  const operations = { floatAdd: flop, floatMultiply: flop, floatDivide, load, integer: load };
  const errors = errorsOf(computing, prices);
  if (!together) return { operations, errors };

  const [matching, arithmetic] = ["matching", "arithmetic"].map((wanted) => {
    const probe = PORT_PROBES.findIndex(({ kind }) => kind === wanted);
    return crowdingOf(alone[probe], together[probe]);
  });
  const crowding = { matching, arithmetic };
  const none = TRIAL_COSTS.map(() => 0);
  const observations = PORT_PROBES.flatMap(({ kind }, probe): Observation[] => {
    if (kind !== "messages" && kind !== "shared") return [];
    const { amounts: counts = [], seconds: timed = 0 } = priced[probe] ?? {};
    const whole = sumOf(counts.map((count, at) => count * prices[at]));
    const simulated = (costs: readonly number[]): number => {
      const machine = machineWith({ operations, crowding, messages: messagesOf(costs) });
      return simulatePass(probe, atPace(machine, paceOf({ whole: timed }, { whole })), 2, rows);
    };
    const ideal = simulated(none);
    const amounts = TRIAL_COSTS.map((size, at) => (simulated(none.with(at, size)) - ideal) / size);
    const scale = secondsOf(together[probe]);
    return [{ amounts, seconds: scale - ideal, scale }];
  });
  const costs = fitCosts(observations);
  errors.push(...errorsOf(observations, costs));
  return { operations, messages: messagesOf(costs), crowding, errors };
}
