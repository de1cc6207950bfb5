import { loadMachine } from "../../src/machines/load.js";
import { simulate } from "../../src/machines/simulation.js";

const FREE_ENDS = { "send.message": 0, "send.word": 0, "receive.message": 0, "receive.word": 0 };

/** A machine whose instructions take 1 µs, and whose messages cost no CPU time unless told. */
export const bare = (name, overrides = {}) =>
  loadMachine(name, { mips: 1, ...FREE_ENDS, ...overrides });

/** Microseconds, without rounding noise. */
export const micro = (seconds) => Number((seconds * 1e6).toFixed(6));

export const microseconds = (spent) =>
  Object.fromEntries(
    Object.entries(spent)
      .map(([activity, seconds]) => [activity, micro(seconds)])
      .filter(([, time]) => time !== 0),
  );

/** Sends each [from, to, words] at time 0, and gives the time at which each receiver is done. */
export function arrivals(machine, pes, messages, options = {}) {
  const report = simulate(
    machine,
    pes,
    function* (port) {
      for (const [from, to, words] of messages) {
        if (from === port.rank) port.send(to, new Int32Array(words));
      }
      for (const [from, to] of messages) if (to === port.rank) yield* port.receive(from);
    },
    { ...options, timeline: true },
  );
  return messages.map(([, to]) => micro(report.timeline.tracks[to].at(-1)));
}
