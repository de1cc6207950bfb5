import type { Machine, Shape } from "./machine.js";
import { communicationSeconds } from "./numbers.js";
import { sharedDataOf } from "./parts.js";
import type { Port, Wait } from "./port.js";
import { simulate } from "./simulation.js";

// The costs that formulas take as parameters: each is that of one kind of message or of exchange,
// on an otherwise silent machine.

/** From the start of sending `words` 32-bit words until PE `to` has them from PE 0. */
export function messageSeconds(machine: Machine, words: number, to: number = 1): number {
  const pes = Math.max(machine.pes, to + 1);
  return interpolate(
    words,
    function* (port: Port, data: Int32Array): Wait<void> {
      if (port.rank === 0) port.send(to, data);
      if (port.rank === to) yield* port.receive();
    },
    machine,
    pes,
  );
}

/** From the start of a broadcast until all of `pes` PEs have it. */
export function broadcastSeconds(machine: Machine, words: number, pes: number): number {
  return interpolate(
    words,
    function* (port: Port, data: Int32Array): Wait<void> {
      if (port.rank === 0) port.broadcast(data);
      else yield* port.receive();
    },
    machine,
    pes,
  );
}

/** What one more word adds to a message to a neighbour: the time of a communication step. */
export function stepSeconds(machine: Machine): number {
  return messageSeconds(machine, 2) - messageSeconds(machine, 1);
}

/** What a message costs the CPU at one end. In lock-step the ends have no time of their own. */
export function cpuSeconds(machine: Machine, end: "send" | "receive", words: number): number {
  if (machine.lockStep) return 0;
  const perWord = communicationSeconds(machine, `${end}.word`);
  const accesses = sharedDataOf(machine)?.messageSeconds(machine.numbers, end, words) ?? 0;
  return communicationSeconds(machine, `${end}.message`) + words * perWord + accesses;
}

/** Enough shifts in a row for a slow link's delay to overlap with the others'. */
const SHIFTS = 8;

/** One of a series of shifts, in which every PE of a grid passes a message to its `next`. */
export function shiftSeconds(
  machine: Machine,
  words: number,
  shape: Shape,
  next: (rank: number) => number,
): number {
  function* shift(port: Port, data: Int32Array): Wait<void> {
    const to = next(port.rank);
    for (let done = 0; done < SHIFTS; done++) {
      port.send(to, data);
      yield* port.receive();
    }
  }
  return interpolate(words, shift, machine, shape.rows * shape.columns, shape) / SHIFTS;
}

/** From the start of every PE's broadcast until all have heard all. */
export function allGatherSeconds(machine: Machine, words: number, pes: number): number {
  function* allGather(port: Port, data: Int32Array): Wait<void> {
    port.broadcast(data);
    for (let due = 1; due < pes; due++) yield* port.receive();
  }
  return interpolate(words, allGather, machine, pes);
}

/** Until all of `pes` PEs know the largest of their values. */
export function reductionSeconds(machine: Machine, pes: number): number {
  return simulate(machine, pes, (port) => port.reduce("max", new Float64Array(1))).elapsed;
}

/** What each further message adds while the `senders` all send to each other PE in turn. */
export function gapSeconds(
  machine: Machine,
  words: number,
  pes: number,
  senders: readonly number[],
): number {
  function timeOf(rounds: number): number {
    function* scatter(port: Port, data: Int32Array): Wait<void> {
      const own = senders.includes(port.rank) ? rounds : 0;
      for (let sent = 0; sent < own * (pes - 1); sent++) {
        port.send((port.rank + 1 + (sent % (pes - 1))) % pes, data);
      }
      for (let due = rounds * senders.length - own; due > 0; due--) yield* port.receive();
    }
    return interpolate(words, scatter, machine, pes);
  }
  return (timeOf(2) - timeOf(1)) / (senders.length * (pes - 1));
}

/** A formula's mean message length need not be whole. */
function interpolate(
  words: number,
  exchange: (port: Port, data: Int32Array) => Wait<void>,
  machine: Machine,
  pes: number,
  shape?: Shape,
): number {
  const time = (length: number): number => {
    const data = new Int32Array(length);
    return simulate(machine, pes, (port) => exchange(port, data), { shape }).elapsed;
  };
  const whole = Math.floor(words);
  const below = time(whole);
  return whole === words ? below : below + (words - whole) * (time(whole + 1) - below);
}
