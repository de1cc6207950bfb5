// How a rule base's two formulas come about, and which of their premises a run may break.
import type { AveragesEstimate } from "../../rete/formula/from-averages.js";
import type { RunEstimate } from "../../rete/formula/from-run.js";
import { networkModel } from "../../rete/formula/model.js";
import type { Profile } from "../../rete/formula/profile.js";
import { type Spread, spreadOf } from "../../rete/formula/spread.js";
import { formatFigure } from "../../support/figures.js";
import type { Account, TimeSplit } from "../gaps.js";
import { CROWDED, largestLoss } from "../limits.js";

/** What of a point's setting decides the premises. */
export interface Setting {
  /** Whether tokens travel between the PEs of one subnet, as under `node` and `join-slice`. */
  isFineGrained: boolean;
  /** Whether a node's memory is cut into slices too. */
  isSliced: boolean;
  hasCopies: boolean;
  /** The share of a PE's matching that comes of other PEs slowing it down. */
  crowding: number;
  lockStep: boolean;
}

/** The seconds of the mean PE, by the formula from the run. */
function splitOf({ time, alone, pes }: RunEstimate): TimeSplit {
  const work = (time.work + alone.resolve + alone.act) / pes;
  return { work, messages: time.messages, waiting: time.match + time.resolve + time.act - work };
}

export function runAccount(estimate: RunEstimate, setting: Setting): Account {
  const time = splitOf(estimate);
  const queued = "It prices each message as on a silent machine, and here they queue.";
  const overlapped = "It adds the messages to the matching, and here they overlap.";
  const drawn = setting.hasCopies
    ? "It gives the mean over all ways in which stored tokens may fall on the copies, and a run is one of them."
    : "It takes a cycle's phases to follow one another, each at the pace of its busiest PE.";
  const averaged = "It takes every activation of a cycle to have the mean number of comparisons.";
  const chained = setting.lockStep
    ? averaged
    : "It deals a cycle's nodes out at random, and does not follow which of them must wait for which.";
  const onLoad = setting.isFineGrained ? chained : drawn;
  const onWork = setting.isFineGrained ? averaged : undefined;
  // PEs also wait for each other's messages, so the larger of the two terms takes the blame.
  const onWaiting = (onMessages: string): string =>
    largestLoss([
      [time.waiting, onLoad],
      [time.messages, onMessages],
    ]);
  return {
    time,
    ifMore: { work: onWork, messages: queued, waiting: onWaiting(queued) },
    ifLess: { work: onWork, messages: overlapped, waiting: onLoad },
  };
}

/** Why a run may wait more than the model has it, and why less. */
type Premises = [more: string, less: string];

/** As many equal units as vary as much as so many exponential ones. */
const asEqual = (units: number): number => (units + 1) / 2;

function contrast(units: string, modelled: number, real: number): string {
  const [taken, found] = [modelled, real].map((count) => formatFigure(count));
  return `It takes a cycle's work to lie in ${taken} ${units}, and in effect it lies in ${found}.`;
}

const MORE_ALIKE =
  "It gives each unit an exponential amount of work, and this program's are more alike.";

function subnetPremises(
  { subnets, pieces }: Spread,
  modelled: number,
  units: number,
  { hasCopies }: Setting,
): Premises {
  const counted = contrast("subnets", modelled, subnets);
  const coarse = `It lets copies divide any subnet, but in effect a cycle's work hangs on ${formatFigure(pieces)} stored tokens.`;
  const dealt =
    "It deals the active units out evenly, but a PE's subnets are fixed before the run.";
  const isCoarse = hasCopies && pieces < units;
  const otherwise = subnets < asEqual(modelled) ? counted : dealt;
  return [isCoarse ? coarse : otherwise, subnets > modelled ? counted : MORE_ALIKE];
}

function finePremises(spread: Spread, units: number, { isSliced, lockStep }: Setting): Premises {
  if (!isSliced) {
    const counted = contrast("chains of nodes", units, spread.nodes);
    const ordered =
      "It spreads all the matching over the PEs, but one makes the constant tests, and nodes wait for those before them.";
    return [
      spread.nodes < asEqual(units) ? counted : ordered,
      spread.nodes > units ? counted : MORE_ALIKE,
    ];
  }
  const serial = lockStep
    ? "It spreads all of a cycle's work over the PEs at once, but in lock-step the activations follow one another."
    : "It spreads all the matching over the PEs, but one makes the constant tests, and a node's PE takes all its tokens.";
  return [serial, contrast("comparisons", units, spread.comparisons)];
}

/** Why a run may spend more on messages than the model, and why less. */
function messagePremises(
  { perActivation }: Spread,
  modelled: number,
  { isFineGrained, isSliced }: Setting,
): Premises {
  const overlapped = "It charges a PE for a message's whole way, and here the PE works meanwhile.";
  if (!isFineGrained)
    return [
      "It counts no messages, but in every cycle the changes are broadcast and the PEs agree on a winner.",
      overlapped,
    ];
  const atOnce =
    "It has all PEs send their share of the messages at once, but most go through a few.";
  if (isSliced) {
    return [
      atOnce,
      "It counts two messages to a comparison, but a token goes to a PE once for all its comparisons there.",
    ];
  }
  const counted = `It counts a message to ${formatFigure(modelled)} comparisons, and an activation has ${formatFigure(perActivation)}.`;
  return perActivation < modelled ? [counted, overlapped] : [atOnce, counted];
}

/** `ours` shows which of the things that the model leaves out weighs most here. */
export function averagesAccount(
  profile: Profile,
  thesis: AveragesEstimate,
  ours: RunEstimate,
  setting: Setting,
): Account {
  const { pes, matchShare, workGrowth, imbalance, messageCost } = thesis;
  const [match, rest] = [(matchShare * workGrowth) / pes, (1 - matchShare) / pes];
  const time = {
    work: match + rest,
    messages: match * messageCost,
    waiting: match * (imbalance - 1) + rest * (pes - 1),
  };

  const whole = ours.alone.match + ours.alone.resolve + ours.alone.act;
  const moreUneven = (ours.time.match - ours.time.work / pes) / whole - match * (imbalance - 1);
  const moreMessages = ours.time.messages / whole - time.messages;
  const lessSerial = 1 - matchShare - (ours.time.resolve + ours.time.act) / whole;

  const network = networkModel(profile.parameters);
  const spread = spreadOf(profile);
  const [uneven, even] = setting.isFineGrained
    ? finePremises(spread, thesis.units, setting)
    : subnetPremises(spread, network.entriesPerToken, thesis.units, setting);
  const [uncounted, overcounted] = messagePremises(
    spread,
    network.comparisonsPerActivation,
    setting,
  );
  const repeated = setting.isSliced
    ? "It takes the work not to grow, but every slice of a memory must enter its node."
    : `It leaves out that every PE takes in every change${setting.hasCopies ? ", and that every copy is entered for every token" : ""}.`;
  const unshared = `It takes unshared nodes to multiply the work by ${formatFigure(workGrowth)}, but this program's shared nodes do less of it.`;
  const crowded = ours.workGrowth * setting.crowding;
  return {
    time,
    ifMore: {
      work: largestLoss([
        [Math.max(0, ours.workGrowth - crowded - workGrowth), repeated],
        [crowded, CROWDED],
      ]),
      messages: uncounted,
      waiting: largestLoss([
        [moreUneven, uneven],
        [moreMessages, uncounted],
      ]),
    },
    ifLess: {
      work: workGrowth > 1 ? unshared : undefined,
      messages: overcounted,
      waiting: largestLoss([
        [-moreUneven, even],
        [
          lessSerial,
          "It leaves conflict resolution and actions to one PE, and the run shares them out.",
        ],
      ]),
    },
  };
}
