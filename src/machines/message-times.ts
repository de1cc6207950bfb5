import type { Machine } from "./machine.js";
import type { Port, Wait } from "./port.js";
import { simulate } from "./simulation.js";

// The costs that formulas take as parameters: each is one message on an otherwise silent machine.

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

/** A formula's mean message length need not be whole. */
function interpolate(
  words: number,
  exchange: (port: Port, data: Int32Array) => Wait<void>,
  machine: Machine,
  pes: number,
): number {
  const time = (length: number): number => {
    const data = new Int32Array(length);
    return simulate(machine, pes, (port) => exchange(port, data)).elapsed;
  };
  const whole = Math.floor(words);
  const below = time(whole);
  return whole === words ? below : below + (words - whole) * (time(whole + 1) - below);
}
