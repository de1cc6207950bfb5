// Corrects a workload's formula, which takes the memory to be idle, for PEs that contend for it.
import type { CountedRun } from "../machines/gauges.js";
import { sharedDataOf } from "../machines/parts.js";
import { sumOf } from "../support/statistics.js";
import type { Account, TimeSplit } from "./gaps.js";
import { NOTABLE_LOSS } from "./limits.js";
import type { Estimate } from "./subject.js";

const BISECTIONS = 50;
const STEEPEST = 40;

/**
 * The share of the time in which 1, 2 … `pes` PEs are busy. A formula knows only their mean number,
 * so this is the distribution that assumes nothing else: the one of most entropy, a geometric one.
 */
export function busyShares(mean: number, pes: number): number[] {
  const sharesAt = (slope: number): number[] => {
    const top = slope > 0 ? pes - 1 : 0;
    const weights = Array.from({ length: pes }, (_, at) => Math.exp(slope * (at - top)));
    const whole = sumOf(weights);
    return weights.map((weight) => weight / whole);
  };
  let [low, high] = [-STEEPEST, STEEPEST];
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (low + high) / 2;
    if (sumOf(sharesAt(middle).map((share, at) => share * (at + 1))) < mean) low = middle;
    else high = middle;
  }
  return sharesAt(low);
}

/** Asks only at 1, 2, 3, 4, 6, 8, 12 … and at `pes`, and draws straight lines between. */
function interpolated(slowdown: (busy: number) => number, busy: number, pes: number): number {
  const step = 2 ** Math.max(0, Math.floor(Math.log2(busy)) - 1);
  const below = busy - (busy % step);
  if (busy === below) return slowdown(busy);
  const above = Math.min(pes, below + step);
  return slowdown(below) + ((slowdown(above) - slowdown(below)) * (busy - below)) / (above - below);
}

const UNCONTENDED = "It leaves out that the PEs wait for the shared memory.";
const STEADY =
  "It takes every busy PE to use the shared memory at the sequential run's mean rate, and messages not to get in their way.";

/** Any other blame is the workload's, which has not heard of the memory. */
function blaming(account: Account, premise: string): Account {
  const ifMore = { ...account.ifMore, work: premise, waiting: premise };
  return { ...account, ifMore };
}

export function contendedEstimate(estimate: Estimate, alone: CountedRun, pes: number): Estimate {
  const data = sharedDataOf(alone.machine);
  if (!data || pes === 1) return estimate;
  const { speedup, account, thesisAccount, speedupExtras = [] } = estimate;
  // A bare speed-up is taken as that many PEs at work, and the others waiting.
  const share = Math.min(1, speedup / pes);
  const time: TimeSplit = account?.time ?? { work: share, messages: 0, waiting: 1 - share };
  const span = time.work + time.waiting;
  if (!(time.work > 0 && span > 0)) return estimate;

  const slowdown = (busy: number): number => data.slowdown(alone, busy);
  let [longer, moreWork] = [0, 0];
  for (const [at, part] of busyShares((pes * time.work) / span, pes).entries()) {
    const added = part > 1e-6 ? part * span * (interpolated(slowdown, at + 1, pes) - 1) : 0;
    longer += added;
    moreWork += (added * (at + 1)) / pes;
  }
  const factor = 1 + longer / (span + time.messages);
  const extras = { ...estimate.extras };
  for (const key of speedupExtras) extras[key] /= factor;
  const slowed = { ...time, work: time.work + moreWork, waiting: time.waiting + longer - moreWork };
  const isNotable = factor > 1 + NOTABLE_LOSS;
  const lost = Math.round(100 - 100 / factor);
  return {
    ...estimate,
    speedup: speedup / factor,
    extras,
    account: account && { ...(isNotable ? blaming(account, STEADY) : account), time: slowed },
    thesisAccount: thesisAccount && isNotable ? blaming(thesisAccount, UNCONTENDED) : thesisAccount,
    limit:
      factor > Math.max(1 + NOTABLE_LOSS, pes / speedup)
        ? `Waiting for the shared memory limits it most, with ${lost}% of the time.`
        : estimate.limit,
  };
}
