import type { Machine } from "../../machines/machine.js";
import type { Processor } from "../../machines/port.js";
import { Simulation } from "../../machines/simulation.js";
import type { ElementStore } from "../elements.js";
import type { NetworkOptions } from "../network/network.js";
import type { Planner } from "../partition/planner.js";
import { Desk } from "./desk.js";
import { follow, lead } from "./leader-cycle.js";
import { PartitionedMatcher } from "./partitioned.js";
import { prestoCycle, SharedState } from "./presto-cycle.js";

export interface SimulatedMatcher {
  matcher: PartitionedMatcher;
  simulation: Simulation<void>;
}

function cycleFor(machine: Machine, desk: Desk, options: NetworkOptions): Processor<void> {
  // A model of shared memory runs the very program that threads run.
  if (machine.network === "shared-memory") {
    return (port) => (port.rank === 0 ? lead(port, desk, options) : follow(port, options));
  }
  const shared = new SharedState(desk);
  return (port) => prestoCycle(port, shared, options);
}

/** A partitioned network on a modelled machine. It runs eagerly, since that is what is priced. */
export function simulatedMatcher(
  store: ElementStore,
  planner: Planner,
  options: NetworkOptions & { machine: Machine; pes: number; timeline?: boolean },
): SimulatedMatcher {
  const { machine, pes, timeline, memories, tokenLimit } = options;
  const desk = new Desk();
  const cycle = cycleFor(machine, desk, { memories, tokenLimit, eager: true, countOnly: true });
  const simulation = new Simulation(machine, pes, cycle, { timeline });
  return { matcher: new PartitionedMatcher(store, planner, desk, simulation), simulation };
}
