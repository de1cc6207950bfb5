// One sample's time by our formula: the thesis's count, with what it leaves out put in.
//
// A net of two matrices has seven exchanges a sample, or six where memory is shared. In each, k PEs
// pass pieces of N/P values. That takes:
// - on rings, k − 1 shifts, in each of which all PEs pass a piece to their neighbours at once;
// - in shared memory, a PE's sending and receiving of k − 1 messages, and the last one's transit;
// - on a bus, the same with a broadcast sent once, or all PEs' transfers in turn if that is longer.
import { type Machine, type Medium, secondsWith } from "../machines/machine.js";
import { cpuSeconds, messageSeconds, shiftSeconds } from "../machines/message-times.js";
import { isTransposed, type Layout, pesOf, teamSizes, teamsOf } from "./layout.js";

/** The multiplications, and the additions, of the kernel's sigmoid. It also divides once. */
export const SIGMOID_TERMS = 8;

/** `matrices` weight matrices of `units` × `units`. */
export interface SquareNet {
  units: number;
  matrices: number;
}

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

/** A PE's part of one matrix: its block's sides, and its piece of a vector. */
interface BlockSize {
  inputs: number;
  outputs: number;
  piece: number;
}

/** The two sides of the first layer's blocks. Under `blocks` every second layer swaps them. */
type Side = "inputs" | "outputs";

function computeSeconds(
  prices: Machine["seconds"],
  matrices: number,
  { inputs, outputs, piece }: BlockSize,
  { scheme }: Layout,
): number {
  const { floatMultiply, floatAdd, floatDivide } = prices;
  let multiplications = 0;
  let additions = piece;
  for (let layer = 0; layer < matrices; layer++) {
    const lines = isTransposed(scheme, layer) ? outputs : inputs;
    // The forward product, the update and, but in the first layer, the backward product.
    const passes = layer === 0 ? 2 : 3;
    multiplications += passes * inputs * outputs + lines + (SIGMOID_TERMS + 3) * piece;
    // With the adding of partial sums, a product has one addition fewer for each unit of the piece.
    additions += passes * inputs * outputs - (passes - 1) * piece + (SIGMOID_TERMS + 3) * piece;
  }
  return multiplications * floatMultiply + additions * floatAdd + matrices * piece * floatDivide;
}

/** One phase of a product, in which each team of `members` PEs exchanges pieces of `words`. */
type PhaseTime = (
  phase: "distribute" | "sum",
  side: Side,
  members: number,
  words: number,
) => number;

/** Pieces go round the team, a shift at a time. */
function ringPhases(machine: Machine, layout: Layout, units: number): PhaseTime {
  const known = new Map<string, number>();
  return (_: string, side: Side, members: number, words: number): number => {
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
function directPhases(machine: Machine, senders: number, onBus: boolean): PhaseTime {
  return (phase: string, _: Side, members: number, words: number): number => {
    const send = cpuSeconds(machine, "send", words);
    const receive = cpuSeconds(machine, "receive", words);
    const underWay = messageSeconds(machine, words) - send - receive;
    // Only a bus carries a broadcast in one transfer.
    const sent = phase === "distribute" && onBus ? 1 : members - 1;
    const onCpu = sent * send + underWay + (members - 1) * receive;
    const onMedium = send + senders * sent * underWay + receive;
    return onBus ? Math.max(onCpu, onMedium) : onCpu;
  };
}

function communicationSeconds(
  time: PhaseTime,
  medium: Medium,
  layout: Layout,
  matrices: number,
  words: number,
): number {
  const [inputs, outputs] = teamSizes(layout);
  const members = { inputs, outputs };
  const of = (phase: "distribute" | "sum", side: Side): number =>
    members[side] > 1 ? time(phase, side, members[side], words) : 0;
  let seconds = 0;
  for (let layer = 0; layer < matrices; layer++) {
    const [from, to]: Side[] = isTransposed(layout.scheme, layer)
      ? ["outputs", "inputs"]
      : ["inputs", "outputs"];
    if (layer > 0 || medium !== "memory") seconds += of("distribute", from);
    seconds += of("sum", to) + of("distribute", to);
    if (layer > 0) seconds += of("sum", from);
  }
  return seconds;
}

export function sampleTime(
  machine: Machine,
  { units, matrices }: SquareNet,
  layout: Layout,
): SampleTime {
  const { medium } = machine;
  const pes = pesOf(layout);
  const [q, p] = teamSizes(layout);
  const compute = (round: (size: number) => number): number => {
    const block = {
      inputs: round(units / p),
      outputs: round(units / q),
      piece: round(units / pes),
    };
    return computeSeconds(secondsWith(machine, pes), matrices, block, layout);
  };
  const phases =
    medium === "links"
      ? ringPhases(machine, layout, units)
      : directPhases(machine, Math.min(units, pes), medium === "shared-bus");
  // A bus carries every piece in turn, but elsewhere all wait for the longest.
  const words = medium === "shared-bus" ? Math.max(1, units / pes) : Math.ceil(units / pes);
  const [startUp, all] = [0, words].map((length) =>
    communicationSeconds(phases, medium, layout, matrices, length),
  );
  return {
    meanCompute: compute(Number),
    compute: compute(Math.ceil),
    startUp,
    transfer: all - startUp,
  };
}
