// The formulas for concept search, as a study shows them, and the sequential run that feeds them.
//
// The formula for V, the gain from pruning, is eq. 5.28, with the base's mean S0 and the best
// scores of a sequential run.

import type { BaseData } from "../../concept/base-data.js";
import { meanPlainSimilarity } from "../../concept/formulas.js";
import type { Search, SearchJob } from "../../concept/parallel/job.js";
import { type Effort, effortsOf } from "../../concept/search/effort.js";
import { METHODS } from "../../concept/search/methods.js";
import { type SearchTime, searchTime } from "../../concept/search-time.js";
import { rowCount } from "../../concept/sparse.js";
import type { Machine } from "../../machines/machine.js";
import { formatFigure } from "../../support/figures.js";
import { mean, sumOf } from "../../support/statistics.js";
import type { Account } from "../gaps.js";
import { CROWDED, crowdingShare, largestLoss, limitOf } from "../limits.js";
import type { Estimate } from "../subject.js";
import { formulaGain } from "./searches.js";

/** What the searches show on one processor. Plain data. */
export interface SequentialSearches {
  /** λ. */
  meanPlain: number;
  /** V by the formula, and by counting. */
  pruningFormula: number;
  pruningCounted: number;
  /** Of each search, by the thesis's bound and by the tighter one. */
  efforts: { upper: Effort[]; tighter: Effort[] };
}

const meanEvaluated = (efforts: readonly Effort[]): number =>
  mean(efforts.map(({ evaluated }) => evaluated));

export function searchSequentially(
  data: BaseData,
  searches: readonly Search[],
  modulation: number,
): SequentialSearches {
  const [upper, tighter] = [false, true].map((isTight) =>
    effortsOf(data, searches, modulation, isTight),
  );
  const meanPlain = meanPlainSimilarity(data.rows);
  const bestScores = upper.map(({ bestScore }) => bestScore);
  return {
    meanPlain,
    pruningFormula: formulaGain(bestScores, meanPlain, modulation),
    pruningCounted: (data.concepts.length - 1) / meanEvaluated(upper),
    efforts: { upper, tighter },
  };
}

/** How a method's terms are put into words. */
interface Wording {
  /** To go before "limits it most". */
  added: string;
  uneven: string;
  exchanging: string;
  /** What the thesis's P overlooks in each of the three. */
  overlooked: Record<"added" | "uneven" | "exchanging", string>;
  /** What our formula simplifies. */
  premises: Omit<Account, "time">;
}

const AGREEING = "Agreeing on the answer";
const OVERLAP = "It adds the messages to the work, and here they overlap.";

function prunedWording(candidates: number): Wording {
  const few = `A search evaluates only ${formatFigure(candidates)} concepts on average`;
  const further =
    "It has each PE evaluate one candidate in vain, and here they evaluate more before they hear of a better.";
  const fewer =
    "It has each PE evaluate one candidate in vain, and here their own bounds stop them sooner.";
  return {
    added: "Evaluating candidates that one PE would prune",
    uneven: "Waiting for the PE with most candidates",
    exchanging: AGREEING,
    overlooked: {
      added: `${few}, and each PE goes on with its own until it hears of a better.`,
      uneven: `${few}, too few to fall evenly on the PEs.`,
      exchanging: "It counts no messages, and after each search every PE broadcasts what it found.",
    },
    premises: {
      ifMore: {
        work: further,
        waiting:
          "It takes all candidates of a search to cost the same, and the PEs wait for the dearest.",
        messages: "It has all PEs broadcast their finds at once, and here they hold each other up.",
      },
      ifLess: { work: fewer, waiting: fewer, messages: OVERLAP },
    },
  };
}

const QUEUES =
  "It takes the markers to spread evenly over the network, and here they queue near the common categories.";
const SLOWEST =
  "It takes the markers' messages to be of one length, sent at the pace of the slowest part.";

const MARKERS: Wording = {
  added: "Sending markers",
  uneven: "Waiting for the PE with the commonest categories",
  exchanging: "Carrying markers",
  overlooked: {
    added: "A marker that leaves its PE must be sent as well as added up.",
    uneven: "Common categories are hot spots, whose PEs send far more markers than the rest.",
    exchanging: "It counts no messages, and most markers must cross the network.",
  },
  premises: {
    ifMore: { messages: QUEUES, waiting: QUEUES },
    ifLess: { messages: SLOWEST, waiting: SLOWEST },
  },
};

function exhaustiveWording(concepts: number): Wording {
  return {
    added: "Further work",
    uneven: "Waiting for the PE with most weights",
    exchanging: AGREEING,
    overlooked: {
      added: "",
      uneven: `The ${concepts} concepts differ in length, and a PE has too few for that to even out.`,
      exchanging: "It counts no messages, and each search ends with two reductions.",
    },
    premises: { ifMore: {}, ifLess: { messages: OVERLAP, waiting: OVERLAP } },
  };
}

/** The thesis expects P from the processors, on a bus (eq. 5.30) and on SNAP (5.3) alike. */
function thesisAccount(ours: SearchTime, crowded: number, { overlooked }: Wording): Account {
  const onMessages = [
    [
      ours.announcing,
      "It counts no messages, and each search begins with broadcasts of its key and viewpoint.",
    ],
    [ours.exchanging, overlooked.exchanging],
  ] as const;
  return {
    time: { work: 1, messages: 0, waiting: 0 },
    ifMore: {
      work: largestLoss([
        [ours.repeated, "Every PE lays out the key and the viewpoint for itself."],
        [ours.added, overlooked.added],
        [crowded, CROWDED],
      ]),
      messages: largestLoss(onMessages),
      waiting: largestLoss([...onMessages, [ours.uneven, overlooked.uneven]]),
    },
  };
}

/** V and V·P, which the thesis works out for its own bound alone. */
function gains(
  { pruningFormula, efforts }: SequentialSearches,
  pes: number,
): Pick<Estimate, "extras" | "notes"> {
  const candidates = meanEvaluated(efforts.upper);
  const text = `A search evaluates ${formatFigure(candidates)} concepts on average, so here a PE has under one and V·P cannot hold.`;
  return {
    extras: Number.isFinite(pruningFormula)
      ? { pruningFormula, totalGainFormula: pruningFormula * pes }
      : {},
    notes: pes > candidates ? [{ kind: "remark", text }] : [],
  };
}

/** In lock-step a PE waits for another reason, whatever the method. */
function inLockStep(wording: Wording): Wording {
  const { overlooked, premises } = wording;
  const apart =
    "In lock-step, PEs at different points of a search take turns, and it only estimates how far apart they get.";
  return {
    ...wording,
    uneven: "Waiting in lock-step for the PE with most to do",
    overlooked: {
      ...overlooked,
      uneven: `${overlooked.uneven} In lock-step all wait for the slowest at every step.`,
    },
    premises: {
      ifMore: { ...premises.ifMore, waiting: apart },
      ifLess: { ...premises.ifLess, waiting: apart },
    },
  };
}

function wordingOf({ method, rows }: SearchJob, efforts: readonly Effort[]): Wording {
  const { bound, sendsMarkers } = METHODS[method];
  if (sendsMarkers) return MARKERS;
  return bound ? prunedWording(meanEvaluated(efforts)) : exhaustiveWording(rowCount(rows));
}

export function estimateSearches(
  sequential: SequentialSearches,
  job: SearchJob,
  machine: Machine,
  pes: number,
): Estimate {
  const { bound } = METHODS[job.method];
  const efforts = sequential.efforts[bound ?? "upper"];
  const time = searchTime(job, efforts, machine, pes);
  const [alone, whole] = [searchTime(job, efforts, machine, 1), time].map((parts) =>
    sumOf(Object.values(parts)),
  );
  const { shared, repeated, added, uneven, announcing, exchanging } = time;
  const crowded = shared * crowdingShare(machine, pes, "floatMultiply");
  const plain = wordingOf(job, efforts);
  const wording = machine.lockStep ? inLockStep(plain) : plain;
  return {
    speedup: alone / whole,
    thesisSpeedup: pes,
    account: {
      time: { work: shared + repeated + added, messages: announcing + exchanging, waiting: uneven },
      ...wording.premises,
    },
    thesisAccount: thesisAccount(time, crowded, wording),
    ...(bound === "upper" && gains(sequential, pes)),
    limit: limitOf(alone / pes, whole, [
      [repeated * (1 - 1 / pes), "Laying out the key on every PE"],
      [added, wording.added],
      [crowded, "The threads' slowing each other down"],
      [uneven, wording.uneven],
      [announcing, "Broadcasting the key"],
      [exchanging, wording.exchanging],
    ]),
  };
}
