import type { Machine } from "../machines/machine.js";
import type { Port, Wait } from "../machines/port.js";
import { type SimulationReport, simulate } from "../machines/simulation.js";
import { COLLECTIVES, type Pattern } from "./collectives.js";
import { Workspace } from "./kernel.js";
import { type Layout, pesOf } from "./layout.js";
import { learn } from "./learn.js";
import { NetPart } from "./net-part.js";
import type { TrainingJob } from "./trainer.js";

/** Rings suit any network with many links. Where all share one medium, they gain nothing. */
export function patternOn({ network }: Machine): Pattern {
  if (network === "shared-memory") return "memory";
  return network === "bus" ? "bus" : "ring";
}

/**
 * Trains on the job's samples once on a modelled machine, and leaves the new weights in it. Each PE's result
 * is the bytes that its share takes.
 */
export function simulateTraining(
  machine: Machine,
  layout: Layout,
  { connections, samples, order, rate }: TrainingJob,
  timeline: boolean = false,
): SimulationReport<number> {
  const collectives = COLLECTIVES[patternOn(machine)];
  const workspace = new Workspace();
  function* processor(port: Port): Wait<number> {
    const netPart = new NetPart(connections, layout, port.rank, workspace);
    for (const sample of order) yield* learn(port, collectives, netPart, samples, sample, rate);
    netPart.store();
    return netPart.bytes;
  }
  return simulate(machine, pesOf(layout), processor, { timeline, shape: layout.grid });
}
