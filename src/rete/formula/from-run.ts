// Eq. 2.19 with its terms taken from a sequential run, and the rest of the cycle added.
import { type Machine, secondsWith } from "../../machines/machine.js";
import { StaticPlanner } from "../partition/allocation.js";
import { SCHEMES, type Scheme } from "../schemes.js";
import { type CycleTime, protocolOf } from "./cycle-time.js";
import { fineGrainTiming } from "./fine-grain.js";
import { LoadModel } from "./loads.js";
import { assignmentOf } from "./pe-assignment.js";
import {
  ACTIVATION_WEIGHT,
  type CycleProfile,
  type Prices,
  type Profile,
  TOKEN_WEIGHT,
} from "./profile.js";
import { matchSpeedup, type SpeedupTerms } from "./speedup.js";

export interface RunEstimate extends SpeedupTerms {
  /** Of the match phase, with all messages. */
  matchSpeedup: number;
  /** Of the whole cycle. */
  speedup: number;
  /** The parallel run's seconds. */
  time: CycleTime;
  /** The sequential run's. */
  alone: CycleTime;
}

type Timing = (cycle: CycleProfile) => CycleTime;

/** A scheme that is replayed has no partition, and so no load but that of the whole network. */
function loadModel(
  profile: Profile,
  prices: Prices,
  scheme: Scheme,
  pes: number,
  copies: number,
): LoadModel {
  const planner = scheme.planner?.({ pes, copies }) ?? new StaticPlanner(pes, copies);
  return new LoadModel(assignmentOf(profile, planner, pes), planner.copies, prices);
}

function overRun({ cycles }: Profile, timing: Timing): CycleTime {
  const sum = { work: 0, match: 0, resolve: 0, act: 0, messages: 0 };
  for (const cycle of cycles) {
    const time = timing(cycle);
    sum.work += cycle.weight * time.work;
    sum.match += cycle.weight * time.match;
    sum.resolve += cycle.weight * time.resolve;
    sum.act += cycle.weight * time.act;
    sum.messages += cycle.weight * time.messages;
  }
  return sum;
}

function timingOf(
  profile: Profile,
  alone: Machine,
  scheme: Scheme,
  pes: number,
  copies: number,
): Timing {
  const machine = { ...alone, seconds: secondsWith(alone, pes) };
  if (!scheme.planner && pes > 1) {
    const whole = loadModel(profile, machine.seconds, scheme, 1, 1);
    const timing = fineGrainTiming(machine, scheme.slicesMemories === true, pes);
    return (cycle: CycleProfile): CycleTime => timing(cycle, whole.of(cycle));
  }
  const loads = loadModel(profile, machine.seconds, scheme, pes, copies);
  const protocol = protocolOf(profile, machine, pes);
  return (cycle: CycleProfile): CycleTime => protocol(cycle, loads.of(cycle));
}

/** The run's seconds on one PE of the machine. */
export function sequentialTime(profile: Profile, machine: Machine): CycleTime {
  return overRun(profile, timingOf(profile, machine, SCHEMES["top-node"], 1, 1));
}

/** Undefined if the run did no matching, or for a scheme whose partition only a trial can tell. */
export function estimateFromRun(
  profile: Profile,
  machine: Machine,
  { scheme, pes, copies }: { scheme: string; pes: number; copies?: number | null },
): RunEstimate | undefined {
  if (SCHEMES[scheme].plansByTrial) return undefined;
  const alone = sequentialTime(profile, machine);
  if (!(alone.match > 0)) return undefined;
  const time = overRun(profile, timingOf(profile, machine, SCHEMES[scheme], pes, copies ?? 1));
  const mean = time.work / pes;
  const terms = {
    pes,
    workGrowth: time.work / alone.match,
    imbalance: time.match / mean,
    messageCost: time.messages / mean,
  };
  const matching = matchSpeedup(terms);
  const whole = alone.match + alone.resolve + alone.act;
  const speedup = whole / (alone.match / matching + time.resolve + time.act);
  return { ...terms, matchSpeedup: matching, speedup, time, alone };
}

const EVERY_COUNT_UP_TO = 10;
/** More copies take more memory, so they must promise this much. */
const LEAST_GAIN = 1.01;

const ASSUMED_PRICES = {
  change: ACTIVATION_WEIGHT,
  test: 0.4,
  activation: ACTIVATION_WEIGHT,
  comparison: 1,
  token: TOKEN_WEIGHT,
  ranking: 1,
};

/** The copies under which the formula gives a scheme's busiest PEs the least to do. */
export function bestCopies(
  profile: Profile,
  scheme: string,
  pes: number,
  machine?: Machine,
): number {
  const counts: number[] = [];
  for (let copies = 1; copies < pes; copies += copies < EVERY_COUNT_UP_TO ? 1 : copies) {
    counts.push(copies);
  }
  let best = { copies: 1, seconds: Number.POSITIVE_INFINITY };
  for (const copies of [...counts, pes]) {
    const loads = loadModel(
      profile,
      machine?.seconds ?? ASSUMED_PRICES,
      SCHEMES[scheme],
      pes,
      copies,
    );
    let seconds = 0;
    for (const cycle of profile.cycles) {
      const { busiest, ranking } = loads.of(cycle);
      seconds += cycle.weight * (busiest + ranking);
    }
    if (seconds * LEAST_GAIN < best.seconds) best = { copies, seconds };
  }
  return best.copies;
}
