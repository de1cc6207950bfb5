// A net's two formulas, as a study shows them.
import type { Machine } from "../../machines/machine.js";
import { stepSeconds } from "../../machines/message-times.js";
import { idealSampleTime, layerSteps, lowerBound, sampleSteps } from "../../neural/formulas.js";
import { type Layout, pesOf, UNPARTITIONED } from "../../neural/layout.js";
import { type SampleTime, sampleTime } from "../../neural/sample-time.js";
import type { Extras, Note } from "../../support/figures.js";
import { listed } from "../../support/phrases.js";
import type { Account } from "../gaps.js";
import { CROWDED, crowdingShare, largestLoss, limitOf } from "../limits.js";
import type { Estimate } from "../subject.js";

const EMPTY_PIECES =
  "With more PEs than units, some have no piece of a vector, and drop out of step.";

/** The thesis's net has three equal layers, and its count of steps is for one of them. */
export const isSquare = (layers: readonly number[]): boolean =>
  layers.length === 3 && layers.every((units) => units === layers[0]);

/** "784 and 10", or nothing if all layers divide evenly. */
const unevenUnits = (layers: readonly number[], pes: number): string =>
  listed([...new Set(layers.filter((units) => units % pes !== 0))].map(String));

function stepsOf({ medium }: Machine, layers: readonly number[], layout: Layout): Extras {
  if (!isSquare(layers)) return { sampleStepsFormula: sampleSteps(medium, layers, layout) };
  const pes = pesOf(layout);
  // Below four PEs the bound's premise fails, and whole rows come in under it (Figure 4.4).
  const bound = pes >= 4 ? { stepsBound: lowerBound(layers[0], pes) } : undefined;
  return { stepsFormula: layerSteps(medium, layers[0], layout), ...bound };
}

function ownAccount(
  { meanCompute, compute, startUp, transfer }: SampleTime,
  hasEmptyPieces: boolean,
): Account {
  const late = "It has all PEs start each exchange together, and here they hold each other up.";
  const early = "It has each exchange end before the next begins, and here they overlap.";
  const [more, less] = hasEmptyPieces ? [EMPTY_PIECES, EMPTY_PIECES] : [late, early];
  return {
    time: { work: meanCompute, messages: startUp + transfer, waiting: compute - meanCompute },
    ifMore: { messages: more, waiting: more },
    ifLess: { messages: less, waiting: less },
  };
}

/** `ours` shows which of the things that the thesis leaves out weighs most here. */
function byThesis(
  machine: Machine,
  layers: readonly number[],
  layout: Layout,
  ours: SampleTime,
): Pick<Estimate, "thesisSpeedup" | "thesisAccount"> {
  const { medium } = machine;
  const { floatMultiply: multiply, floatAdd: add } = machine.seconds;
  const rates = { multiply, add, step: stepSeconds(machine) };
  const alone = idealSampleTime(medium, layers, UNPARTITIONED, rates).compute;
  const { compute, communicate } = idealSampleTime(medium, layers, layout, rates);
  const onMessages = [
    [ours.startUp, "It leaves out the cost of starting a message, and the messages are short."],
    [
      ours.transfer - communicate,
      "It prices every step as one value to a neighbour on a silent network.",
    ],
  ] as const;
  const uneven = [
    ours.compute - ours.meanCompute,
    `It takes equal pieces, and ${unevenUnits(layers, pesOf(layout))} units do not divide evenly.`,
  ] as const;
  const small =
    "It leaves out the sigmoids, which in a net this small hide much of the communication.";
  const overlap = "It prices each step in full, though a PE works while its values are under way.";
  return {
    thesisSpeedup: alone / (compute + communicate),
    thesisAccount: {
      time: { work: compute, messages: communicate, waiting: 0 },
      ifMore: {
        work: crowdingShare(machine, pesOf(layout), "floatMultiply") > 0 ? CROWDED : undefined,
        messages: largestLoss(onMessages),
        waiting: largestLoss([...onMessages, uneven]),
      },
      ifLess: { messages: ours.transfer + ours.startUp < communicate ? overlap : small },
    },
  };
}

export function estimateBackprop(
  machine: Machine,
  layers: readonly number[],
  layout: Layout,
): Estimate {
  const pes = pesOf(layout);
  const alone = sampleTime(machine, layers, UNPARTITIONED).compute;
  const time = sampleTime(machine, layers, layout);
  const { meanCompute, compute, startUp, transfer } = time;
  const whole = compute + startUp + transfer;
  const uneven = unevenUnits(layers, pes);
  return {
    speedup: alone / whole,
    account: ownAccount(time, Math.min(...layers) < pes),
    ...byThesis(machine, layers, layout, time),
    extras: stepsOf(machine, layers, layout),
    notes: uneven ? [unevenNote(uneven)] : [],
    limit: limitOf(alone / pes, whole, [
      [startUp, "Starting messages"],
      [transfer, "Moving values"],
      [compute - meanCompute, "Waiting for the largest block"],
      [meanCompute - alone / pes, "Repeated or slower arithmetic"],
    ]),
  };
}

function unevenNote(units: string): Note {
  const text = `${units} units do not divide evenly among these PEs; the formula for steps takes equal pieces.`;
  return { kind: "remark", text };
}
