import type { Machine } from "../machines/machine.js";
import type { Port, Wait } from "../machines/port.js";
import { type SimulationReport, simulate } from "../machines/simulation.js";
import { EXCHANGES, type Pattern } from "./exchange.js";
import { Workspace } from "./kernel.js";
import { type Layout, pesOf } from "./layout.js";
import { learn } from "./learn.js";
import { Share } from "./share.js";
import type { Lesson } from "./trainer.js";

/** Rings suit any network with many links. Where all share one medium, they gain nothing. */
export function patternOn({ network }: Machine): Pattern {
  if (network === "shared-memory") return "memory";
  return network === "bus" ? "bus" : "ring";
}

/**
 * Learns the lesson once on a modelled machine, and leaves the new weights in it. Each PE's result
 * is the bytes that its share takes.
 */
export function simulateLesson(
  machine: Machine,
  layout: Layout,
  { connections, samples, order, rate }: Lesson,
  timeline: boolean = false,
): SimulationReport<number> {
  const exchange = EXCHANGES[patternOn(machine)];
  const workspace = new Workspace();
  function* processor(port: Port): Wait<number> {
    const share = new Share(connections, layout, port.rank, workspace);
    for (const sample of order) yield* learn(port, exchange, share, samples, sample, rate);
    share.store();
    return share.bytes;
  }
  return simulate(machine, pesOf(layout), processor, { timeline, shape: layout.grid });
}
