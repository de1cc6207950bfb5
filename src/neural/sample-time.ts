// One sample's time by our formula: the thesis's count, with what it leaves out put in.
//
// A net of two matrices has seven exchanges a sample, or six where memory is shared. In each, k PEs
// pass pieces of N/P values. That takes:
// - on rings, k − 1 shifts, in each of which all PEs pass a piece to their neighbours at once;
// - in shared memory, a PE's sending and receiving of k − 1 messages, and the last one's transit;
// - on a bus, the same with a broadcast sent once, or all PEs' transfers in turn if that is longer.
import { type Machine, secondsWith } from "../machines/machine.js";
import { cpuSeconds, messageSeconds, shiftSeconds } from "../machines/message-times.js";
import { sumOf } from "../support/statistics.js";
import { type Exchange, exchangesOf } from "./exchanges.js";
import { isTransposed, type Layout, pesOf, teamSizes, teamsOf } from "./layout.js";

/** The multiplications, and the additions, of the kernel's sigmoid. It also divides once. */
export const SIGMOID_TERMS = 8;

/** Seconds. The last three follow one another. */
export interface SampleTime {
  /** The mean PE's arithmetic. */
  meanCompute: number;
  /** That of the PE with the largest blocks and pieces. */
  compute: number;
  /** What the messages would take if they were empty. */
  startUp: number;
  /** What their values add. */
  transfer: number;
}

/** `round` makes the size of a PE's block, or of its piece of a vector, from the mean one's. */
function computeSeconds(
  { floatMultiply, floatAdd, floatDivide }: Machine["seconds"],
  layers: readonly number[],
  layout: Layout,
  round: (size: number) => number,
): number {
  const [q, p] = teamSizes(layout);
  const pieceOf = (layer: number): number => round(layers[layer] / (p * q));
  let multiplications = 0;
  let additions = pieceOf(layers.length - 1);
  let divisions = 0;
  for (let layer = 0; layer + 1 < layers.length; layer++) {
    const [down, across] = isTransposed(layout.scheme, layer) ? [q, p] : [p, q];
    const lines = round(layers[layer] / down);
    const weights = lines * round(layers[layer + 1] / across);
    const piece = pieceOf(layer + 1);
    // The forward product, the update and, but in the first layer, the backward product.
    const passes = layer === 0 ? 2 : 3;
    multiplications += passes * weights + lines + (SIGMOID_TERMS + 3) * piece;
    // With the adding of partial sums, a product has one addition fewer for each unit of the piece.
    additions +=
      passes * weights + (SIGMOID_TERMS + 2) * piece - (layer === 0 ? 0 : pieceOf(layer));
    divisions += piece;
  }
  return multiplications * floatMultiply + additions * floatAdd + divisions * floatDivide;
}

/** One phase of a product, in which each team of `members` PEs exchanges pieces of `words`. */
type PhaseTime = (exchange: Exchange, words: number) => number;

/** Pieces go round the team, a shift at a time. */
function ringPhases(machine: Machine, layout: Layout): PhaseTime {
  const known = new Map<string, number>();
  return ({ side, members, units }: Exchange, words: number): number => {
    const next = (rank: number): number => {
      const { ranks, seat } = teamsOf(layout, [units, units], 0, rank)[side];
      return ranks[(seat + 1) % members];
    };
    const key = `${side} ${words}`;
    const shift = known.get(key) ?? shiftSeconds(machine, words, layout.grid, next);
    known.set(key, shift);
    return (members - 1) * shift;
  };
}

/** Every piece goes straight to those who need it. The CPUs set the pace, or else the one bus. */
function directPhases(machine: Machine, pes: number, onBus: boolean): PhaseTime {
  return ({ phase, members, units }: Exchange, words: number): number => {
    const send = cpuSeconds(machine, "send", words);
    const receive = cpuSeconds(machine, "receive", words);
    const underWay = messageSeconds(machine, words) - send - receive;
    // Only a bus carries a broadcast in one transfer.
    const sent = phase === "distribute" && onBus ? 1 : members - 1;
    const onCpu = sent * send + underWay + (members - 1) * receive;
    const onMedium = send + Math.min(units, pes) * sent * underWay + receive;
    return onBus ? Math.max(onCpu, onMedium) : onCpu;
  };
}

export function sampleTime(
  machine: Machine,
  layers: readonly number[],
  layout: Layout,
): SampleTime {
  const { medium } = machine;
  const pes = pesOf(layout);
  const prices = secondsWith(machine, pes);
  const isBus = medium === "shared-bus";
  const time = medium === "links" ? ringPhases(machine, layout) : directPhases(machine, pes, isBus);
  // A bus carries every piece in turn, but elsewhere all wait for the longest.
  const wordsOf = ({ units }: Exchange): number =>
    isBus ? Math.max(1, units / pes) : Math.ceil(units / pes);
  const exchanges = exchangesOf(medium, layers, layout);
  const startUp = sumOf(exchanges, (exchange) => time(exchange, 0));
  return {
    meanCompute: computeSeconds(prices, layers, layout, Number),
    compute: computeSeconds(prices, layers, layout, Math.ceil),
    startUp,
    transfer: sumOf(exchanges, (exchange) => time(exchange, wordsOf(exchange))) - startUp,
  };
}
