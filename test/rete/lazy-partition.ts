import { loadMachine } from "../../src/machines/load.js";
import { Simulation } from "../../src/machines/simulation.js";
import { follow, lead } from "../../src/rete/parallel/leader-cycle.js";
import { PartitionedMatcher } from "../../src/rete/parallel/partitioned.js";
import { RoundState } from "../../src/rete/parallel/round-state.js";

/** The threads' protocol with every shortcut on, in simulated time so that it is quick to start. */
export function lazyPartition(store, planner, pes, options = { memories: "hashed" }) {
  const round = new RoundState();
  const run = new Simulation(loadMachine("presto"), pes, (port) =>
    port.rank === 0 ? lead(port, round, options) : follow(port, options),
  );
  return new PartitionedMatcher(store, planner, round, run, true);
}
