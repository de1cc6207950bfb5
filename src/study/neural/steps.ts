// On a bus the steps are all the values carried, a broadcast's once. Elsewhere every PE can send
// one value over one link in the same step, and the steps are those of the longest chain of
// messages.
import type { Machine } from "../../machines/machine.js";
import { generatedJob } from "../../neural/generated.js";
import type { Layout } from "../../neural/layout.js";
import { simulateTraining } from "../../neural/simulated.js";

/** The steps that the simulator counts from the messages of one sample. */
export function countSteps(machine: Machine, layout: Layout, layers: readonly number[]): number {
  return simulateTraining(machine, layout, generatedJob(layers, 1, 1)).steps;
}

/**
 * The counted steps of one N × N layer, forward and backward: what a second weight matrix adds.
 * The first will not do, as it skips its backward sum.
 */
export function countLayerSteps(machine: Machine, layout: Layout, units: number): number {
  const both = countSteps(machine, layout, [units, units, units]);
  return both - countSteps(machine, layout, [units, units]);
}
