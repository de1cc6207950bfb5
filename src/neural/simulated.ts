import type { Machine } from "../machines/machine.js";
import type { Port, Wait } from "../machines/port.js";
import { type SimulationReport, simulate } from "../machines/simulation.js";
import { COLLECTIVES } from "./collectives.js";
import { Workspace } from "./kernel.js";
import { type Layout, pesOf } from "./layout.js";
import { learn } from "./learn.js";
import { NetPart } from "./net-part.js";
import type { TrainingJob } from "./trainer.js";

/**
 * Trains on the job's samples once on a modelled machine, and leaves the new weights in it. Each
 * PE's result is the bytes that its share takes.
 */
export function simulateTraining(
  machine: Machine,
  layout: Layout,
  { connections, samples, order, rate }: TrainingJob,
  timeline: boolean = false,
): SimulationReport<number> {
  const collectives = COLLECTIVES[machine.medium];
  const workspace = new Workspace();
  function* processor(port: Port): Wait<number> {
    const netPart = new NetPart(connections, layout, port.rank, workspace);
    for (const sample of order) yield* learn(port, collectives, netPart, samples, sample, rate);
    netPart.store();
    return netPart.bytes;
  }
  return simulate(machine, pesOf(layout), processor, { timeline, shape: layout.grid });
}
