import type { Machine } from "../../machines/machine.js";
import { broadcastSeconds, cpuSeconds, messageSeconds } from "../../machines/message-times.js";
import type { Port, Wait } from "../../machines/port.js";
import { simulate } from "../../machines/simulation.js";

/** What a machine's messages cost, in seconds, each kind on an otherwise silent machine. */
interface MessageCosts {
  /** From one PE to another. */
  message: number;
  /** From one PE to all. */
  broadcast: number;
  /** What each further broadcast adds to a stream of them. */
  nextBroadcast: number;
  /** Until one PE has a message from each of the others. */
  gather: number;
  /** The CPU's time at each end. */
  send: number;
  receive: number;
}

/** A token as a message: its node, and the elements of a usual three conditions. */
export const TOKEN_WORDS = 4;

const STREAM = 9;

/** For two PEs or more. */
export function messageCosts(machine: Machine, pes: number, meanWords: number): MessageCosts {
  const words = Math.round(meanWords);
  const data = new Int32Array(words);
  function* stream(port: Port): Wait<void> {
    for (let sent = 0; sent < STREAM; sent++) {
      if (port.rank === 0) port.broadcast(data);
      else yield* port.receive();
    }
  }
  function* gather(port: Port): Wait<void> {
    if (port.rank > 0) port.send(0, data);
    else for (let due = 1; due < pes; due++) yield* port.receive();
  }
  const broadcast = broadcastSeconds(machine, words, pes);
  return {
    message: messageSeconds(machine, words, pes >> 1),
    broadcast,
    nextBroadcast: (simulate(machine, pes, stream).elapsed - broadcast) / (STREAM - 1),
    gather: simulate(machine, pes, gather).elapsed,
    send: cpuSeconds(machine, "send", words),
    receive: cpuSeconds(machine, "receive", words),
  };
}
